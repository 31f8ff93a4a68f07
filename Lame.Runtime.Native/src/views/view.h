/* Making, cutting and asking about views. None of this touches an element. */
#ifndef LAME_VIEWS_VIEW_H
#define LAME_VIEWS_VIEW_H

#include "lame_runtime.h"

#include <stdbool.h>

static inline int64_t lame_least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t lame_greatest(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static inline int64_t lame_divide_up(int64_t count, int64_t size) {
    return (count + size - 1) / size;
}

static inline double lame_greater_or_nan(double a, double b) {
    return a >= b || __builtin_isnan(a) ? a : b;
}

static inline lame_view lame_rows_apart(double *data, int64_t rows, int64_t cols, int64_t stride) {
    return (lame_view){data, rows, cols, stride, 1, LAME_GENERAL};
}

static inline lame_view lame_dense(double *data, int64_t rows, int64_t cols) {
    return lame_rows_apart(data, rows, cols, cols);
}

static inline lame_view lame_column_major(double *data, int64_t rows, int64_t cols) {
    return (lame_view){data, rows, cols, 1, rows, LAME_GENERAL};
}

static inline lame_view lame_view_of(const lame_matrix *a) {
    return lame_dense(a->data, a->rows, a->cols);
}

static inline lame_view lame_filled_with(double *value, int64_t rows, int64_t cols) {
    return (lame_view){value, rows, cols, 0, 0, LAME_GENERAL};
}

static inline lame_view lame_with_structure(lame_view a, int64_t structure) {
    a.structure = structure;
    return a;
}

static inline bool lame_is_triangular(const lame_view *a) {
    return a->structure == LAME_LOWER || a->structure == LAME_UPPER;
}

static inline lame_view lame_transposed(lame_view a) {
    int64_t structure = lame_is_triangular(&a) ? LAME_LOWER + LAME_UPPER - a.structure : a.structure;
    return (lame_view){a.data, a.cols, a.rows, a.col_stride, a.row_stride, structure};
}

static inline double *lame_at(const lame_view *a, int64_t row, int64_t col) {
    return a->data + row * a->row_stride + col * a->col_stride;
}

/* A block is general: it shows the memory, whatever the structure of the whole. */
static inline lame_view lame_block(const lame_view *a, int64_t row, int64_t col, int64_t rows, int64_t cols) {
    return (lame_view){lame_at(a, row, col), rows, cols, a->row_stride, a->col_stride, LAME_GENERAL};
}

/* The square block from (first, first), with the structure of the whole. */
static inline lame_view lame_diagonal_block(const lame_view *a, int64_t first, int64_t order) {
    return lame_with_structure(lame_block(a, first, first, order, order), a->structure);
}

static inline lame_view lame_row_range(const lame_view *a, int64_t first, int64_t end) {
    return lame_block(a, first, 0, end - first, a->cols);
}

static inline lame_view lame_column_range(const lame_view *a, int64_t first, int64_t end) {
    return lame_block(a, 0, first, a->rows, end - first);
}

/* As a column. */
static inline lame_view lame_diagonal_of(const lame_view *a) {
    return lame_rows_apart(a->data, lame_least(a->rows, a->cols), 1, a->row_stride + a->col_stride);
}

static inline bool lame_is_empty(const lame_view *a) {
    return a->rows == 0 || a->cols == 0;
}

static inline bool lame_has_consecutive_rows(const lame_view *a) {
    return a->col_stride == 1 || a->cols == 1;
}

static inline bool lame_has_consecutive_columns(const lame_view *a) {
    return a->row_stride == 1 || a->rows == 1;
}

/* General, row-major and without gaps. */
static inline bool lame_is_dense(const lame_view *a) {
    return a->structure == LAME_GENERAL && lame_has_consecutive_rows(a) && (a->row_stride == a->cols || a->rows == 1);
}

/* Whether two views of one shape have each element at the same address. */
static inline bool lame_coincide(const lame_view *a, const lame_view *b) {
    return a->data == b->data && (a->row_stride == b->row_stride || a->rows == 1) &&
           (a->col_stride == b->col_stride || a->cols == 1);
}

static inline bool lame_is_transpose_of(const lame_view *a, const lame_view *b) {
    return a->data == b->data && a->rows == b->cols && a->cols == b->rows && a->row_stride == b->col_stride &&
           a->col_stride == b->row_stride;
}

/* Where a recursive algorithm cuts: near the middle, on a boundary of the widest vector. */
static inline int64_t lame_split(int64_t count) {
    return (count + 8) / 16 * 8;
}

#endif
