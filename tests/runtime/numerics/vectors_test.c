/* sort, argmin and argmax. */
#include "samples.h"

static int ascending(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return isnan(a) || isnan(b) ? !!isnan(a) - !!isnan(b) : (a > b) - (a < b);
}

static void check_sort(int64_t count, bool are_whole) {
    static const double specials[] = {NAN, -NAN, INFINITY, -INFINITY, 0, DBL_TRUE_MIN, -DBL_MAX};
    lame_view v = dense_sample(1, count);
    for (int64_t i = 0; i < count; i++) {
        if (are_whole)
            v.data[i] = (double)below(9);
        else if (below(4) == 0)
            v.data[i] = specials[below(COUNT_OF(specials))];
    }
    lame_matrix matrix = matrix_of(v), sorted;
    lame_sort(SITE, &sorted, &matrix);
    qsort(v.data, (size_t)count, sizeof(double), ascending);
    require_close("sorted", kept(sorted), v, 0);
    discard_samples();
}

static void check_extremes(lame_matrix v, double least, double greatest) {
    double found[2];
    lame_argmin(SITE, &found[0], &v);
    lame_argmax(SITE, &found[1], &v);
    REQUIRE(found[0] == least && found[1] == greatest, "%g and %g", found[0], found[1]);
}

static void find_in_nothing(void) {
    check_extremes(matrix_of(blank(0, 1)), 0, 0);
}

int main(void) {
    static const int64_t counts[] = {0, 1, 2, 79, 80, 5000};
    for (size_t n = 0; n < 2 * COUNT_OF(counts); n++)
        check_sort(counts[n / 2], n % 2);
    check_extremes((lame_matrix){(double[]){3, -1, 7, -1, 7}, 5, 1}, 1, 2);
    check_extremes((lame_matrix){(double[]){3, NAN, 7, NAN}, 1, 4}, 1, 1);
    check_extremes((lame_matrix){(double[]){INFINITY, INFINITY}, 1, 2}, 0, 0);
    require_outcome(find_in_nothing, 1, "argmin: the vector is empty");
}
