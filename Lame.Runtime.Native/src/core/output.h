/* Standard output, buffered for each thread. With no buffer set, every write goes straight out. */
#ifndef LAME_CORE_OUTPUT_H
#define LAME_CORE_OUTPUT_H

#include "lame_runtime.h"

#include <stddef.h>

/* The old buffer, if any, must be flushed first. */
void lame_set_output_buffer(char *bytes, size_t capacity);

void lame_write_output(lame_site site, const char *bytes, size_t count);

/* A closed pipe ends a program quietly. Any other fault is an error at the latest print. */
void lame_flush(void);

/* Never fails: a fault is kept for the next lame_flush. */
void lame_try_flush(void);

#endif
