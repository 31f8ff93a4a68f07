/* A matrix in the form that solves with it. */
#ifndef LAME_SOLVING_FACTORS_H
#define LAME_SOLVING_FACTORS_H

#include "views/view.h"

typedef enum {
    LAME_BY_SMALL_LU, /* the padded form that the small kernels take */
    LAME_BY_LU,
    LAME_BY_CHOLESKY,
    LAME_BY_SUBSTITUTION, /* triangular or diagonal as it stands */
    LAME_BY_LEAST_SQUARES,
    LAME_NOT_FINITE, /* every solution is NaN */
} lame_method;

typedef enum { LAME_REGULAR, LAME_NEARLY_SINGULAR, LAME_SINGULAR, LAME_DEPENDENT_COLUMNS } lame_regularity;

typedef struct lame_least_squares lame_least_squares;

struct lame_factors {
    lame_method method;
    lame_regularity regularity;
    lame_view matrix;     /* the factors, or else the matrix itself: of its shape in any case */
    bool is_of_transpose; /* LAPACK, given a row-major matrix, factors its transpose */
    int32_t *pivots;
    double *owned;               /* a buffer to free, or null */
    double norm;                 /* the matrix's infinity norm */
    double reciprocal_condition; /* where it is nearly singular */
    lame_least_squares *least_squares;
};

/* x = A \ x or x = A' \ x, for a square A and an x with consecutive rows or consecutive columns. */
void lame_solve_in_place(lame_site site, const lame_factors *a, bool is_transposed, const lame_view *x);

/* In the infinity norm, for a square matrix with no zero pivot. It is a close estimate wherever it is near eps or below, and
 * otherwise only shows that it is not. */
double lame_reciprocal_condition(lame_site site, const lame_factors *a);

/* Whether the determinant of a square, finite view is 0 in exact arithmetic. Its order is at most LAME_LARGE_ORDER. */
bool lame_is_exactly_singular(lame_site site, const lame_view *a);

/* `a` is general, finite and not empty. The result points into it. */
lame_least_squares *lame_prepare_least_squares(lame_site site, const lame_view *a);
int64_t lame_rank_of(const lame_least_squares *problem);
void lame_solve_least_squares(lame_site site, const lame_view *x, const lame_least_squares *problem, const lame_view *b);
void lame_free_least_squares(lame_least_squares *problem);

#endif
