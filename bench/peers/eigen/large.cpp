// The large workloads as typed, in Eigen's dynamic types, with products passed to the same OpenBLAS.

#define EIGEN_USE_BLAS
#include "../matrices.hpp"

using Eigen::VectorXd;
using Matrix = RowMajorMatrix;

// Times work(result) again and again, each time from a fresh copy of the initial value.
template <typename Result, typename Work> static void measure(const Result &initial, Work work) {
    Result result;
    while (more_runs()) {
        result = initial;
        start();
        work(result);
        stop();
        report(checksum_of(result));
    }
}

static Matrix square(int seed) {
    return pattern_matrix(size("n"), size("n"), seed);
}

static Matrix zeros(const char *rows, const char *columns) {
    return Matrix::Zero(size(rows), size(columns));
}

static void update() {
    const Matrix A = square(1), B = square(2);
    measure(square(3), [&](Matrix &C) { C = 0.5 * C + 2 * A.transpose() * B; });
}

static void gram() {
    const Matrix A = pattern_matrix(size("n"), size("k"), 1);
    measure(zeros("n", "n"), [&](Matrix &G) { G = A * A.transpose(); });
}

static void symmetric_sum() {
    const Matrix A = pattern_matrix(size("n"), size("k"), 1), B = pattern_matrix(size("n"), size("k"), 2);
    measure(zeros("n", "n"), [&](Matrix &S) { S = A * B.transpose() + B * A.transpose(); });
}

static void triangular() {
    const Matrix A = near_identity_matrix(size("n"), 1), B = square(2);
    measure(zeros("n", "n"),
            [&](Matrix &X) { X = A.triangularView<Eigen::Upper>().solve(A.triangularView<Eigen::Lower>() * B); });
}

static void diagonal() {
    const Matrix A = square(1);
    const VectorXd d = pattern_matrix(size("n"), 1, 2), e = pattern_matrix(size("n"), 1, 3);
    measure(zeros("n", "n"), [&](Matrix &B) { B = d.asDiagonal() * A * e.asDiagonal(); });
}

static void reflections() {
    const Matrix U = pattern_matrix(size("steps"), size("n"), 1);
    measure(square(2), [&](Matrix &A) {
        for (int step = 0; step < U.rows(); step++) {
            const VectorXd u = U.row(step).transpose();
            A = A - 2 / u.dot(u) * u * (u.transpose() * A);
        }
    });
}

static void chain() {
    const Matrix A = square(1), B = square(2), M = pattern_matrix(size("n"), size("k"), 3);
    measure(zeros("n", "k"), [&](Matrix &X) { X = A * B * A.transpose() * M; });
}

static void waist() {
    const int n = size("n"), k = size("k");
    const Matrix A = square(1), B = pattern_matrix(n, k, 2), C = pattern_matrix(k, n, 3), D = square(4);
    measure(zeros("n", "n"), [&](Matrix &X) { X = A * B * C * D; });
}

static void inverse() {
    const Matrix A = near_identity_matrix(size("n"), 1), B = pattern_matrix(size("n"), size("k"), 2);
    measure(zeros("n", "k"), [&](Matrix &X) { X = A.inverse() * B; });
}

static void least_squares() {
    const Matrix X = pattern_matrix(size("m"), size("n"), 1);
    const VectorXd y = pattern_matrix(size("m"), 1, 2);
    measure(VectorXd(), [&](VectorXd &w) { w = Matrix(X.transpose() * X).inverse() * X.transpose() * y; });
}

static void implicit_steps() {
    const Matrix A = near_identity_matrix(size("n"), 1);
    const int steps = size("steps");
    measure(VectorXd(pattern_matrix(size("n"), 1, 2)), [&](VectorXd &u) {
        for (int step = 0; step < steps; step++)
            u = A.lu().solve(u).eval();
    });
}

static void parts() {
    const Matrix A = square(1), B = square(2), C = square(3);
    while (more_runs()) {
        start();
        const double t = (A * B).trace(), element = (A * C)(3, 5);
        const VectorXd d = (B * C).diagonal(), column = (A + B).col(7);
        keep(t + element);
        stop();
        report(t + checksum_of(d) + element + checksum_of(column));
    }
}

static void invariant() {
    const Matrix A = square(1), B = square(2);
    const int n = size("n"), steps = size("steps");
    measure(square(3), [&](Matrix &X) {
        for (int step = 0; step < steps; step++)
            X = (A * B + A) * X * (A * B + A).transpose() / (n * n / 100.0);
    });
}

static void fused() {
    const Matrix A = square(1), B = square(2), C = square(3);
    measure(zeros("n", "n"),
            [&](Matrix &Y) { Y = 2 * A.array() + B.array() * C.array() - A.array() / (1 + B.array().square()); });
}

static void transcendental() {
    const Matrix A = square(1), B = square(2);
    while (more_runs()) {
        start();
        const double total = (A.array().exp() * B.array().sin() + (1 + B.array().square()).log() + A.array().tanh()).sum();
        stop();
        report(total);
    }
}

static void standardise() {
    const Matrix X = pattern_matrix(size("m"), size("n"), 1);
    measure(zeros("m", "n"), [&](Matrix &Z) {
        const Eigen::RowVectorXd mu = X.colwise().mean();
        const Eigen::RowVectorXd sigma = (X.rowwise() - mu).array().square().colwise().mean().sqrt();
        Z = (X.rowwise() - mu).array().rowwise() / sigma.array();
    });
}

static auto interior(Matrix &U, int down = 0, int right = 0) {
    return U.block(1 + down, 1 + right, U.rows() - 2, U.cols() - 2);
}

static auto mean_of_neighbours(Matrix &U) {
    return 0.25 * (interior(U, -1, 0) + interior(U, 1, 0) + interior(U, 0, -1) + interior(U, 0, 1));
}

static void slices() {
    const int steps = size("steps");
    measure(square(1), [&](Matrix &U) {
        for (int step = 0; step < steps; step++)
            interior(U) = mean_of_neighbours(U).eval();
    });
}

static void logistic() {
    const int m = size("m"), steps = size("steps");
    const Matrix X = pattern_matrix(m, size("n"), 1);
    const VectorXd y = (pattern_matrix(m, 1, 2).array() > 0).cast<double>();
    measure(VectorXd(VectorXd::Zero(X.cols())), [&](VectorXd &w) {
        for (int step = 0; step < steps; step++) {
            const VectorXd p = 1 / (1 + (-(X * w)).array().exp());
            w = w - 4.0 / m * X.transpose() * (p - y);
        }
    });
}

static void conjugate_gradients() {
    const int n = size("n"), steps = size("steps");
    const Matrix M = square(1), A = M.transpose() * M + Matrix::Identity(n, n);
    const VectorXd b = pattern_matrix(n, 1, 2);
    measure(VectorXd(VectorXd::Zero(n)), [&](VectorXd &x) {
        VectorXd r = b, p = b;
        for (int step = 0; step < steps; step++) {
            const double before = r.dot(r), alpha = before / p.dot(A * p);
            x = x + alpha * p;
            r = r - alpha * A * p;
            p = r + r.dot(r) / before * p;
        }
    });
}

static void stencil() {
    const int steps = size("steps");
    measure(square(1), [&](Matrix &U) {
        Matrix V = U;
        for (int step = 0; step < steps; step++) {
            interior(V) = mean_of_neighbours(U);
            U.swap(V);
        }
    });
}

static void elimination() {
    const int n = size("n");
    measure(near_identity_matrix(n, 1), [&](Matrix &A) {
        for (int k = 0; k < n; k++)
            for (int i = k + 1; i < n; i++)
                A.row(i).tail(n - k) -= A(i, k) / A(k, k) * A.row(k).tail(n - k);
    });
}

const Workload workloads[] = {
    {"update", update},
    {"gram", gram},
    {"symmetric_sum", symmetric_sum},
    {"triangular", triangular},
    {"diagonal", diagonal},
    {"reflections", reflections},
    {"chain", chain},
    {"waist", waist},
    {"inverse", inverse},
    {"least_squares", least_squares},
    {"implicit_steps", implicit_steps},
    {"parts", parts},
    {"invariant", invariant},
    {"fused", fused},
    {"transcendental", transcendental},
    {"standardise", standardise},
    {"slices", slices},
    {"logistic", logistic},
    {"conjugate_gradients", conjugate_gradients},
    {"stencil", stencil},
    {"elimination", elimination},
    {nullptr, nullptr},
};
