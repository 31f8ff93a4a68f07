/* Products, chains and powers against the definition, in every layout and on both sides of every threshold. */
#include "samples.h"

#define TOLERANCE 1e-11

static void check_product(lame_view a, lame_view b) {
    lame_view product = times(a, b), out = blank(a.rows, b.cols), old = dense_sample(a.rows, b.cols);
    lame_multiply(SITE, out.data, 1, &a, &b, false, 0);
    require_close("a*b", out, product, TOLERANCE);
    lame_view wanted = combined(-2, product, 0.5, old);
    lame_multiply(SITE, old.data, -2, &a, &b, true, 0.5);
    require_close("-2*a*b + c/2", old, wanted, TOLERANCE);
    discard_samples();
}

static void try_general(void) {
    static const int64_t sizes[] = {0, 1, 2, 3, 5, 7, 8, 9, 13, 16, 17, 24, 25, 33, 50};
    for (int n = 0; n < 300; n++) {
        int64_t depth = sizes[below(COUNT_OF(sizes))];
        check_product(any_sample(sizes[below(COUNT_OF(sizes))], depth), any_sample(depth, sizes[below(COUNT_OF(sizes))]));
    }
    static const int64_t shapes[][3] = {{95, 96, 96}, {96, 96, 96}, {30, 270, 200}, {400, 260, 9},
                                        {1, 9000, 1}, {3, 700, 10}, {260, 1, 400},  {2, 2, 5000}};
    for (size_t n = 0; n < COUNT_OF(shapes); n++) {
        for (layout kind = DENSE; kind < LAYOUTS; kind++)
            check_product(sample(kind, LAME_GENERAL, shapes[n][0], shapes[n][1]), any_sample(shapes[n][1], shapes[n][2]));
    }
    for (int64_t rows = 511; rows <= 512; rows++) {
        check_product(dense_sample(rows, 512), any_sample(512, 1));
        check_product(any_sample(1, rows), dense_sample(rows, 512));
    }
}

static void try_structured(void) {
    static const int64_t orders[] = {1, 4, 32, 33, 130};
    for (size_t n = 0; n < COUNT_OF(orders); n++) {
        for (int64_t left = LAME_GENERAL; left <= LAME_DIAGONAL; left++) {
            for (int64_t right = LAME_GENERAL; right <= LAME_DIAGONAL; right++) {
                int64_t order = orders[n];
                check_product(sample((layout)below(REPEATED_ROW), left, order, order),
                              sample((layout)below(REPEATED_ROW), right, order, order));
                check_product(sample(SLICED, left, order, order), sample(DENSE, right, order, 3));
                check_product(sample(DENSE, left, 1, order), sample(TRANSPOSED, right, order, order));
            }
        }
    }
}

static void check_symmetric(int64_t order, int64_t depth) {
    lame_view a = any_sample(order, depth), b = any_sample(order, depth), flipped = lame_transposed(a), out = blank(order, order);
    lame_multiply(SITE, out.data, 1, &a, &flipped, false, 0);
    require_close("the symmetry of a*a'", out, lame_transposed(out), 0);
    lame_view half = times(a, lame_transposed(b)), both = combined(1, half, 1, lame_transposed(half));
    lame_view targets[] = {out, dense_sample(order, order)};
    for (size_t n = 0; n < COUNT_OF(targets); n++) {
        lame_view wanted = combined(3, both, -1, targets[n]);
        lame_multiply_symmetric(SITE, targets[n].data, 3, &a, &b, true, -1);
        require_close("3*(a*b' + b*a') - c", targets[n], wanted, TOLERANCE);
        wanted = combined(2, times(a, flipped), 1, targets[n]);
        lame_multiply(SITE, targets[n].data, 2, &a, &flipped, true, 1);
        require_close("2*a*a' + c", targets[n], wanted, TOLERANCE);
    }
    check_product(a, flipped);
}

static void try_symmetric(void) {
    static const int64_t shapes[][2] = {{0, 3}, {3, 0}, {1, 40}, {5, 3}, {17, 1}, {17, 20}, {49, 7}, {100, 80}, {100, 90}};
    for (size_t n = 0; n < 3 * COUNT_OF(shapes); n++)
        check_symmetric(shapes[n / 3][0], shapes[n / 3][1]);
    for (int64_t order = 511; order <= 512; order++) {
        lame_view half = dense_sample(order, order), a = combined(1, half, 1, lame_transposed(half));
        lame_view x = any_sample(order, 1), out = dense_sample(order, 1), wanted = combined(2, times(a, x), 3, out);
        lame_multiply_by_symmetric(SITE, out.data, 2, &a, &x, true, 3);
        require_close("a symmetric matrix times a column", out, wanted, TOLERANCE);
        discard_samples();
    }
}

static void check_special_values(int64_t rows, int64_t depth, int64_t cols) {
    static const double scalars[][2] = {{0, 1}, {1, 0}, {0, 0}, {INFINITY, 1}};
    lame_view a = dense_sample(rows, depth), b = dense_sample(depth, cols), old = dense_sample(rows, cols);
    a.data[0] = NAN;
    b.data[0] = 0;
    old.data[rows * cols - 1] = INFINITY;
    lame_view product = times(a, b);
    for (size_t n = 0; n < COUNT_OF(scalars); n++) {
        lame_view out = copy_in(DENSE, old);
        lame_multiply(SITE, out.data, scalars[n][0], &a, &b, true, scalars[n][1]);
        require_close("a product with NaN", out, combined(scalars[n][0], product, scalars[n][1], old), TOLERANCE);
    }
    discard_samples();
}

static lame_link random_link(int64_t rows, int64_t cols, lame_view *value) {
    int64_t kind = rows == cols ? below(3) : 0;
    *value = kind == 1 ? sample(SLICED, 1 + below(3), rows, cols) : any_sample(rows, cols);
    if (kind != 2)
        return (lame_link){*value, NULL, false};
    lame_view square = combined(1, *value, (double)rows + 1, identity(rows)), inverse = blank(rows, cols);
    lame_link link = {square, lame_factor(SITE, &square), below(2)};
    lame_invert(SITE, inverse.data, link.inverse);
    *value = link.is_transposed ? lame_transposed(inverse) : inverse;
    return link;
}

static void check_chain(int64_t count) {
    static const int64_t sizes[] = {0, 1, 3, 3, 3, 3, 6, 6, 6, 6, 35, 35, 35};
    int64_t rows = sizes[below(COUNT_OF(sizes))];
    lame_link links[LAME_MAX_LINKS];
    lame_view product = identity(rows), value;
    for (int64_t i = 0; i < count; i++) {
        links[i] = random_link(product.cols, below(2) ? product.cols : sizes[below(COUNT_OF(sizes))], &value);
        product = times(product, value);
    }
    bool accumulates = below(2);
    lame_view out = dense_sample(rows, product.cols), wanted = combined(0.5, product, accumulates ? 3 : 0, out);
    lame_multiply_chain(SITE, out.data, 0.5, links, count, accumulates, 3);
    require_close("a chain", out, wanted, TOLERANCE * (1 + largest(product)));
    for (int64_t i = 0; i < count; i++)
        lame_free_factors((lame_factors *)links[i].inverse);
    discard_samples();
}

/* From the left this would overflow, and need 80 GB. */
static void check_chain_order(void) {
    double huge = 1e200, tiny = 1e-200;
    lame_link links[] = {{.view = lame_filled_with(&huge, 100000, 1)},
                         {.view = lame_filled_with(&huge, 1, 100000)},
                         {.view = lame_filled_with(&tiny, 100000, 1)}};
    lame_view out = blank(100000, 1);
    lame_multiply_chain(SITE, out.data, 1, links, 3, false, 0);
    REQUIRE(fabs(out.data[99999] / 1e205 - 1) < TOLERANCE, "%g", out.data[99999]);
    discard_samples();
}

static void try_powers(void) {
    for (int64_t order = 0; order < 20; order += 3) {
        lame_view a = any_sample(order, order), wanted = identity(order), out = blank(order, order);
        for (int exponent = 0; exponent < 14; exponent++, wanted = times(wanted, a)) {
            lame_power(SITE, out.data, &a, exponent);
            require_close("a power", out, wanted, TOLERANCE * (1 + largest(wanted)));
        }
        discard_samples();
    }
    /* A rotation of three places counts the exponent modulo 3. */
    lame_view rotation = lame_dense((double[]){0, 1, 0, 0, 0, 1, 1, 0, 0}, 3, 3), out = blank(3, 3);
    static const double exponents[] = {0x1p53 - 1, 0x1p53, 0x1p64, 0x3p70, 1e300, DBL_MAX};
    for (size_t n = 0; n < COUNT_OF(exponents); n++) {
        lame_power(SITE, out.data, &rotation, exponents[n]);
        REQUIRE(out.data[(int)fmod(exponents[n], 3)] == 1, "exponent %g", exponents[n]);
    }
    discard_samples();
}

static void try_all(void) {
    try_general();
    try_structured();
    try_symmetric();
    check_special_values(4, 4, 4);
    check_special_values(40, 1, 40);
    check_special_values(40, 40, 1);
    check_special_values(100, 100, 100);
    for (int n = 0; n < 100; n++)
        check_chain(2 + n % 6);
    check_chain_order();
    try_powers();
}

int main(void) {
    run_with_all_kernels(try_all);
}
