/* Calls from a host into a library. A failure jumps back to lame_call, which frees what the call allocated. A thread holds
 * nothing between calls, so that it can end, or the library be unloaded, with no destructor. */
#include "core/block.h"
#include "core/ending.h"
#include "core/memory.h"
#include "core/output.h"
#include "text/strings.h"

#if !defined(__wasm__)
#include <setjmp.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#if defined(_WIN32)
/* With no frame given, longjmp does not unwind, and so needs no tables from generated code. */
#define SET_RETURN_POINT(buffer) _setjmp(buffer, NULL)
#else
#define SET_RETURN_POINT(buffer) setjmp(buffer)
#endif

#define STACK_RESERVE (256 * LAME_KB)

/* What recursion may use on a stack that is not the thread's own, such as a coroutine's. */
#define UNKNOWN_STACK_BUDGET (32 * LAME_KB)

static _Thread_local struct {
    jmp_buf *return_point;
    int32_t status;
    uintptr_t stack_low, stack_high;
    char message[LAME_LONGEST_MESSAGE];
} thread;

static _Noreturn void return_to_host(int32_t status, lame_site site, const char *message, size_t length) {
    (void)snprintf(thread.message, sizeof thread.message / 2, "%s%s%s", site != NULL ? site : "", site != NULL ? ": " : "",
                   status == LAME_CALL_FAILED ? "runtime error: " : "");
    size_t used = strlen(thread.message);
    length = lame_cut_text(message, length, sizeof thread.message - used - 1);
    memcpy(thread.message + used, message, length);
    thread.message[used + length] = '\0';
    thread.status = status;
    longjmp(*thread.return_point, 1);
}

static uintptr_t choose_stack_limit(void) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (thread.stack_high == 0)
        lame_os_stack_bounds(&thread.stack_low, &thread.stack_high);
    if (here <= thread.stack_low || here > thread.stack_high)
        return here - UNKNOWN_STACK_BUDGET;
    uintptr_t room = here - thread.stack_low;
    return thread.stack_low + (room / 2 < STACK_RESERVE ? room / 2 : STACK_RESERVE);
}

static void require_cpu_once(const char *cpu_features) {
    static const char *_Atomic approved;
    if (approved != cpu_features) {
        lame_require_cpu(cpu_features);
        approved = cpu_features;
    }
}

static int32_t run_guarded(void (*body)(void *), void *context, const char *cpu_features) {
    jmp_buf return_point;
    jmp_buf *outer_point = thread.return_point;
    thread.return_point = &return_point;
    if (SET_RETURN_POINT(return_point) == 0) {
        require_cpu_once(cpu_features);
        body(context);
        lame_flush();
        thread.status = LAME_CALL_OK;
        thread.message[0] = '\0';
    }
    thread.return_point = outer_point;
    return thread.status;
}

int32_t lame_call(void (*body)(void *), void *context, void (*keep_globals)(void), const char *cpu_features) {
    char output_buffer[4 * LAME_KB];
    lame_block ring;
    lame_catcher outer_catcher = lame_current_catcher;
    uintptr_t outer_limit = lame_stack_limit;
    lame_block *outer_ring = lame_begin_tracking(&ring);
    lame_try_flush();
    lame_set_output_buffer(output_buffer, sizeof output_buffer);
    lame_current_catcher = return_to_host;
    lame_stack_limit = choose_stack_limit();

    int32_t status = run_guarded(body, context, cpu_features);
    if (status != LAME_CALL_OK) {
        if (keep_globals != NULL)
            keep_globals();
        lame_release_tracked();
    }

    lame_stack_limit = outer_limit;
    lame_current_catcher = outer_catcher;
    lame_set_output_buffer(NULL, 0);
    lame_end_tracking(outer_ring);
    lame_release_caches();
    return status;
}

const char *lame_call_message(void) {
    return thread.message;
}

lame_string *lame_import_string(lame_site site, const char *text) {
    return text == NULL ? lame_new_string(site, "", 0) : lame_new_string(site, text, strlen(text));
}

char *lame_export_string(lame_string *text) {
    return memmove(text, text->bytes, (size_t)text->length + 1);
}

void lame_free_result(void *result) {
    if (result != NULL)
        lame_destroy_block(lame_block_of(result));
}
#endif
