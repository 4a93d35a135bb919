/* Standard error: messages, and the progress bar under them. Safe from any thread. */
#pragma once

#include "report/text.h"

enum { EXIT_WRONG_CALL = 2 };

typedef enum { SAY_NOTE, SAY_WARNING, SAY_ERROR } severity;

/* Quiet leaves out notes and progress. Warnings and errors always show. */
void console_set_quiet(bool is_quiet);

/* Adds one line, about `subject` unless that is NULL, with no control characters in it. */
__attribute__((format(printf, 4, 5))) void
console_compose(text *lines, severity level, const char *subject, const char *format, ...);
void console_print(const text *lines);

/* Composes and prints. */
__attribute__((format(printf, 3, 4))) void console_say(severity level, const char *subject,
                                                       const char *format, ...);

/* Reports a wrong call, and is false. */
#define wrong_call(...) (console_say(SAY_ERROR, NULL, __VA_ARGS__), false)

/* Reports a failure about a file, and is false. */
#define complain(subject, error) (console_say(SAY_ERROR, subject, "%s", (error)->message), false)

/* Starts the clock. The bar shows only on a terminal, once the run has taken a while. Beside it,
 * it counts `items`, such as "files", unless there are none. */
void console_start_progress(double total_work, size_t count, const char *items);
void console_advance(double work, size_t count);

/* Takes the bar off the screen until it next advances. */
void console_hide_progress(void);
