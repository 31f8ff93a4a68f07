/* The factoring built-ins put their matrix together again, whatever its shape, rank and scale. */
#include "samples.h"

static void require_rebuilt(const char *what, lame_view product, lame_view a) {
    require_close(what, product, a, 1e-12 * largest(a));
}

static void require_orthonormal(const char *what, lame_view q) {
    require_close(what, times(lame_transposed(q), q), identity(q.cols), 1e-13);
}

static void require_structure(const char *what, lame_view a, int64_t structure) {
    require_close(what, a, lame_with_structure(a, structure), 0);
}

static lame_view diagonal_matrix(lame_view column) {
    return (lame_view){column.data, column.rows, column.rows, 1, 0, LAME_DIAGONAL};
}

static void check_lu_and_qr(lame_view a) {
    lame_matrix matrix = matrix_of(a), parts[5];
    lame_lu(SITE, &parts[0], &parts[1], &parts[2], &matrix);
    lame_qr(SITE, &parts[3], &parts[4], &matrix);
    lame_view p = kept(parts[0]), l = kept(parts[1]), u = kept(parts[2]), q = kept(parts[3]), r = kept(parts[4]);
    REQUIRE(l.cols == lame_least(a.rows, a.cols) && q.cols == l.cols && largest(l) <= 1 + DBL_EPSILON, SHAPE, a.rows, a.cols);
    require_rebuilt("P*L*U", times(p, times(l, u)), a);
    require_structure("L", l, LAME_LOWER);
    require_structure("U", u, LAME_UPPER);
    require_rebuilt("Q*R", times(q, r), a);
    require_orthonormal("Q", q);
    require_structure("R", r, LAME_UPPER);
}

static void check_svd(lame_view a) {
    lame_matrix matrix = matrix_of(a), parts[4];
    lame_svd(SITE, &parts[0], &parts[1], &parts[2], &matrix);
    lame_svdvals(SITE, &parts[3], &matrix);
    lame_view u = kept(parts[0]), s = kept(parts[1]), v = kept(parts[2]);
    require_rebuilt("U*diag(s)*V'", times(times(u, diagonal_matrix(s)), lame_transposed(v)), a);
    require_orthonormal("U", u);
    require_orthonormal("V", v);
    require_rebuilt("svdvals", kept(parts[3]), s);
}

static void for_each_matrix(void (*check)(lame_view)) {
    static const int64_t shapes[][2] = {{0, 0},   {0, 3},   {1, 1},   {1, 5},     {3, 3},
                                        {16, 40}, {17, 17}, {50, 75}, {128, 128}, {129, 140}};
    for (size_t n = 0; n < COUNT_OF(shapes); n++) {
        int64_t rows = shapes[n][0], cols = shapes[n][1];
        lame_view a = dense_sample(rows, cols), low_rank = times(dense_sample(cols, rows / 2), dense_sample(rows / 2, rows));
        check(a);
        check(low_rank);
        if (rows < 100) {
            check(combined(1e300, a, 0, a));
            check(combined(1e-290, lame_transposed(a), 0, lame_transposed(a)));
            check(copy_in(DENSE, lame_with_structure(a, LAME_UPPER)));
        }
        discard_samples();
    }
}

static double determinant(lame_view a) {
    double result = 0;
    lame_matrix matrix = matrix_of(a);
    lame_det(SITE, &result, &matrix);
    return result;
}

static void check_chol_and_det(int64_t order) {
    lame_view l = combined(0.1, sample(DENSE, LAME_LOWER, order, order), 1, identity(order)), a = times(l, lame_transposed(l));
    lame_matrix matrix = matrix_of(a), factor;
    lame_chol(SITE, &factor, &matrix);
    require_close("chol", kept(factor), l, 1e-11);

    double wanted = 1;
    lame_view reversed = blank(order, order);
    FOR_ELEMENTS(a, i, j) {
        wanted *= i == j ? *lame_at(&l, i, i) * *lame_at(&l, i, i) : 1;
        *lame_at(&reversed, order - 1 - i, j) = *lame_at(&a, i, j);
    }
    REQUIRE(fabs(determinant(a) / wanted - 1) < 1e-10, "order %" PRId64, order);
    REQUIRE(fabs(determinant(reversed) / wanted - (order / 2 % 2 ? -1 : 1)) < 1e-10, "order %" PRId64, order);
    discard_samples();
}

static void try_without_lapack(void) {
    for_each_matrix(check_lu_and_qr);
    static const int64_t orders[] = {0, 1, 2, 7, 32, 33, 128, 130};
    for (size_t n = 0; n < COUNT_OF(orders); n++)
        check_chol_and_det(orders[n]);
    REQUIRE(determinant(lame_dense((double[]){1, 2, 3, 4, 5, 6, 7, 8, 9}, 3, 3)) == 0, "singular");
    REQUIRE(determinant(lame_dense((double[]){0x1p900, 0, 0, 0, 0x1p900, 0, 0, 0, 0x1p-1000}, 3, 3)) == 0x1p800, "out of range");
    REQUIRE(isnan(determinant(lame_dense((double[]){0, NAN, 0, 1}, 2, 2))), "NaN");
}

static void check_eigh(int64_t order) {
    lame_view half = dense_sample(order, order), a = combined(1, half, 1, lame_transposed(half));
    lame_matrix matrix = matrix_of(a), parts[3];
    lame_eigh(SITE, &parts[0], &parts[1], &matrix);
    lame_eigvals(SITE, &parts[2], &matrix);
    lame_view w = kept(parts[0]), v = kept(parts[1]), both = kept(parts[2]);
    require_rebuilt("V*diag(w)*V'", times(times(v, diagonal_matrix(w)), lame_transposed(v)), a);
    require_orthonormal("V", v);
    require_rebuilt("eigvals", both, times(w, lame_dense((double[]){1, 0}, 1, 2)));
    discard_samples();
}

static void try_lapack(void) {
    for_each_matrix(check_svd);
    for (int64_t order = 0; order < 100; order = 3 * order + 1)
        check_eigh(order);
    lame_matrix w;
    lame_eigvals(SITE, &w, &(lame_matrix){(double[]){1, -2, 0, 2, 1, 0, 5, 6, -3}, 3, 3});
    require_close("complex eigenvalues", kept(w), lame_dense((double[]){-3, 0, 1, -2, 1, 2}, 3, 2), 1e-14);
    discard_samples();
}

static lame_matrix refused, result;

static void call_chol(void) {
    lame_chol(SITE, &result, &refused);
}

static void call_eigvals(void) {
    lame_eigvals(SITE, &result, &refused);
}

static void require_refusal(void (*call)(void), lame_view a, const char *message) {
    refused = matrix_of(a);
    require_outcome(call, 1, message);
}

int main(void) {
    run_with_all_kernels(try_without_lapack);
    require_outcome(try_lapack, 0, "");
    require_refusal(call_chol, dense_sample(2, 3), "chol: the matrix must be square, but it is 2x3");
    require_refusal(call_chol, lame_dense((double[]){2, 1, 0, 2}, 2, 2), "not symmetric: [0, 1] is 1, but [1, 0] is 0");
    require_refusal(call_chol, lame_dense((double[]){1, 2, 2, 1}, 2, 2), "chol: the matrix is not positive definite");
    require_refusal(call_chol, combined(-1, identity(150), 0, identity(150)), "chol: the matrix is not positive definite");
    require_refusal(call_eigvals, blank(2, 2), "eigvals: the matrix holds a NaN or an infinity");
    hide_openblas();
    require_refusal(call_eigvals, dense_sample(2, 2), "eigvals needs LAPACK from OpenBLAS, which was not found");
}
