/* Run-time errors and warnings that the runtime itself words. */
#ifndef LAME_CORE_FAILURE_H
#define LAME_CORE_FAILURE_H

#include "lame_runtime.h"

#include <inttypes.h>
#include <stdbool.h>

#define LAME_PRINTF(format_index, first_argument) __attribute__((format(printf, format_index, first_argument)))

/* Ends the program, or in a library the host's call. Only the thread that runs generated code's statements may fail, never a
 * worker, and not while it holds a lock or memory from malloc. Print an int64_t with PRId64. */
_Noreturn void lame_failf(lame_site site, const char *format, ...) LAME_PRINTF(2, 3);

/* Writes "site: warning: ..." on standard error, unless this site has warned before. */
void lame_warn_once(lame_site site, const char *format, ...) LAME_PRINTF(2, 3);

/* Writes one line on standard error, after what the program has printed so far. */
void lame_notice(const char *format, ...) LAME_PRINTF(1, 2);

/* A number as messages show it, in full if whole and else with 17 digits: lame_failf(site, "%s", lame_show(x).text). */
typedef struct {
    char text[32];
} lame_shown;
lame_shown lame_show(double value);

/* For checking a count or an index. */
static inline bool lame_is_whole_up_to(double value, int highest) {
    return value >= 0 && value <= highest && value == (int)value;
}

#endif
