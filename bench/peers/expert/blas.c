// The workloads as an expert maps them to BLAS and LAPACK. Every buffer is allocated before the clock starts.
// Matrices are row-major, so LAPACK sees their transposes.

#include "../timing.h"
#include "lanes.h"

#include <cblas.h>
#include <stdlib.h>
#include <string.h>

void dgetrf_(const int *rows, const int *columns, double *a, const int *lda, int *pivots, int *info);
void dgetrs_(const char *transpose, const int *order, const int *count, const double *a, const int *lda, const int *pivots,
             double *b, const int *ldb, int *info);
void dposv_(const char *triangle, const int *order, const int *count, double *a, const int *lda, double *b, const int *ldb,
            int *info, size_t triangle_length);

static void copy(double *to, const double *from, long rows, long columns) {
    memcpy(to, from, (size_t)(rows * columns) * sizeof(double));
}

// C = A * B, where A is m x k and B is k x n.
static void multiply(double *C, const double *A, const double *B, int m, int k, int n) {
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, m, n, k, 1, A, k, B, n, 0, C, n);
}

static void mirror_lower(double *S, long n) {
    enum { TILE = 32 };
    for (long top = 0; top < n; top += TILE)
        for (long left = top; left < n; left += TILE)
            for (long i = top; i < top + TILE && i < n; i++)
                for (long j = left > i ? left : i + 1; j < left + TILE && j < n; j++)
                    S[i * n + j] = S[j * n + i];
}

static void product(void) {
    int n = size("n");
    double *A = pattern(n, n, 1), *B = pattern(n, n, 2), *C = allocate(n, n);
    while (more_runs()) {
        start();
        multiply(C, A, B, n, n, n);
        stop();
        report(checksum(C, n, n));
    }
}

static void power(void) {
    int n = size("n"), exponent = size("exponent");
    double *A = pattern(n, n, 1), *buffers[2] = {allocate(n, n), allocate(n, n)};
    for (long index = 0; index < (long)n * n; index++)
        A[index] = (A[index] + 0.5) * (2.0 / n);
    while (more_runs()) {
        start();
        const double *P = A;
        int products = 0;
        for (int bit = 30 - __builtin_clz((unsigned)exponent); bit >= 0; bit--) {
            multiply(buffers[products % 2], P, P, n, n, n);
            P = buffers[products++ % 2];
            if (exponent >> bit & 1) {
                multiply(buffers[products % 2], P, A, n, n, n);
                P = buffers[products++ % 2];
            }
        }
        stop();
        report(checksum(P, n, n));
    }
}

static void update(void) {
    int n = size("n");
    double *A = pattern(n, n, 1), *B = pattern(n, n, 2), *C = allocate(n, n);
    while (more_runs()) {
        fill_pattern(C, n, n, 3);
        start();
        cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, n, n, n, 2, A, n, B, n, 0.5, C, n);
        stop();
        report(checksum(C, n, n));
    }
}

static void gram(void) {
    int n = size("n"), k = size("k");
    double *A = pattern(n, k, 1), *G = allocate(n, n);
    while (more_runs()) {
        start();
        cblas_dsyrk(CblasRowMajor, CblasLower, CblasNoTrans, n, k, 1, A, k, 0, G, n);
        mirror_lower(G, n);
        stop();
        report(checksum(G, n, n));
    }
}

static void symmetric_sum(void) {
    int n = size("n"), k = size("k");
    double *A = pattern(n, k, 1), *B = pattern(n, k, 2), *S = allocate(n, n);
    while (more_runs()) {
        start();
        cblas_dsyr2k(CblasRowMajor, CblasLower, CblasNoTrans, n, k, 1, A, k, B, k, 0, S, n);
        mirror_lower(S, n);
        stop();
        report(checksum(S, n, n));
    }
}

static void triangular(void) {
    int n = size("n");
    double *A = near_identity(n, 1), *B = pattern(n, n, 2), *X = allocate(n, n);
    while (more_runs()) {
        start();
        copy(X, B, n, n);
        cblas_dtrmm(CblasRowMajor, CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, n, n, 1, A, n, X, n);
        cblas_dtrsm(CblasRowMajor, CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, n, n, 1, A, n, X, n);
        stop();
        report(checksum(X, n, n));
    }
}

static void reflections(void) {
    int n = size("n"), steps = size("steps");
    double *U = pattern(steps, n, 1), *A = allocate(n, n), *row = allocate(1, n);
    while (more_runs()) {
        fill_pattern(A, n, n, 2);
        start();
        for (long step = 0; step < steps; step++) {
            const double *u = U + step * n;
            cblas_dgemv(CblasRowMajor, CblasTrans, n, n, 1, A, n, u, 1, 0, row, 1);
            cblas_dger(CblasRowMajor, n, n, -2 / cblas_ddot(n, u, 1, u, 1), u, 1, row, 1, A, n);
        }
        stop();
        report(checksum(A, n, n));
    }
}

static void chain(void) {
    int n = size("n"), k = size("k");
    double *A = pattern(n, n, 1), *B = pattern(n, n, 2), *M = pattern(n, k, 3), *X = allocate(n, k), *T = allocate(n, k);
    while (more_runs()) {
        start();
        cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, n, k, n, 1, A, n, M, k, 0, X, k);
        multiply(T, B, X, n, n, k);
        multiply(X, A, T, n, n, k);
        stop();
        report(checksum(X, n, k));
    }
}

static void waist(void) {
    int n = size("n"), k = size("k");
    double *A = pattern(n, n, 1), *B = pattern(n, k, 2), *C = pattern(k, n, 3), *D = pattern(n, n, 4);
    double *left = allocate(n, k), *right = allocate(k, n), *X = allocate(n, n);
    while (more_runs()) {
        start();
        multiply(left, A, B, n, n, k);
        multiply(right, C, D, k, n, n);
        multiply(X, left, right, n, k, n);
        stop();
        report(checksum(X, n, n));
    }
}

static void inverse(void) {
    int n = size("n"), k = size("k"), info, *pivots = malloc((size_t)n * sizeof(int));
    double *A = near_identity(n, 1), *B = pattern(n, k, 2), *LU = allocate(n, n), *T = allocate(k, n), *X = allocate(n, k);
    while (more_runs()) {
        start();
        copy(LU, A, n, n);
        dgetrf_(&n, &n, LU, &n, pivots, &info);
        cblas_domatcopy(CblasRowMajor, CblasTrans, n, k, 1, B, k, T, n);
        dgetrs_("T", &n, &k, LU, &n, pivots, T, &n, &info);
        cblas_domatcopy(CblasRowMajor, CblasTrans, k, n, 1, T, n, X, k);
        stop();
        report(checksum(X, n, k));
    }
}

static void least_squares(void) {
    int m = size("m"), n = size("n"), one = 1, info;
    double *X = pattern(m, n, 1), *y = pattern(m, 1, 2), *G = allocate(n, n), *w = allocate(n, 1);
    while (more_runs()) {
        start();
        cblas_dsyrk(CblasRowMajor, CblasUpper, CblasTrans, n, m, 1, X, n, 0, G, n);
        cblas_dgemv(CblasRowMajor, CblasTrans, m, n, 1, X, n, y, 1, 0, w, 1);
        dposv_("L", &n, &one, G, &n, w, &n, &info, 1);
        stop();
        report(checksum(w, n, 1));
    }
}

static void implicit_steps(void) {
    int n = size("n"), steps = size("steps"), one = 1, info, *pivots = malloc((size_t)n * sizeof(int));
    double *A = near_identity(n, 1), *LU = allocate(n, n), *u = allocate(n, 1);
    while (more_runs()) {
        fill_pattern(u, n, 1, 2);
        start();
        copy(LU, A, n, n);
        dgetrf_(&n, &n, LU, &n, pivots, &info);
        for (int step = 0; step < steps; step++)
            dgetrs_("T", &n, &one, LU, &n, pivots, u, &n, &info);
        stop();
        report(checksum(u, n, 1));
    }
}

static void invariant(void) {
    int n = size("n"), steps = size("steps");
    double *A = pattern(n, n, 1), *B = pattern(n, n, 2), *X = allocate(n, n), *S = allocate(n, n), *T = allocate(n, n);
    while (more_runs()) {
        fill_pattern(X, n, n, 3);
        start();
        copy(S, A, n, n);
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, A, n, B, n, 1, S, n);
        for (int step = 0; step < steps; step++) {
            multiply(T, S, X, n, n, n);
            cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, n, n, n, 100.0 / n / n, T, n, S, n, 0, X, n);
        }
        stop();
        report(checksum(X, n, n));
    }
}

static void logistic(void) {
    int m = size("m"), n = size("n"), steps = size("steps");
    double *X = pattern(m, n, 1), *y = pattern(m, 1, 2), *w = allocate(n, 1), *error = allocate(m, 1);
    for (int i = 0; i < m; i++)
        y[i] = y[i] > 0;
    while (more_runs()) {
        memset(w, 0, (size_t)n * sizeof(double));
        start();
        for (int step = 0; step < steps; step++) {
            cblas_dgemv(CblasRowMajor, CblasNoTrans, m, n, -1, X, n, w, 1, 0, error, 1);
            for (int i = 0; i < m; i += LANES)
                *(Lanes *)(error + i) = 1 / (1 + lanes_exp(*(Lanes *)(error + i))) - *(Lanes *)(y + i);
            cblas_dgemv(CblasRowMajor, CblasTrans, m, n, -4.0 / m, X, n, error, 1, 1, w, 1);
        }
        stop();
        report(checksum(w, n, 1));
    }
}

static void conjugate_gradients(void) {
    int n = size("n"), steps = size("steps");
    double *M = pattern(n, n, 1), *b = pattern(n, 1, 2), *A = allocate(n, n);
    double *x = allocate(n, 1), *r = allocate(n, 1), *p = allocate(n, 1), *q = allocate(n, 1);
    cblas_dsyrk(CblasRowMajor, CblasUpper, CblasTrans, n, n, 1, M, n, 0, A, n);
    for (long i = 0; i < n; i++)
        A[i * n + i] += 1;
    while (more_runs()) {
        memset(x, 0, (size_t)n * sizeof(double));
        copy(r, b, n, 1);
        copy(p, b, n, 1);
        start();
        double before = cblas_ddot(n, r, 1, r, 1);
        for (int step = 0; step < steps; step++) {
            cblas_dsymv(CblasRowMajor, CblasUpper, n, 1, A, n, p, 1, 0, q, 1);
            double alpha = before / cblas_ddot(n, p, 1, q, 1);
            cblas_daxpy(n, alpha, p, 1, x, 1);
            cblas_daxpy(n, -alpha, q, 1, r, 1);
            double after = cblas_ddot(n, r, 1, r, 1);
            cblas_daxpby(n, 1, r, 1, after / before, p, 1);
            before = after;
        }
        stop();
        report(checksum(x, n, 1));
    }
}

const Workload workloads[] = {
    {"product", product},
    {"power", power},
    {"update", update},
    {"gram", gram},
    {"symmetric_sum", symmetric_sum},
    {"triangular", triangular},
    {"reflections", reflections},
    {"chain", chain},
    {"waist", waist},
    {"inverse", inverse},
    {"least_squares", least_squares},
    {"implicit_steps", implicit_steps},
    {"invariant", invariant},
    {"logistic", logistic},
    {"conjugate_gradients", conjugate_gradients},
    {NULL, NULL},
};
