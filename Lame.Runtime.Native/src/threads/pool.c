/* Each thread has a share of the tasks, the same from one loop to the next so that its data stays in its cache, and then helps
 * with the others'. The caller never waits for a worker that has not joined in, so a worker that is asleep, that could not be
 * created or that a fork left behind costs only its help. */
#include "pool.h"

#include "system.h"

#include <stdlib.h>

/* An idle worker yields this often, some hundreds of microseconds in all, before it sleeps. */
enum { IDLE_YIELDS = 1000 };

/* `attendance` is twice the number of workers inside the job, plus 1 while more may join. */
enum { OPEN = 1, ONE_WORKER = 2 };

typedef struct {
    _Alignas(64) atomic_llong next;
    int64_t end;
} share;

static struct {
    lame_task task;
    void *context;
    int threads;
    share shares[LAME_MOST_THREADS];
} job;

static atomic_flag is_busy = ATOMIC_FLAG_INIT;
static atomic_uint generation, attendance, sleepers;
static atomic_int numbered_workers, thread_count, lent_count;
static _Atomic(lame_thread_lender) lender;

int lame_threads_named_by(const char *variable) {
    const char *text = getenv(variable);
    long count = text ? strtol(text, NULL, 10) : 0;
    if (count < 0)
        return 0;
    return count < LAME_MOST_THREADS ? (int)count : LAME_MOST_THREADS;
}

int lame_thread_count(void) {
    int count = atomic_load_explicit(&thread_count, memory_order_relaxed);
    if (count == 0) {
        count = lame_threads_named_by(LAME_THREADS_VARIABLE);
        count = count > 0 ? count : lame_threads_named_by("OMP_NUM_THREADS");
        count = count > 0 ? count : lame_processor_count();
        count = count < 1 ? 1 : count;
        count = count < LAME_MOST_THREADS ? count : LAME_MOST_THREADS;
        atomic_store_explicit(&thread_count, count, memory_order_relaxed);
    }
    return count;
}

void lame_borrow_threads(lame_thread_lender new_lender, int count) {
    atomic_store(&lent_count, count);
    atomic_store(&lender, new_lender);
}

static void work_from(void *own_share) {
    int own = (int)((share *)own_share - job.shares);
    for (int turn = 0; turn < job.threads; turn++) {
        share *current = &job.shares[(own + turn) % job.threads];
        for (int64_t index; (index = atomic_fetch_add_explicit(&current->next, 1, memory_order_relaxed)) < current->end;)
            job.task(job.context, index);
    }
}

static unsigned await_job(unsigned last) {
    for (int i = 0; i < IDLE_YIELDS && atomic_load(&generation) == last; i++)
        lame_yield_thread();
    while (atomic_load(&generation) == last) {
        atomic_fetch_add(&sleepers, 1);
        lame_sleep_on(&generation, last);
        atomic_fetch_sub(&sleepers, 1);
    }
    return atomic_load(&generation);
}

static bool join_job(void) {
    unsigned seen = atomic_load(&attendance);
    while (seen & OPEN) {
        if (atomic_compare_exchange_weak(&attendance, &seen, seen + ONE_WORKER))
            return true;
    }
    return false;
}

static void serve(void) {
    share *own = &job.shares[atomic_fetch_add(&numbered_workers, 1) + 1];
    for (unsigned last = 0;;) {
        last = await_job(last);
        if (join_job()) {
            work_from(own);
            atomic_fetch_sub(&attendance, ONE_WORKER);
        }
    }
}

static void run_on_own_threads(void) {
    static bool has_started;
    if (!has_started) {
        has_started = true;
        int running = 1;
        while (running < lame_thread_count() && lame_start_thread(serve))
            running++;
    }
    atomic_store(&attendance, OPEN);
    atomic_fetch_add(&generation, 1);
    if (atomic_load(&sleepers) > 0)
        lame_wake_all(&generation);
    work_from(&job.shares[0]);
    atomic_fetch_sub(&attendance, OPEN);
    while (atomic_load(&attendance) != 0)
        lame_yield_thread();
}

static void run_shared(lame_task task, void *context, int64_t count) {
    lame_thread_lender lend = atomic_load(&lender);
    int threads = lame_thread_count();
    if (lend && atomic_load(&lent_count) < threads)
        threads = atomic_load(&lent_count);
    job.task = task;
    job.context = context;
    job.threads = count < threads ? (int)count : threads;
    for (int i = 0; i < job.threads; i++) {
        atomic_store_explicit(&job.shares[i].next, count * i / job.threads, memory_order_relaxed);
        job.shares[i].end = count * (i + 1) / job.threads;
    }
    if (lend)
        lend(job.threads, work_from, job.shares, sizeof(share));
    else
        run_on_own_threads();
}

void lame_run_tasks(lame_task task, void *context, int64_t count, int64_t work) {
    /* While one of a host's threads has the pool, the others work alone. */
    if (count > 1 && work >= LAME_PARALLEL_WORK && lame_thread_count() > 1 && !atomic_flag_test_and_set(&is_busy)) {
        run_shared(task, context, count);
        atomic_flag_clear(&is_busy);
        return;
    }
    for (int64_t index = 0; index < count; index++)
        task(context, index);
}
