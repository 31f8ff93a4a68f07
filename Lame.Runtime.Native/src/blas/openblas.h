/* Reaching OpenBLAS, which is bound when it is first asked for. */
#ifndef LAME_BLAS_OPENBLAS_H
#define LAME_BLAS_OPENBLAS_H

#include "routines.h"
#include "views/view.h"

/* For work that the built-in kernels can do too. Null where they must: the program was built without OpenBLAS, the library is
 * missing (which is said once), or a limit on memory leaves it no room. */
const lame_blas *lame_openblas(void);

/* For work that only LAPACK does. Fails in the name of `function` instead. */
const lame_blas *lame_require_lapack(lame_site site, const char *function);

/* A general view as BLAS takes it: a row-major array, or the transpose of one. */
typedef struct {
    double *data, *copy; /* the caller frees `copy`, which is null unless the strides did not suit */
    int stride, transpose;
} lame_blas_operand;

lame_blas_operand lame_blas_operand_of(lame_site site, const lame_view *a);

/* LAPACK's work array. Given this size, a routine only writes the size that it wants into the first element. */
enum { LAME_SIZE_QUERY = -1 };

typedef struct {
    double *data;
    int size;
} lame_workspace;

lame_workspace lame_allocate_workspace(lame_site site, double size);

#endif
