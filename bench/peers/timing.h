// What the C and C++ peers share, as in workloads/timing.lame. A peer is run as `program WORKLOAD NAME=VALUE...`.
#ifndef BENCH_TIMING_H
#define BENCH_TIMING_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *name;
    void (*run)(void);
} Workload;

// Each peer defines this table, and ends it with a null name.
extern const Workload workloads[];

int size(const char *name);
bool more_runs(void);

// Call stop before the checksum is worked out: report gives the time between start and stop.
void start(void);
void stop(void);
void report(double checksum);

// Stops the compiler from putting off the work behind a scalar until after the clock is read.
void keep(double value);

// Row-major and 64-byte aligned, on huge pages where large.
double *allocate(long rows, long columns);
void fill_pattern(double *matrix, long rows, long columns, int seed);
void fill_near_identity(double *matrix, long order, int seed);
double *pattern(long rows, long columns, int seed);
double *near_identity(long order, int seed);
double checksum(const double *matrix, long rows, long columns);

#ifdef __cplusplus
}
#endif

#endif
