// The small workloads in Eigen's fixed-size types, with shared products named and no hidden temporaries.

#include "../matrices.hpp"

template <int Rows, int Columns> using Fixed = Eigen::Matrix<double, Rows, Columns>;

static void kalman() {
    constexpr int n = 6, m = 3;
    const int steps = size("steps");
    const Fixed<n, n> F = 0.9 * near_identity_matrix(n, 1), Q = 0.01 * Fixed<n, n>::Identity();
    const Fixed<m, n> H = pattern_matrix(m, n, 2);
    const Fixed<m, m> R = 0.1 * Fixed<m, m>::Identity();
    const double *readings = pattern(steps, m, 3);
    while (more_runs()) {
        Fixed<n, 1> x = Fixed<n, 1>::Zero();
        Fixed<n, n> P = Fixed<n, n>::Identity();
        start();
        for (long step = 0; step < steps; step++) {
            const Fixed<n, 1> predicted = F * x;
            const Fixed<n, n> FP = F * P;
            P.noalias() = FP * F.transpose() + Q;
            const Fixed<n, m> PHt = P * H.transpose();
            const Fixed<m, m> S = H * PHt + R;
            const Fixed<n, m> K = PHt * S.inverse();
            const Fixed<m, 1> innovation = Eigen::Map<const Fixed<m, 1>>(readings + step * m) - H * predicted;
            const Fixed<m, n> HP = H * P;
            x.noalias() = predicted + K * innovation;
            P.noalias() -= K * HP;
        }
        stop();
        report(checksum_of(x) + checksum_of(P));
    }
}

static void rotation() {
    constexpr int n = 3;
    const int steps = size("steps");
    const Fixed<n, n> S = pattern_matrix(n, n, 1), W = 0.01 * (S - S.transpose());
    const Fixed<n, 1> b = pattern_matrix(n, 1, 2);
    while (more_runs()) {
        Fixed<n, n> R = Fixed<n, n>::Identity();
        Fixed<n, 1> x = Fixed<n, 1>::Zero();
        start();
        for (int step = 0; step < steps; step++) {
            const Fixed<n, n> turned = R + R * W;
            const Fixed<n, n> gram = turned * turned.transpose();
            R.noalias() = 1.5 * turned - 0.5 * gram * turned;
            x = 0.5 * (R * x) + b;
        }
        stop();
        report(checksum_of(R) + checksum_of(x));
    }
}

const Workload workloads[] = {{"kalman", kalman}, {"rotation", rotation}, {nullptr, nullptr}};
