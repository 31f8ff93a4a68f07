/* Products of a few elements, where the time goes in waiting: a wide or masked load has to wait until the stores that it overlaps
 * reach the cache, and a load of one element does not. So these move each element alone. */

INLINE double scalar_multiply_add(double a, double b, double c) {
    return HAS_FUSED_MULTIPLY_ADD ? __builtin_fma(a, b, c) : a * b + c;
}

INLINE void multiply_tiny(int depth, int cols, double *restrict out, double alpha, const lame_view *a, const lame_view *b,
                          double beta) {
    double right[LAME_TINY_ORDER][LAME_TINY_ORDER];
    UNROLLED for (int k = 0; k < depth; k++) {
        UNROLLED for (int j = 0; j < cols; j++) right[k][j] = *lame_at(b, k, j);
    }
    const double *row = a->data;
    int64_t remaining = a->rows, down = a->row_stride, across = a->col_stride;
    AS_WRITTEN for (; remaining > 0; remaining--, row += down, out += cols) {
        double sums[LAME_TINY_ORDER];
        UNROLLED for (int j = 0; j < cols; j++) {
            sums[j] = row[0] * right[0][j];
            UNROLLED for (int k = 1; k < depth; k++) sums[j] = scalar_multiply_add(row[k * across], right[k][j], sums[j]);
        }
        if (beta == 0) {
            UNROLLED for (int j = 0; j < cols; j++) out[j] = scalar_multiply_add(alpha, sums[j], 0);
        } else {
            UNROLLED for (int j = 0; j < cols; j++) out[j] = scalar_multiply_add(beta, out[j], alpha * sums[j]);
        }
    }
}

// clang-format off
#define EACH_WIDTH(X, depth) X(depth, 1) X(depth, 2) X(depth, 3) X(depth, 4)
#define EACH_TINY(X) EACH_WIDTH(X, 1) EACH_WIDTH(X, 2) EACH_WIDTH(X, 3) EACH_WIDTH(X, 4)
#define DEFINE_TINY(depth, cols)                                                                                    \
    static void tiny_##depth##_##cols(double *out, double alpha, const lame_view *a, const lame_view *b, double beta) { \
        multiply_tiny(depth, cols, out, alpha, a, b, beta);                                                         \
    }
#define NAME_TINY(depth, cols) tiny_##depth##_##cols,

EACH_TINY(DEFINE_TINY)
static void (*const tiny_products[])(double *, double, const lame_view *, const lame_view *, double) = {EACH_TINY(NAME_TINY)};
// clang-format on

void KERNEL(multiply_tiny)(double *out, double alpha, const lame_view *a, const lame_view *b, double beta) {
    tiny_products[(b->rows - 1) * LAME_TINY_ORDER + b->cols - 1](out, alpha, a, b, beta);
}
