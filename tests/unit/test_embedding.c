/* The library within another program: forks, quotas, bands of rows, and being told to stop. */
#include <ftw.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/jobs.h"
#include "base/system.h"
#include "support/masks.h"

enum { SIDE = 1500, PAGES = 3 };

typedef struct {
    atomic_int held;
    int32_t failing_row;
} stripes;

/* Page p has p + 1 upright stripes, in every second byte of one row that all rows share. */
static bool read_stripes(void *context, size_t page, int32_t y, int32_t rows, mlp_band *band) {
    stripes *s = context;
    if (y + rows > s->failing_row)
        return false;
    uint8_t *row = calloc(SIDE, 2);
    for (size_t i = 0; i <= page; i++)
        row[4 * i] = row[4 * i + 3] = 1;
    *band = (mlp_band){row, 0, 2, row};
    s->held++;
    return true;
}

static void release_stripes(void *context, const mlp_band *band) {
    free(band->handle);
    ((stripes *)context)->held--;
}

static bool always(void *context) {
    (void)context;
    return true;
}

/* Whether the status is as wanted, the measurements are right, and every band was given back. */
static bool measures_stripes(int32_t band_height, int32_t failing_row, mlp_options options,
                             mlp_status wanted) {
    stripes s = {0, failing_row};
    const mlp_band_source source = {sizeof source, MLP_UINT8,    false,           SIDE, SIDE, PAGES,
                                    band_height,   read_stripes, release_stripes, &s};
    mlp_image *image;
    mlp_result *results[PAGES] = {0};
    bool ok = mlp_image_from_bands(&source, &image, NULL) == MLP_OK &&
              mlp_measure_pages(image, 0, PAGES, &options, results, NULL, NULL) == wanted;
    for (int i = 0; i < PAGES; i++) {
        ok =
            ok && (wanted ? !results[i]
                          : mlp_result_total(results[i], "mlp_length") == (i + 1) * 2 * (SIDE - 1));
        mlp_result_free(results[i]);
    }
    mlp_image_free(image);
    return ok && s.held == 0;
}

static const mlp_options THREADED = {sizeof THREADED, .threads = 4};

TEST(bands_of_any_height) {
    for (int32_t height = 0; height < 2 * SIDE; height = 7 * height + 1) {
        assert_true(measures_stripes(height, SIDE, THREADED, MLP_OK));
        assert_true(measures_stripes(height, 1000, THREADED, MLP_ERROR_STOPPED));
    }
}

TEST(the_caller_can_stop_it) {
    mlp_options options = THREADED;
    options.must_stop = always;
    assert_true(measures_stripes(0, SIDE, options, MLP_ERROR_STOPPED));
}

TEST(a_forked_child_can_measure) {
    assert_true(measures_stripes(0, SIDE, THREADED, MLP_OK));
    pid_t child = fork();
    if (child == 0) {
        alarm(120);
        _exit(!measures_stripes(0, SIDE, THREADED, MLP_OK));
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static pthread_key_t thread_mark;
static atomic_int marked_threads, jobs_begun;

/* Runs as a thread ends, slowly enough that a caller who does not wait for it is noticed. */
static void unmark_thread(void *mark) {
    (void)mark;
    nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    marked_threads--;
}

/* Each job waits for the others, so that each has a thread of its own. */
static void mark_thread(void *context, size_t job, int worker) {
    (void)job;
    if (worker > 0 && pthread_setspecific(thread_mark, context) == 0)
        marked_threads++;
    for (jobs_begun++; jobs_begun < THREADED.threads;)
        sched_yield();
}

/* A thread that is still ending may hold a lock, which a forked child would inherit. */
TEST(no_thread_outlives_a_call) {
#if defined(__clang__) || !defined(_OPENMP)
    skip(); /* LLVM's runtime keeps its threads asleep, and without OpenMP there are none */
#endif
    assert_int_equal(pthread_key_create(&thread_mark, unmark_thread), 0);
    for (int round = 0; round < 5; round++) {
        jobs_begun = 0;
        jobs_run(THREADED.threads, (size_t)THREADED.threads, mark_thread, &thread_mark);
        assert_int_equal(marked_threads, 0);
    }
}

static void write_under(const char *root, const char *name, const char *content) {
    char path[200];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(content, file);
    fclose(file);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

TEST(the_tightest_processor_quota_counts) {
#ifdef MLP_PORTABLE
    skip();
#endif
    char root[] = "/tmp/mlp-quota-XXXXXX";
    assert_non_null(mkdtemp(root));
    write_under(root, "proc/self/cgroup", "0::/job/step\n");
    write_under(root, "sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
    assert_int_equal(system_processor_quota(root), 0);
    write_under(root, "sys/fs/cgroup/cpu.max", "800000 100000\n");
    write_under(root, "sys/fs/cgroup/job/cpu.max", "250000 100000\n");
    assert_int_equal(system_processor_quota(root), 3);
    write_under(root, "proc/self/cgroup", "3:cpuset,cpu:/\n");
    write_under(root, "sys/fs/cgroup/cpuset,cpu/cpu.cfs_quota_us", "500000\n");
    write_under(root, "sys/fs/cgroup/cpuset,cpu/cpu.cfs_period_us", "100000\n");
    assert_int_equal(system_processor_quota(root), 5);
    write_under(root, "proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/unseen\n");
    write_under(root, "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n");
    write_under(root, "sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    assert_int_equal(system_processor_quota(root), 1);
    nftw(root, remove_entry, 8, FTW_DEPTH);
}

RUN_TESTS(cmocka_unit_test(bands_of_any_height), cmocka_unit_test(the_caller_can_stop_it),
          cmocka_unit_test(a_forked_child_can_measure), cmocka_unit_test(no_thread_outlives_a_call),
          cmocka_unit_test(the_tightest_processor_quota_counts))
