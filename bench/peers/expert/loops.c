// The workloads that an expert writes as loops, on one thread. Every buffer is allocated before the clock starts.

#include "../timing.h"
#include "lanes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void diagonal(void) {
    long n = size("n");
    double *restrict A = pattern(n, n, 1), *restrict d = pattern(n, 1, 2), *restrict e = pattern(n, 1, 3);
    double *restrict B = allocate(n, n);
    while (more_runs()) {
        start();
        for (long i = 0; i < n; i++)
            for (long j = 0; j < n; j++)
                B[i * n + j] = d[i] * A[i * n + j] * e[j];
        stop();
        report(checksum(B, n, n));
    }
}

// In bands of B's rows, so that each cache line of either matrix is fetched once.
static void diagonal_of_product(double *restrict d, const double *restrict A, const double *restrict B, long n) {
    enum { BAND = 16 };
    memset(d, 0, (size_t)n * sizeof(double));
    long top = 0;
    for (; top + BAND <= n; top += BAND)
        for (long i = 0; i < n; i++) {
            double sum = 0;
            for (long k = top; k < top + BAND; k++)
                sum += A[i * n + k] * B[k * n + i];
            d[i] += sum;
        }
    for (long i = 0; i < n; i++)
        for (long k = top; k < n; k++)
            d[i] += A[i * n + k] * B[k * n + i];
}

static void parts(void) {
    long n = size("n");
    double *A = pattern(n, n, 1), *B = pattern(n, n, 2), *C = pattern(n, n, 3), *d = allocate(n, 1), *column = allocate(n, 1);
    while (more_runs()) {
        start();
        double trace = 0, element = 0;
        diagonal_of_product(d, A, B, n);
        for (long i = 0; i < n; i++) {
            trace += d[i];
            element += A[3 * n + i] * C[i * n + 5];
            column[i] = A[i * n + 7] + B[i * n + 7];
        }
        diagonal_of_product(d, B, C, n);
        keep(trace + element);
        stop();
        report(trace + checksum(d, n, 1) + element + checksum(column, n, 1));
    }
}

static void fused(void) {
    long n = size("n");
    double *restrict A = pattern(n, n, 1), *restrict B = pattern(n, n, 2), *restrict C = pattern(n, n, 3);
    double *restrict Y = allocate(n, n);
    while (more_runs()) {
        start();
        for (long i = 0; i < n * n; i++)
            Y[i] = 2 * A[i] + B[i] * C[i] - A[i] / (1 + B[i] * B[i]);
        stop();
        report(checksum(Y, n, n));
    }
}

static void transcendental(void) {
    long n = size("n");
    const Lanes *A = (Lanes *)pattern(n, n, 1), *B = (Lanes *)pattern(n, n, 2);
    while (more_runs()) {
        start();
        Lanes sums = {0};
        for (long i = 0; i < n * n / LANES; i++)
            sums += lanes_exp(A[i]) * lanes_sin(B[i]) + lanes_log(1 + B[i] * B[i]) + lanes_tanh(A[i]);
        double total = 0;
        for (int lane = 0; lane < LANES; lane++)
            total += sums[lane];
        stop();
        report(total);
    }
}

static void standardise(void) {
    long m = size("m"), n = size("n");
    double *restrict X = pattern(m, n, 1), *restrict Z = allocate(m, n);
    double *restrict mu = allocate(1, n), *restrict sigma = allocate(1, n);
    while (more_runs()) {
        start();
        for (long j = 0; j < n; j++)
            mu[j] = sigma[j] = 0;
        for (long i = 0; i < m; i++)
            for (long j = 0; j < n; j++)
                mu[j] += X[i * n + j];
        for (long j = 0; j < n; j++)
            mu[j] /= (double)m;
        for (long i = 0; i < m; i++)
            for (long j = 0; j < n; j++)
                sigma[j] += (X[i * n + j] - mu[j]) * (X[i * n + j] - mu[j]);
        for (long j = 0; j < n; j++)
            sigma[j] = sqrt(sigma[j] / (double)m);
        for (long i = 0; i < m; i++)
            for (long j = 0; j < n; j++)
                Z[i * n + j] = (X[i * n + j] - mu[j]) / sigma[j];
        stop();
        report(checksum(Z, m, n));
    }
}

static void relax(double *restrict V, const double *restrict U, long n) {
    for (long i = 1; i < n - 1; i++)
        for (long j = 1; j < n - 1; j++)
            V[i * n + j] = 0.25 * (U[(i - 1) * n + j] + U[(i + 1) * n + j] + U[i * n + j - 1] + U[i * n + j + 1]);
}

static void stencil(void) {
    long n = size("n"), steps = size("steps");
    double *grids[2] = {allocate(n, n), allocate(n, n)};
    while (more_runs()) {
        fill_pattern(grids[0], n, n, 1);
        fill_pattern(grids[1], n, n, 1);
        start();
        for (long step = 0; step < steps; step++)
            relax(grids[(step + 1) % 2], grids[step % 2], n);
        stop();
        report(checksum(grids[steps % 2], n, n));
    }
}

static void subtract_row(double *restrict row, const double *restrict pivot_row, double factor, long count) {
    for (long j = 0; j < count; j++)
        row[j] -= factor * pivot_row[j];
}

static void elimination(void) {
    long n = size("n");
    double *A = allocate(n, n);
    while (more_runs()) {
        fill_near_identity(A, n, 1);
        start();
        for (long k = 0; k < n; k++)
            for (long i = k + 1; i < n; i++)
                subtract_row(A + i * n + k, A + k * n + k, A[i * n + k] / A[k * n + k], n - k);
        stop();
        report(checksum(A, n, n));
    }
}

static void mandelbrot(void) {
    int n = size("n"), limit = size("limit");
    double *counts = allocate(n, n);
    while (more_runs()) {
        start();
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++) {
                double a = 3.0 * j / n - 2, b = 3.0 * i / n - 1.5, x = 0, y = 0;
                int count = 0;
                for (; count < limit && x * x + y * y <= 4; count++) {
                    double next = x * x - y * y + a;
                    y = 2 * x * y + b;
                    x = next;
                }
                counts[i * n + j] = count;
            }
        stop();
        report(checksum(counts, n, n));
    }
}

static double distance(const double *points, long a, long b) {
    double dx = points[2 * a] - points[2 * b], dy = points[2 * a + 1] - points[2 * b + 1];
    return sqrt(dx * dx + dy * dy);
}

static void calls(void) {
    long n = size("n");
    double *points = pattern(n, 2, 1);
    while (more_runs()) {
        start();
        double total = 0;
        for (long i = 0; i < n; i++)
            for (long j = 0; j < n; j++)
                total += distance(points, i, j);
        keep(total);
        stop();
        report(total);
    }
}

static double fibonacci(double k) {
    return k < 2 ? k : fibonacci(k - 1) + fibonacci(k - 2);
}

static void recursion(void) {
    while (more_runs()) {
        start();
        double value = fibonacci(size("n"));
        keep(value);
        stop();
        report(value);
    }
}

// Doubles a buffer that is full.
static void *make_room(void *buffer, size_t *capacity, size_t used) {
    if (used < *capacity)
        return buffer;
    *capacity = used ? 2 * used : 64;
    buffer = realloc(buffer, *capacity);
    if (!buffer)
        abort();
    return buffer;
}

static void append_rows(void) {
    size_t n = (size_t)size("n");
    while (more_runs()) {
        double *v = NULL;
        size_t capacity = 0;
        start();
        for (size_t i = 0; i < n; i++) {
            v = make_room(v, &capacity, i * sizeof(double));
            v[i] = (double)i;
        }
        stop();
        report(checksum(v, (long)n, 1));
        free(v);
    }
}

static void append_text(void) {
    size_t n = (size_t)size("n");
    while (more_runs()) {
        char *text = NULL;
        size_t capacity = 0;
        start();
        for (size_t i = 0; i < n; i++) {
            text = make_room(text, &capacity, i);
            text[i] = 'x';
        }
        stop();
        report((double)strnlen(text, n));
        free(text);
    }
}

const Workload workloads[] = {
    {"diagonal", diagonal},       {"parts", parts},    {"fused", fused},         {"transcendental", transcendental},
    {"standardise", standardise}, {"slices", stencil}, {"stencil", stencil},     {"elimination", elimination},
    {"mandelbrot", mandelbrot},   {"calls", calls},    {"recursion", recursion}, {"append_rows", append_rows},
    {"append_text", append_text}, {NULL, NULL},
};
