/* Random matrices in every layout, and plain arithmetic to judge results by. */
#ifndef LAME_TESTS_SAMPLES_H
#define LAME_TESTS_SAMPLES_H

#include "trial.h"
#include "views/view.h"

#include <float.h>
#include <math.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define SHAPE "%" PRId64 "x%" PRId64

/* Every buffer that is made here lives until the next discard_samples. */
static double *samples[256];
static size_t sample_count;

static inline double *keep(double *buffer) {
    REQUIRE(sample_count < COUNT_OF(samples), "too many samples");
    return samples[sample_count++] = buffer;
}

static inline void discard_samples(void) {
    while (sample_count > 0)
        lame_free(samples[--sample_count]);
}

static inline lame_view kept(lame_matrix a) {
    return lame_dense(keep(a.data), a.rows, a.cols);
}

static inline lame_matrix matrix_of(lame_view dense) {
    return (lame_matrix){dense.data, dense.rows, dense.cols};
}

static inline double uniform(void) {
    double value = 0;
    lame_rand(SITE, &value);
    return 2 * value - 1;
}

static inline int64_t below(int64_t limit) {
    return (int64_t)((uniform() + 1) / 2 * (double)limit);
}

/* Full of NaN, which shows wherever it is read. */
static inline lame_view blank(int64_t rows, int64_t cols) {
    lame_view a = lame_dense(keep(lame_allocate(SITE, rows, cols)), rows, cols);
    memset(a.data, 0xFF, (size_t)(rows * cols) * sizeof(double));
    return a;
}

static inline bool is_inside(const lame_view *a, int64_t i, int64_t j) {
    return a->structure == LAME_GENERAL || i == j || a->structure == (i > j ? LAME_LOWER : LAME_UPPER);
}

static inline double element(const lame_view *a, int64_t i, int64_t j) {
    return is_inside(a, i, j) ? *lame_at(a, i, j) : 0;
}

#define FOR_ELEMENTS(a, i, j)                                                                                                    \
    for (int64_t i = 0; (i) < (a).rows; (i)++)                                                                                   \
        for (int64_t j = 0; (j) < (a).cols; (j)++)

typedef enum { DENSE, TRANSPOSED, SLICED, TRANSPOSED_SLICE, SCATTERED, REPEATED_ROW, REPEATED_COLUMN, LAYOUTS } layout;

static inline lame_view blank_in(layout kind, int64_t rows, int64_t cols) {
    if (kind == TRANSPOSED || kind == TRANSPOSED_SLICE || kind == REPEATED_COLUMN)
        return lame_transposed(blank_in(kind - 1, cols, rows));
    if (kind == REPEATED_ROW)
        return (lame_view){blank(1, cols).data, rows, cols, 0, 1, LAME_GENERAL};
    if (kind == DENSE)
        return blank(rows, cols);
    int64_t step = kind == SCATTERED ? 2 : 1;
    return (lame_view){blank(rows + 1, step * cols + 3).data + 1, rows, cols, step * cols + 3, step, LAME_GENERAL};
}

static inline lame_view sample(layout kind, int64_t structure, int64_t rows, int64_t cols) {
    lame_view a = lame_with_structure(blank_in(kind, rows, cols), structure);
    FOR_ELEMENTS(a, i, j) {
        if (is_inside(&a, i, j))
            *lame_at(&a, i, j) = uniform();
    }
    return a;
}

static inline lame_view dense_sample(int64_t rows, int64_t cols) {
    return sample(DENSE, LAME_GENERAL, rows, cols);
}

static inline lame_view any_sample(int64_t rows, int64_t cols) {
    return sample((layout)below(LAYOUTS), LAME_GENERAL, rows, cols);
}

static inline lame_view copy_in(layout kind, lame_view a) {
    lame_view copy = blank_in(kind, a.rows, a.cols);
    FOR_ELEMENTS(a, i, j) {
        *lame_at(&copy, i, j) = element(&a, i, j);
    }
    return copy;
}

static inline lame_view identity(int64_t order) {
    static double one = 1;
    return lame_with_structure(lame_filled_with(&one, order, order), LAME_DIAGONAL);
}

/* The sanitizers would make this most of the tests' time. */
__attribute__((no_sanitize("address", "undefined"))) static inline lame_view times(lame_view a, lame_view b) {
    lame_view left = copy_in(DENSE, a), right = copy_in(DENSE, b), c = blank(a.rows, b.cols);
    memset(c.data, 0, (size_t)(c.rows * c.cols) * sizeof(double));
    FOR_ELEMENTS(left, i, k) {
        for (int64_t j = 0; j < c.cols; j++)
            c.data[i * c.cols + j] += left.data[i * left.cols + k] * right.data[k * c.cols + j];
    }
    return c;
}

static inline lame_view combined(double alpha, lame_view a, double beta, lame_view b) {
    lame_view c = blank(a.rows, a.cols);
    FOR_ELEMENTS(c, i, j) {
        *lame_at(&c, i, j) = alpha * element(&a, i, j) + beta * element(&b, i, j);
    }
    return c;
}

static inline double largest(lame_view a) {
    double size = 0;
    FOR_ELEMENTS(a, i, j) {
        size = lame_greater_or_nan(size, fabs(element(&a, i, j)));
    }
    return size;
}

/* A NaN or an infinity is close only to its like. */
static inline void require_close(const char *what, lame_view got, lame_view wanted, double tolerance) {
    REQUIRE(got.rows == wanted.rows && got.cols == wanted.cols, "%s is " SHAPE, what, got.rows, got.cols);
    FOR_ELEMENTS(got, i, j) {
        double x = element(&got, i, j), y = element(&wanted, i, j);
        REQUIRE(x == y || fabs(x - y) <= tolerance || (isnan(x) && isnan(y)),
                "%s, " SHAPE ": [%" PRId64 ", %" PRId64 "] is %.17g, not %.17g", what, got.rows, got.cols, i, j, x, y);
    }
}

#endif
