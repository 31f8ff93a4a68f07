/* Kernels on runs of consecutive elements. */

double KERNEL(dot)(int64_t count, const double *x, const double *y) {
    const int64_t step = (int64_t)4 * LANES;
    vector sums[4] = {0};
    int64_t i = 0;
    AS_WRITTEN for (; i + step <= count; i += step) {
        UNROLLED for (int64_t v = 0; v < 4; v++) sums[v] =
            multiply_add(load(x + i + v * LANES), load(y + i + v * LANES), sums[v]);
    }
    vector sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    AS_WRITTEN for (; i < count; i += LANES) sum = multiply_add(load_up_to(x + i, count - i), load_up_to(y + i, count - i), sum);
    return sum_lanes(sum);
}

INLINE void add_multiple(int64_t count, double *y, double factor, const double *x, double beta) {
    int64_t i = 0;
    _Pragma("clang loop unroll_count(2)") for (; i + LANES <= count; i += LANES) {
        store(y + i, multiply_add(splat(factor), load(x + i), beta == 0 ? splat(0) : load(y + i) * beta));
    }
    if (i < count) {
        lane_mask tail = first_lanes(count - i);
        vector old = beta == 0 ? splat(0) : load_part(y + i, tail) * beta;
        store_part(y + i, tail, multiply_add(splat(factor), load_part(x + i, tail), old));
    }
}

void KERNEL(add_multiple)(int64_t count, double *y, double factor, const double *x, double beta) {
    if (beta == 1)
        add_multiple(count, y, factor, x, 1);
    else
        add_multiple(count, y, factor, x, beta);
}

void KERNEL(divide)(int64_t count, double *x, double divisor) {
    AS_WRITTEN for (int64_t i = 0; i < count; i += LANES) store_up_to(x + i, count - i, load_up_to(x + i, count - i) / divisor);
}

INLINE void weigh(int factors, int64_t count, double *out, const double *const *inputs, const double *scalars) {
    double alpha = scalars[0], beta = scalars[1];
    const double *x = inputs[0], *y = inputs[factors - 1], *old = beta == 0 ? x : inputs[factors];
    AS_WRITTEN for (int64_t i = 0; i < count; i += LANES) {
        vector result = load_up_to(x + i, count - i);
        if (factors == 2)
            result *= load_up_to(y + i, count - i);
        result *= alpha;
        store_up_to(out + i, count - i, beta == 0 ? result : multiply_add(splat(beta), load_up_to(old + i, count - i), result));
    }
}

void KERNEL(combine)(int64_t count, double *out, const double *const *inputs, const double *scalars) {
    weigh(1, count, out, inputs, scalars);
}

void KERNEL(scale)(int64_t count, double *out, const double *const *inputs, const double *scalars) {
    weigh(2, count, out, inputs, scalars);
}

/* Exactly a*b - product, where `product` is the rounded a*b. Without a fused multiply-add, by Dekker's splitting. */
INLINE vector product_error(vector a, vector b, vector product) {
#if HAS_FUSED_MULTIPLY_ADD
    return multiply_add(a, b, -product);
#else
    vector a_spread = a * (0x1p27 + 1), a_high = a_spread - (a_spread - a), a_low = a - a_high;
    vector b_spread = b * (0x1p27 + 1), b_high = b_spread - (b_spread - b), b_low = b - b_high;
    return ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low;
#endif
}

/* high + low += a*b, where `low` collects the rounding errors of the product and, by Knuth's two-sum, of the addition. */
INLINE void accumulate_precisely(vector *high, vector *low, vector a, vector b) {
    vector product = a * b, sum = *high + product, added = sum - *high;
    *low += ((*high - (sum - added)) + (product - added)) + product_error(a, b, product);
    *high = sum;
}

void KERNEL(add_multiple_precisely)(int64_t count, double *high, double *low, double factor, const double *x) {
    AS_WRITTEN for (int64_t i = 0; i < count; i += LANES) {
        vector upper = load_up_to(high + i, count - i), lower = load_up_to(low + i, count - i);
        accumulate_precisely(&upper, &lower, splat(factor), load_up_to(x + i, count - i));
        store_up_to(high + i, count - i, upper);
        store_up_to(low + i, count - i, lower);
    }
}

double KERNEL(dot_precisely)(int64_t count, const double *high, const double *low, const double *x) {
    vector upper = {0}, lower = {0};
    AS_WRITTEN for (int64_t i = 0; i < count; i += LANES) {
        vector part = load_up_to(x + i, count - i);
        accumulate_precisely(&upper, &lower, part, load_up_to(high + i, count - i));
        lower = multiply_add(part, load_up_to(low + i, count - i), lower);
    }
    vector total = {0}, errors = splat(sum_lanes(lower));
    AS_WRITTEN for (int lane = 0; lane < LANES; lane++) accumulate_precisely(&total, &errors, splat(upper[lane]), splat(1));
    return total[0] + errors[0];
}
