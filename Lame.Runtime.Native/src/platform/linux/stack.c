/* A program runs on a stack of its own. Untouched pages cost nothing, and unlike the process's stack it neither depends on
 * `ulimit -s` nor can fail to grow under `ulimit -v`. */
#include "lame_runtime.h"
#include "platform/platform.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

#define LARGEST_STACK (512 * LAME_MB)
#define SMALLEST_STACK (2 * LAME_MB)

/* Kept below the limit for the runtime and OpenBLAS, whose threaded routines have frames of half a megabyte. */
#define RESERVE LAME_MB

static size_t at_most(size_t size, uint64_t bound) {
    return bound < size ? (size_t)bound : size;
}

static size_t within_limit(size_t size, int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? at_most(size, limit.rlim_cur / 8) : size;
}

static size_t choose_stack_size(void) {
    size_t size = at_most(LARGEST_STACK, lame_os_total_memory() / 4);
    size = within_limit(within_limit(size, RLIMIT_AS), RLIMIT_DATA);
    return size < SMALLEST_STACK ? SMALLEST_STACK : size / LAME_PAGE * LAME_PAGE;
}

#if LAME_SANITIZED
/* AddressSanitizer follows threads, but not a switch of stacks. */
static void *run_thread(void *program) {
    uintptr_t low = 0;
    uintptr_t high = 0;
    if (lame_os_stack_bounds(&low, &high))
        lame_stack_limit = low + RESERVE;
    (*(void (**)(void))program)();
    return NULL;
}

bool lame_os_run(void (*program)(void)) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, choose_stack_size());
    bool has_run = pthread_create(&thread, &attributes, run_thread, (void *)&program) == 0 && pthread_join(thread, NULL) == 0;
    pthread_attr_destroy(&attributes);
    return has_run;
}
#else
#if defined(__x86_64__)
#define RETURN_ADDRESS "rip"
#elif defined(__aarch64__)
#define RETURN_ADDRESS "x30"
#else
#define RETURN_ADDRESS "ra"
#endif

static void (*program_to_run)(void);

/* With no return address, this is where a debugger's backtrace ends. */
static __attribute__((disable_tail_calls)) void run_outermost(void) {
    __asm__ volatile(".cfi_undefined " RETURN_ADDRESS);
    program_to_run();
}

bool lame_os_run(void (*program)(void)) {
    program_to_run = program;
    for (size_t size = choose_stack_size(); size >= SMALLEST_STACK; size /= 2) {
        char *stack = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
        if (stack == MAP_FAILED)
            continue;
        mprotect(stack, LAME_PAGE, PROT_NONE);
        /* Deep recursion is mostly page faults; a program that stays near the top keeps its small pages. */
        madvise(stack + LAME_PAGE, size - SMALLEST_STACK, MADV_HUGEPAGE);
        lame_stack_limit = (uintptr_t)stack + RESERVE;

        ucontext_t caller;
        ucontext_t callee;
        getcontext(&callee);
        callee.uc_stack = (stack_t){.ss_sp = stack, .ss_size = size};
        callee.uc_link = &caller;
        makecontext(&callee, run_outermost, 0);
        return swapcontext(&caller, &callee) == 0;
    }
    return false;
}
#endif

bool lame_os_stack_bounds(uintptr_t *low, uintptr_t *high) {
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return false;
    void *start = NULL;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &start, &size);
    pthread_attr_destroy(&attributes);
    *high = (uintptr_t)start + size;
    *low = *high - at_most(size, LARGEST_STACK); /* under `ulimit -s unlimited` it is all of the address space */
    return true;
}
