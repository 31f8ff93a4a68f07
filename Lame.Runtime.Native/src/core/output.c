#include "core/output.h"

#include "core/ending.h"
#include "core/failure.h"
#include "platform/platform.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { BUFFERING_UNDECIDED, BUFFERING_BY_LINE, BUFFERING_FULL } buffering;

typedef struct {
    char *bytes;
    size_t used, capacity;
    lame_site latest_site;
    buffering mode;
    int error;
} output_stream;

static _Thread_local output_stream output;

void lame_set_output_buffer(char *bytes, size_t capacity) {
    output = (output_stream){.bytes = bytes, .capacity = capacity};
}

static void send(const char *bytes, size_t count) {
    if (count == 0 || output.error != 0)
        return;
    /* What a C host has printed comes first. */
    if (lame_current_catcher != NULL)
        (void)fflush(stdout);
    output.error = lame_os_write(lame_os_standard_file(LAME_STANDARD_OUTPUT), bytes, count);
}

void lame_try_flush(void) {
    send(output.bytes, output.used);
    output.used = 0;
}

void lame_flush(lame_site site) {
    lame_try_flush();
    if (output.error == EPIPE && lame_current_catcher == NULL)
        _Exit(0);
    if (output.error != 0)
        lame_failf(output.latest_site != NULL ? output.latest_site : site, "cannot write to standard output: %s",
                   lame_error_text(output.error));
}

void lame_write_output(lame_site site, const char *bytes, size_t count) {
    output.latest_site = site;
    if (count >= output.capacity - output.used) {
        lame_flush(site);
        if (count >= output.capacity) {
            send(bytes, count);
            lame_flush(site);
            return;
        }
    }
    memcpy(output.bytes + output.used, bytes, count);
    output.used += count;
    if (output.mode == BUFFERING_UNDECIDED)
        output.mode = lame_os_is_terminal(lame_os_standard_file(LAME_STANDARD_OUTPUT)) ? BUFFERING_BY_LINE : BUFFERING_FULL;
    if (output.mode == BUFFERING_BY_LINE && memchr(bytes, '\n', count) != NULL)
        lame_flush(site);
}
