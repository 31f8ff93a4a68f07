// The small workloads as typed, in Eigen's dynamic types. At these sizes Eigen's own kernels beat a call to BLAS.

#include "../matrices.hpp"

using Eigen::MatrixXd;
using Eigen::VectorXd;

static void kalman() {
    const int n = size("n"), m = size("m"), steps = size("steps");
    const MatrixXd F = 0.9 * near_identity_matrix(n, 1), H = pattern_matrix(m, n, 2);
    const MatrixXd Q = 0.01 * MatrixXd::Identity(n, n), R = 0.1 * MatrixXd::Identity(m, m);
    const RowMajorMatrix readings = pattern_matrix(steps, m, 3);
    while (more_runs()) {
        VectorXd x = VectorXd::Zero(n);
        MatrixXd P = MatrixXd::Identity(n, n), K;
        start();
        for (int step = 0; step < steps; step++) {
            x = F * x;
            P = F * P * F.transpose() + Q;
            K = P * H.transpose() * (H * P * H.transpose() + R).inverse();
            x = x + K * (readings.row(step).transpose() - H * x);
            P = (MatrixXd::Identity(n, n) - K * H) * P;
        }
        stop();
        report(checksum_of(x) + checksum_of(P));
    }
}

static void rotation() {
    const int n = size("n"), steps = size("steps");
    const MatrixXd S = pattern_matrix(n, n, 1), W = 0.01 * (S - S.transpose());
    const VectorXd b = pattern_matrix(n, 1, 2);
    while (more_runs()) {
        MatrixXd R = MatrixXd::Identity(n, n);
        VectorXd x = VectorXd::Zero(n);
        start();
        for (int step = 0; step < steps; step++) {
            R = R + R * W;
            R = 1.5 * R - 0.5 * R * R.transpose() * R;
            x = 0.5 * R * x + b;
        }
        stop();
        report(checksum_of(R) + checksum_of(x));
    }
}

const Workload workloads[] = {{"kalman", kalman}, {"rotation", rotation}, {nullptr, nullptr}};
