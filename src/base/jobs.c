/*
 * Jobs are posted on a board. The thread that posts them works through them, and so does any
 * helper that has nothing else to do. Helpers are an OpenMP team, but wait here, where they can
 * sleep: OpenMP's own waiting spins, at the cost of whoever shares the cores.
 *
 * libgomp keeps a team's threads for as long as the thread that started it lives, and hangs if that
 * thread forks and starts another. So each team is started by a host thread of its own, and ends
 * with it. Nothing is left running between calls, and a forked child starts afresh.
 */
#include "base/jobs.h"

#include <ctype.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>

#include "base/array.h"
#include "base/system.h"

/* The next jobs often come sooner than a sleeper would wake. */
enum { YIELDS_BEFORE_SLEEP = 100 };

typedef struct posting {
    atomic_size_t next;
    size_t count;
    job_function *run;
    void *context;
    int workers, workers_taken, helpers_at_work;
    int depth; /* how many postings it lies within, plus 1 */
    struct posting *older;
} posting;

typedef struct {
    int size;
    bool is_started, has_host, is_dismissed;
    pthread_t host;
    pthread_mutex_t lock;
    pthread_cond_t changed, dismissed;
    atomic_uint changes;
    posting *newest;
} thread_pool;

static _Thread_local thread_pool *own_pool;
static _Thread_local int own_depth;

static void work_through(posting *p, int worker) {
    int depth = own_depth;
    own_depth = p->depth;
    for (size_t job; (job = atomic_fetch_add(&p->next, 1)) < p->count;)
        p->run(p->context, job, worker);
    own_depth = depth;
}

/* The next three are called with the lock held. */

static void announce(thread_pool *pool) {
    pool->changes++;
    pthread_cond_broadcast(&pool->changed);
}

static void await_change(thread_pool *pool) {
    unsigned seen = pool->changes;
    pthread_mutex_unlock(&pool->lock);
    for (int i = 0; i < YIELDS_BEFORE_SLEEP && pool->changes == seen; i++)
        sched_yield();
    pthread_mutex_lock(&pool->lock);
    while (pool->changes == seen)
        pthread_cond_wait(&pool->changed, &pool->lock);
}

/* Takes the outermost jobs that lie deeper than `depth`. A thread that waits for its own posting
 * must not get caught up in work as long as that or longer. */
static void help_or_wait(thread_pool *pool, int depth) {
    posting *best = NULL;
    for (posting *p = pool->newest; p; p = p->older)
        if (p->depth > depth && p->next < p->count && p->workers_taken < p->workers &&
            (!best || p->depth <= best->depth))
            best = p;
    if (!best) {
        await_change(pool);
        return;
    }
    int worker = best->workers_taken++;
    best->helpers_at_work++;
    pthread_mutex_unlock(&pool->lock);
    work_through(best, worker);
    pthread_mutex_lock(&pool->lock);
    if (--best->helpers_at_work == 0)
        announce(pool);
}

static void serve(thread_pool *pool, bool is_stand_in) {
    own_pool = pool;
    pthread_mutex_lock(&pool->lock);
    while (!pool->is_dismissed) {
        if (is_stand_in)
            pthread_cond_wait(&pool->dismissed, &pool->lock);
        else
            help_or_wait(pool, 0);
    }
    pthread_mutex_unlock(&pool->lock);
    own_pool = NULL;
}

static void *pass_gate(void *gate) {
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

/* The stack that OpenMP gives its threads, in kilobytes unless a letter follows; 0 for the usual.
 */
static size_t team_stack_size(void) {
    static const char UNITS[] = "bkmg";
    const char *setting = getenv("OMP_STACKSIZE");
    setting = setting ? setting : getenv("GOMP_STACKSIZE");
    if (!setting)
        return 0;
    char *end;
    size_t size = strtoull(setting, &end, 10);
    end += strspn(end, " \t");
    const char *unit = strchr(UNITS, *end ? tolower((unsigned char)*end) : 'k');
    return unit ? size << 10 * (unit - UNITS) : 0;
}

/* libgomp ends the process if it cannot start a thread, so that is tried here first. One that has
 * ended may count against a limit for a moment yet, so twice as many are tried. */
static int threads_to_be_had(int wanted) {
    pthread_t threads[2 * MAX_THREADS];
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    int started = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return 0;
    size_t stack_size = team_stack_size();
    if (stack_size > 0)
        pthread_attr_setstacksize(&attributes, stack_size);
    pthread_mutex_lock(&gate);
    while (started < 2 * wanted &&
           pthread_create(&threads[started], &attributes, pass_gate, &gate) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    pthread_mutex_unlock(&gate);
    for (int i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    pthread_mutex_destroy(&gate);
    return started / 2;
}

/* Where threads are bound, the host is on the core of the thread that it works for, and only stands
 * in for that one. Elsewhere it helps: a team that outnumbers the cores is slow to start. */
static void *host_team(void *argument) {
    thread_pool *pool = argument;
    int stand_ins = omp_get_proc_bind() != omp_proc_bind_false;
#pragma omp parallel num_threads(1 + threads_to_be_had(pool->size - 2 + stand_ins))
    serve(pool, omp_get_thread_num() < stand_ins);
    /* This joins the team's threads. Otherwise libgomp detaches them, and one that is still ending
     * when the caller forks can leave the child a lock that nobody releases. */
    omp_pause_resource_all(omp_pause_soft);
    return NULL;
}

/* macOS gives a thread a stack of only 512 KB, which is too little for drawing. */
static bool start_host(thread_pool *pool) {
    enum { LEAST_STACK = 2 << 20 };
    pthread_attr_t attributes;
    size_t size = 0;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    if (pthread_attr_getstacksize(&attributes, &size) == 0 && size < LEAST_STACK)
        pthread_attr_setstacksize(&attributes, LEAST_STACK);
    const bool has_started = pthread_create(&pool->host, &attributes, host_team, pool) == 0;
    pthread_attr_destroy(&attributes);
    return has_started;
}

static void post(thread_pool *pool, posting *p) {
    pthread_mutex_lock(&pool->lock);
    if (!pool->is_started)
        pool->has_host = start_host(pool);
    pool->is_started = true;
    p->older = pool->newest;
    pool->newest = p;
    announce(pool);
    pthread_mutex_unlock(&pool->lock);

    work_through(p, 0);

    pthread_mutex_lock(&pool->lock);
    while (p->helpers_at_work > 0)
        help_or_wait(pool, p->depth);
    posting **link = &pool->newest;
    while (*link != p)
        link = &(*link)->older;
    *link = p->older;
    pthread_mutex_unlock(&pool->lock);
}

static void post_to_own_pool(void *p) {
    if (own_pool)
        post(own_pool, p);
}

static void work_in_callers_team(posting *p) {
#pragma omp taskgroup
    {
        for (int worker = 1; worker < p->workers && (size_t)worker < p->count; worker++) {
#pragma omp task firstprivate(p, worker)
            work_through(p, worker);
        }
        work_through(p, 0);
    }
}

static void dismiss(thread_pool *pool) {
    pthread_mutex_lock(&pool->lock);
    pool->is_dismissed = true;
    announce(pool);
    pthread_cond_signal(&pool->dismissed);
    pthread_mutex_unlock(&pool->lock);
    pthread_join(pool->host, NULL);
}

void jobs_with_pool(int threads, void (*work)(void *context), void *context) {
    if (own_pool || omp_in_parallel()) {
        work(context);
        return;
    }
    thread_pool pool = {threads, .lock = PTHREAD_MUTEX_INITIALIZER,
                        .changed = PTHREAD_COND_INITIALIZER, .dismissed = PTHREAD_COND_INITIALIZER};
    own_pool = &pool;
    work(context);
    own_pool = NULL;
    if (pool.has_host)
        dismiss(&pool);
    pthread_cond_destroy(&pool.changed);
    pthread_cond_destroy(&pool.dismissed);
    pthread_mutex_destroy(&pool.lock);
}

void jobs_run(int workers, size_t count, job_function *run, void *context) {
    posting p = {0, count, run, context, workers, .workers_taken = 1, .depth = own_depth + 1};
    if (workers == 1 || count <= 1 || (own_pool && own_pool->size == 1))
        work_through(&p, 0);
    else if (!own_pool && omp_in_parallel())
        work_in_callers_team(&p);
    else
        jobs_with_pool(workers, post_to_own_pool, &p);
}

static int quota;

static void read_quota(void) {
    quota = getenv("OMP_NUM_THREADS") ? 0 : system_processor_quota("");
}

int jobs_worker_count(int wanted) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (wanted <= 0) {
        pthread_once(&once, read_quota);
        wanted = quota > 0 ? MIN(quota, omp_get_max_threads()) : omp_get_max_threads();
    }
    return MIN(wanted, MAX_THREADS);
}
