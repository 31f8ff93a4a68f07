/* The exact determinant of a matrix of integers, by Bareiss's elimination, in which every entry is a minor and every division
 * leaves no remainder. */
#include "core/failure.h"
#include "core/memory.h"

static void swap_rows(int64_t *a, int64_t *b, int64_t length) {
    for (int64_t j = 0; j < length; j++) {
        int64_t kept = a[j];
        a[j] = b[j];
        b[j] = kept;
    }
}

/* False where a minor does not fit in 64 bits. */
static bool eliminate(int64_t *a, int64_t n, int64_t *determinant) {
    int64_t previous = 1;
    int64_t sign = 1;
    for (int64_t k = 0; k < n; k++) {
        int64_t pivot = k;
        while (pivot < n && a[pivot * n + k] == 0)
            pivot++;
        if (pivot == n) {
            *determinant = 0;
            return true;
        }
        if (pivot != k) {
            swap_rows(a + k * n, a + pivot * n, n);
            sign = -sign;
        }
        for (int64_t i = k + 1; i < n; i++) {
            for (int64_t j = k + 1; j < n; j++) {
                __int128 minor = ((__int128)a[i * n + j] * a[k * n + k] - (__int128)a[i * n + k] * a[k * n + j]) / previous;
                if (minor > INT64_MAX || minor < -INT64_MAX)
                    return false;
                a[i * n + j] = (int64_t)minor;
            }
        }
        previous = a[k * n + k];
    }
    *determinant = sign * previous;
    return true;
}

void lame_integer_det(lame_site site, int64_t *result, const lame_matrix *a) {
    int64_t n = a->rows;
    if (a->cols != n)
        lame_failf(site, "det needs a square matrix, but this one is %" PRId64 "x%" PRId64, n, a->cols);
    int64_t *entries = lame_allocate_items(site, n * n, sizeof *entries);
    for (int64_t i = 0; i < n * n; i++)
        entries[i] = (int64_t)a->data[i];
    bool fits = eliminate(entries, n, result) && *result >= INT32_MIN && *result <= INT32_MAX;
    lame_release(entries);
    if (!fits)
        lame_failf(site, "integer overflow in det; for a real determinant, write `(1.0 * a).det()`");
}
