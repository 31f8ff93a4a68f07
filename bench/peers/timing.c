#include "timing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

enum { HUGE_PAGE = 2 << 20, CACHE_LINE = 64 };

static char **arguments;
static double started, stopped, spent;
static int runs;

static _Noreturn void fail(const char *problem, const char *subject) {
    fprintf(stderr, "%s: %s\n", problem, subject);
    exit(2);
}

int size(const char *name) {
    size_t length = strlen(name);
    for (char **argument = arguments; *argument; argument++)
        if (strncmp(*argument, name, length) == 0 && (*argument)[length] == '=')
            return atoi(*argument + length + 1);
    fail("no such size", name);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

bool more_runs(void) {
    return runs < size("least_runs") || spent < size("budget_ms") / 1000.0;
}

void start(void) {
    started = now();
}

void stop(void) {
    stopped = now();
}

void report(double checksum) {
    runs++;
    spent += stopped - started;
    printf("%.9g %.17g\n", stopped - started, checksum);
}

void keep(double value) {
    (void)value;
}

double *allocate(long rows, long columns) {
    size_t bytes = (size_t)(rows * columns) * sizeof(double);
    void *memory;
    if (posix_memalign(&memory, bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE, bytes) != 0)
        fail("out of memory", arguments[1]);
    if (bytes >= HUGE_PAGE)
        madvise(memory, bytes, MADV_HUGEPAGE);
    return memory;
}

static double fraction(double x) {
    return x - floor(x);
}

void fill_pattern(double *matrix, long rows, long columns, int seed) {
    for (long index = 0; index < rows * columns; index++) {
        double x = fraction((double)index * 0.7548776662466927 + seed * 0.5698402909980532);
        matrix[index] = fraction(x * x * 99991) - 0.5;
    }
}

void fill_near_identity(double *matrix, long order, int seed) {
    fill_pattern(matrix, order, order, seed);
    for (long index = 0; index < order * order; index++)
        matrix[index] /= (double)order;
    for (long i = 0; i < order; i++)
        matrix[i * order + i] += 1;
}

double *pattern(long rows, long columns, int seed) {
    double *matrix = allocate(rows, columns);
    fill_pattern(matrix, rows, columns, seed);
    return matrix;
}

double *near_identity(long order, int seed) {
    double *matrix = allocate(order, order);
    fill_near_identity(matrix, order, seed);
    return matrix;
}

double checksum(const double *matrix, long rows, long columns) {
    double total = 0;
    for (long i = 0; i < rows; i++)
        for (long j = 0; j < columns; j++)
            total += (1 + fraction((double)i * 0.618)) * matrix[i * columns + j] * (1 + fraction((double)j * 0.414));
    return total;
}

int main(int count, char **values) {
    if (count < 2)
        fail("usage", "program WORKLOAD NAME=VALUE...");
    arguments = values;
    for (const Workload *workload = workloads; workload->name; workload++)
        if (strcmp(workload->name, values[1]) == 0) {
            workload->run();
            return 0;
        }
    fail("no such workload", values[1]);
}
