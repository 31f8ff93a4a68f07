/* Standard output, buffered for each thread. With no buffer set, every write goes straight out. */
#ifndef LAME_CORE_OUTPUT_H
#define LAME_CORE_OUTPUT_H

#include "lame_runtime.h"

#include <stddef.h>

/* Null sets none. */
void lame_set_output_buffer(char *bytes, size_t capacity);

void lame_write_output(lame_site site, const char *bytes, size_t count);

/* As lame_flush, but a fault is only kept for the next one. There a closed pipe ends a program quietly, and any other fault is
 * an error at the latest print. */
void lame_try_flush(void);

#endif
