/* Element-wise steps of products, as fused loops. */
#include "kernels/kernels.h"
#include "products.h"

static double multiply_strip(int64_t count, double *out, const double *const *inputs, const double *scalars) {
    lame_kernel_scale(count, out, inputs, scalars);
    return 0;
}

static double add_strip(int64_t count, double *out, const double *const *inputs, const double *scalars) {
    lame_kernel_combine(count, out, inputs, scalars);
    return 0;
}

void lame_scaled_product(lame_site site, const lame_view *c, double alpha, const lame_view *a, const lame_view *b, double beta) {
    lame_view inputs[] = {*a, *b, *c};
    lame_map(site, c, &(lame_formula){multiply_strip, inputs, (double[]){alpha, beta}, beta == 0 ? 2 : 3, c->rows, c->cols, 2});
}

void lame_add_scaled(lame_site site, const lame_view *c, double alpha, const lame_view *a, double beta) {
    lame_view inputs[] = {*a, *c};
    lame_map(site, c, &(lame_formula){add_strip, inputs, (double[]){alpha, beta}, beta == 0 ? 1 : 2, c->rows, c->cols, 1});
}

double lame_fold_beta(lame_site site, const lame_view *c, bool accumulates, double beta) {
    if (!accumulates)
        return 0;
    if (beta != 0)
        return beta;
    lame_add_scaled(site, c, 0, c, 0);
    return 1;
}
