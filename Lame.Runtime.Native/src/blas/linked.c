/* OpenBLAS as part of the link. Only a program that names this binder pulls in this file, and the library with it. */
#include "routines.h"
#include "startup.h"

#define DECLARE(type, name, parameters) type name parameters;
#define DECLARE_OPTIONAL(type, name, parameters) __attribute__((weak)) type name parameters;
#define ADDRESS(type, name, parameters) name,

LAME_BLAS_ROUTINES(DECLARE)
LAME_THREADING_ROUTINES(DECLARE_OPTIONAL)

/* After the processor is known, and before OpenBLAS's own constructor, which has no priority. */
__attribute__((constructor(102))) static void prepare(void) {
    lame_prepare_openblas();
}

const lame_blas *lame_bind_linked_blas(void) {
    static const lame_blas routines = {LAME_BLAS_ROUTINES(ADDRESS) LAME_THREADING_ROUTINES(ADDRESS)};
    return &routines;
}
