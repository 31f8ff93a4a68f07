/* The routines of OpenBLAS that the runtime calls. Its integers have 32 bits. LAPACK is reached by its Fortran names, which take
 * every argument by address, and then the length of each character argument. */
#ifndef LAME_BLAS_ROUTINES_H
#define LAME_BLAS_ROUTINES_H

#include "lame_runtime.h"

#include <stddef.h>

enum {
    CBLAS_ROW_MAJOR = 101,
    CBLAS_AS_IS = 111,
    CBLAS_TRANSPOSED = 112,
    CBLAS_UPPER = 121,
    CBLAS_LOWER = 122,
    CBLAS_STORED_DIAGONAL = 131,
    CBLAS_UNIT_DIAGONAL = 132,
    CBLAS_LEFT = 141,
    CBLAS_RIGHT = 142,
};

// clang-format off
#define LAME_TRIANGULAR_PARAMETERS                                                                                               \
    (int layout, int side, int triangle, int transpose, int diagonal, int m, int n, double alpha, const double *a, int lda,      \
     double *b, int ldb)

#define LAME_BLAS_ROUTINES(X)                                                                                                    \
    X(void, cblas_dgemm, (int layout, int transpose_a, int transpose_b, int m, int n, int k, double alpha, const double *a,      \
                          int lda, const double *b, int ldb, double beta, double *c, int ldc))                                   \
    X(void, cblas_dgemv, (int layout, int transpose, int m, int n, double alpha, const double *a, int lda, const double *x,      \
                          int x_step, double beta, double *y, int y_step))                                                       \
    X(void, cblas_dsymv, (int layout, int triangle, int n, double alpha, const double *a, int lda, const double *x, int x_step,  \
                          double beta, double *y, int y_step))                                                                   \
    X(void, cblas_dsyrk, (int layout, int triangle, int transpose, int n, int k, double alpha, const double *a, int lda,         \
                          double beta, double *c, int ldc))                                                                      \
    X(void, cblas_dsyr2k, (int layout, int triangle, int transpose, int n, int k, double alpha, const double *a, int lda,        \
                           const double *b, int ldb, double beta, double *c, int ldc))                                           \
    X(void, cblas_dtrmm, LAME_TRIANGULAR_PARAMETERS)                                                                             \
    X(void, cblas_dtrsm, LAME_TRIANGULAR_PARAMETERS)                                                                             \
    X(void, dgetrf_, (const int *m, const int *n, double *a, const int *lda, int *pivots, int *info))                            \
    X(void, dpotrf_, (const char *triangle, const int *n, double *a, const int *lda, int *info, size_t))                         \
    X(void, dgeqrf_, (const int *m, const int *n, double *a, const int *lda, double *taus, double *work, const int *work_size,   \
                      int *info))                                                                                                \
    X(void, dgeqp3_, (const int *m, const int *n, double *a, const int *lda, int *columns, double *taus, double *work,           \
                      const int *work_size, int *info))                                                                          \
    X(void, dgesdd_, (const char *job, const int *m, const int *n, double *a, const int *lda, double *s, double *u,              \
                      const int *ldu, double *vt, const int *ldvt, double *work, const int *work_size, int *integers, int *info, \
                      size_t))                                                                                                   \
    X(void, dsyevd_, (const char *job, const char *triangle, const int *n, double *a, const int *lda, double *w, double *work,   \
                      const int *work_size, int *integers, const int *integer_count, int *info, size_t, size_t))                 \
    X(void, dgeev_, (const char *left_job, const char *right_job, const int *n, double *a, const int *lda, double *real,         \
                     double *imaginary, double *left, const int *ldl, double *right, const int *ldr, double *work,               \
                     const int *work_size, int *info, size_t, size_t))

/* Each is null where OpenBLAS was built without it. */
#define LAME_THREADING_ROUTINES(X)                                                                                               \
    X(int, openblas_get_parallel, (void))                                                                                        \
    X(int, openblas_get_num_threads, (void))                                                                                     \
    X(int, gotoblas_pthread, (int count, void (*routine)(void *), void *arguments, int stride))

// NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are parts of a declaration
#define LAME_ROUTINE_FIELD(type, name, parameters) type (*name) parameters;
// clang-format on

struct lame_blas {
    LAME_BLAS_ROUTINES(LAME_ROUTINE_FIELD)
    LAME_THREADING_ROUTINES(LAME_ROUTINE_FIELD)
};

#endif
