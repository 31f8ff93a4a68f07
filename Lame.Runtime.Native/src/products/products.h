/* Products of general views, each by OpenBLAS where it is large and by the built-in kernels otherwise.
 *
 * As in BLAS, the target is not read where beta is 0, and an alpha of 0 may lose a NaN. The target has consecutive rows unless
 * said otherwise, overlaps no operand, and may be empty, as may the inner dimension. */
#ifndef LAME_PRODUCTS_PRODUCTS_H
#define LAME_PRODUCTS_PRODUCTS_H

#include "views/view.h"

enum {
    LAME_LARGE_PRODUCT = 96 * 96 * 96, /* multiplications, from which OpenBLAS is used */
    LAME_LARGE_MATRIX = 512 * 512,     /* elements, from which it multiplies a matrix and a vector */
};

/* In floating point, since three dimensions can overflow any integer. */
static inline bool lame_is_large_product(int64_t rows, int64_t depth, int64_t cols) {
    return (double)rows * (double)depth * (double)cols >= LAME_LARGE_PRODUCT;
}

/* c = alpha*a*b + beta*c, where c has consecutive rows or consecutive columns. */
void lame_general_product(lame_site site, const lame_view *c, double alpha, const lame_view *a, const lame_view *b, double beta);

/* The same where c and x are columns and nothing is empty. */
void lame_vector_product(lame_site site, const lame_view *c, double alpha, const lame_view *a, const lame_view *x, double beta);

/* c = alpha*x*y + beta*c, for a column x and a row y that are not empty. */
void lame_outer_product(lame_site site, const lame_view *c, double alpha, const lame_view *x, const lame_view *y, double beta);

/* c = alpha*(a .* b) + beta*c, for any views of one shape. */
void lame_scaled_product(lame_site site, const lame_view *c, double alpha, const lame_view *a, const lame_view *b, double beta);

/* c = alpha*a + beta*c, for any views of one shape; `a` may be c. */
void lame_add_scaled(lame_site site, const lame_view *c, double alpha, const lame_view *a, double beta);

/* The beta to pass to these for one of the language's, where 0*c keeps a NaN. It may scale c to that end. */
double lame_fold_beta(lame_site site, const lame_view *c, bool accumulates, double beta);

/* c = alpha*a*a' + beta*c, and c = alpha*(a*b' + b*a') + beta*c, on the lower triangle alone. Nothing is empty. */
void lame_update_lower(lame_site site, const lame_view *c, double alpha, const lame_view *a, double beta);
void lame_update_lower_twice(lame_site site, const lame_view *c, double alpha, const lame_view *a, const lame_view *b,
                             double beta);

#endif
