/* OpenBLAS as a shared library that is loaded at the first large operation. */
#include "blas/routines.h"
#include "blas/startup.h"

#include <dlfcn.h>
#include <stdlib.h>

#define LOOK_UP(type, name, parameters) routines.name = (__typeof__(routines.name))dlsym(library, #name);
#define AND_IS_FOUND(type, name, parameters) &&routines.name

static void *open_library(void) {
    const char *named = secure_getenv("LAME_OPENBLAS");
    lame_environment_changes changes = lame_prepare_openblas();
    void *library = dlopen(named && *named != '\0' ? named : "libopenblas.so.0", RTLD_LAZY | RTLD_LOCAL);
    lame_restore_environment(&changes);
    return library;
}

const lame_blas *lame_bind_loaded_blas(void) {
    static lame_blas routines;
    void *library = open_library();
    if (!library)
        return NULL;
    LAME_BLAS_ROUTINES(LOOK_UP)
    LAME_THREADING_ROUTINES(LOOK_UP)
    return true LAME_BLAS_ROUTINES(AND_IS_FOUND) ? &routines : NULL;
}
