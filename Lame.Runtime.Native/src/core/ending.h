/* How a run ends early: a program leaves the process, and a library call returns to its host. */
#ifndef LAME_CORE_ENDING_H
#define LAME_CORE_ENDING_H

#include "lame_runtime.h"

#include <stddef.h>

enum { LAME_LONGEST_MESSAGE = 2048 };

/* Set for the length of a library call. It does not return. */
typedef void (*lame_catcher)(int32_t status, lame_site site, const char *message, size_t length);
extern _Thread_local lame_catcher lame_current_catcher;

/* Has `clean_up(resource)` run if this thread fails, for what is not memory. There is one at a time; null cancels it. */
void lame_on_failure(void (*clean_up)(void *), void *resource);

/* A run-time error whose message is any bytes, of any length. */
_Noreturn void lame_fail_with_text(lame_site site, const char *message, size_t length);

/* Fails if this CPU lacks one of the features. */
void lame_require_cpu(const char *cpu_features);

/* The words for an errno value, the same on every target for the common ones. */
const char *lame_error_text(int error);

#endif
