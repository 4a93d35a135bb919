#include "cli/console.h"

#include <pthread.h>
#include <stdio.h>
#include <time.h>

#include "base/file.h"
#include "report/quoting.h"

enum { BAR_WIDTH = 24 };

static const double QUIET_SECONDS = 0.5, SECONDS_PER_FRAME = 0.1;

static struct {
    bool is_quiet, has_bar, bar_is_shown;
    double total_work, work, started, drawn;
    size_t total_count, count;
    const char *items;
} console;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void console_set_quiet(bool is_quiet) {
    console.is_quiet = is_quiet;
}

__attribute__((format(printf, 4, 0))) static void
compose(text *lines, severity level, const char *subject, const char *format, va_list arguments) {
    if (level == SAY_NOTE && console.is_quiet)
        return;
    text message = {0};
    text_format_list(&message, format, arguments);
    text_add(lines, "mlp-length: ");
    if (subject) {
        text_add_visible(lines, subject);
        text_add(lines, ": ");
    }
    text_add(lines, level == SAY_WARNING ? "warning: " : "");
    text_add_visible(lines, text_string(&message));
    text_add(lines, "\n");
    lines->has_failed |= message.has_failed;
    text_free(&message);
}

void console_compose(text *lines, severity level, const char *subject, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    compose(lines, level, subject, format, arguments);
    va_end(arguments);
}

static void put(const char *string) {
    file_write(STDERR_FILENO, string, strlen(string));
}

static void erase_bar(void) {
    if (console.bar_is_shown)
        put("\r\033[K");
    console.bar_is_shown = false;
}

void console_print(const text *lines) {
    if (lines->bytes.count == 0 && !lines->has_failed)
        return;
    pthread_mutex_lock(&lock);
    erase_bar();
    if (lines->has_failed)
        put("mlp-length: out of memory\n");
    else
        file_write(STDERR_FILENO, lines->bytes.items, lines->bytes.count);
    pthread_mutex_unlock(&lock);
}

void console_say(severity level, const char *subject, const char *format, ...) {
    text line = {0};
    va_list arguments;
    va_start(arguments, format);
    compose(&line, level, subject, format, arguments);
    va_end(arguments);
    console_print(&line);
    text_free(&line);
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void console_start_progress(double total_work, size_t count, const char *items) {
    console.has_bar = !console.is_quiet && system_is_terminal(STDERR_FILENO);
    console.total_work = total_work;
    console.total_count = count;
    console.items = items;
    console.started = seconds_now();
}

static void draw_bar(double elapsed) {
    double share = MIN(MAX(console.work / console.total_work, 1e-4), 1);
    long seconds = (long)(elapsed * (1 - share) / share + 0.5);
    char bar[BAR_WIDTH + 1] = "", counted[64] = "", line[160];
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < share * BAR_WIDTH ? '#' : '-';
    if (console.total_count > 0)
        snprintf(counted, sizeof counted, "%zu/%zu %s  ", console.count, console.total_count,
                 console.items);
    snprintf(line, sizeof line, "\r[%s] %3.0f%%  %s%ld:%02ld left\033[K", bar, 100 * share, counted,
             seconds / 60, seconds % 60);
    put(line);
    console.bar_is_shown = true;
}

void console_advance(double work, size_t count) {
    if (!console.has_bar)
        return;
    pthread_mutex_lock(&lock);
    console.work += work;
    console.count += count;
    double elapsed = seconds_now() - console.started;
    if (elapsed > QUIET_SECONDS && elapsed > console.drawn + SECONDS_PER_FRAME) {
        console.drawn = elapsed;
        draw_bar(elapsed);
    }
    pthread_mutex_unlock(&lock);
}

void console_hide_progress(void) {
    pthread_mutex_lock(&lock);
    erase_bar();
    pthread_mutex_unlock(&lock);
}
