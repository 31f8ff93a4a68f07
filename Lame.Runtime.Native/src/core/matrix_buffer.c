#include "core/block.h"
#include "core/failure.h"
#include "core/memory.h"

#include <string.h>

static _Noreturn void fail_for_matrix(lame_site site, int64_t rows, int64_t cols) {
    if (rows > INT32_MAX || cols > INT32_MAX)
        lame_failf(site, "a %" PRId64 "x%" PRId64 " matrix is too large: a dimension is at most %d", rows, cols, INT32_MAX);
    double megabytes = (double)rows * (double)cols * sizeof(double) / 1e6;
    lame_failf(site, "out of memory: a %" PRId64 "x%" PRId64 " matrix needs %" PRId64 " MB", rows, cols, (int64_t)megabytes + 1);
}

static inline size_t bytes_of(lame_site site, int64_t rows, int64_t cols) {
    if ((uint64_t)(rows | cols) > INT32_MAX || (uint64_t)(rows * cols) > PTRDIFF_MAX / sizeof(double))
        fail_for_matrix(site, rows, cols);
    return (size_t)(rows * cols) * sizeof(double);
}

static inline double *require(double *data, lame_site site, int64_t rows, int64_t cols) {
    if (data == NULL)
        fail_for_matrix(site, rows, cols);
    return data;
}

double *lame_allocate(lame_site site, int64_t rows, int64_t cols) {
    return require(lame_try_allocate(bytes_of(site, rows, cols)), site, rows, cols);
}

double *lame_allocate_zeros(lame_site site, int64_t rows, int64_t cols) {
    return require(lame_try_allocate_zeros(bytes_of(site, rows, cols)), site, rows, cols);
}

static int64_t smaller(int64_t a, int64_t b) {
    return a < b ? a : b;
}

/* Respaces `rows` rows within one buffer, in the direction that overwrites nothing unread. */
static void respace_rows(double *data, int64_t rows, int64_t cols, int64_t new_cols) {
    if (new_cols < cols) {
        for (int64_t row = 1; row < rows; row++)
            memmove(data + row * new_cols, data + row * cols, (size_t)new_cols * sizeof *data);
    } else if (new_cols > cols) {
        for (int64_t row = rows - 1; row >= 0; row--) {
            if (row > 0)
                memmove(data + row * new_cols, data + row * cols, (size_t)cols * sizeof *data);
            memset(data + row * new_cols + cols, 0, (size_t)(new_cols - cols) * sizeof *data);
        }
    }
}

static __attribute__((noinline)) double *reshape_buffer(lame_site site, double *data, int64_t rows, int64_t cols,
                                                        int64_t new_rows, int64_t new_cols) {
    size_t bytes = bytes_of(site, new_rows, new_cols);
    size_t capacity = lame_capacity(data);
    int64_t kept_rows = cols == 0 || new_cols == 0 ? 0 : smaller(rows, new_rows);

    /* A far larger matrix is mostly fresh zero pages, and a far smaller one should not hold on to its old room. */
    if (bytes / 2 > capacity || (bytes < capacity / 4 && capacity > LAME_KB)) {
        double *fresh = lame_allocate_zeros(site, new_rows, new_cols);
        for (int64_t row = 0; row < kept_rows; row++)
            memcpy(fresh + row * new_cols, data + row * cols, (size_t)smaller(cols, new_cols) * sizeof *data);
        lame_free(data);
        return fresh;
    }
    data = require(lame_try_grow(data, (size_t)(kept_rows * cols) * sizeof *data, bytes), site, new_rows, new_cols);
    respace_rows(data, kept_rows, cols, new_cols);
    memset(data + kept_rows * new_cols, 0, (size_t)((new_rows - kept_rows) * new_cols) * sizeof *data);
    return data;
}

double *lame_resize(lame_site site, double *data, int64_t rows, int64_t cols, int64_t new_rows, int64_t new_cols) {
    /* Appending one element to a vector, with room to spare. */
    int64_t count = rows * cols;
    bool appends = (new_rows == rows + 1 && cols == 1 && new_cols == 1) || (new_cols == cols + 1 && rows == 1 && new_rows == 1);
    if (appends && count < INT32_MAX && (size_t)count < lame_block_of(data)->capacity / sizeof *data) {
        data[count] = 0;
        return data;
    }
    return reshape_buffer(site, data, rows, cols, new_rows, new_cols);
}
