/* Inside the project, a function that can fail returns false and fills an mlp_error. */
#pragma once

#include "base/option_table.h"

__attribute__((format(printf, 3, 4))) void error_set(mlp_error *error, mlp_status status,
                                                     const char *format, ...);

/* "ACTION: the system's words for `number`". */
void error_set_system(mlp_error *error, const char *action, int number);

void error_set_memory(mlp_error *error);

/* Puts "SUBJECT: " before the message. */
void error_prefix(mlp_error *error, const char *subject);

/* Expressions that are false, so that `return fail(...)` and `ok || fail(...)` read well. */
#define fail(error, ...) (error_set(error, __VA_ARGS__), false)
#define fail_system(error, action, number) (error_set_system(error, action, number), false)
#define fail_within(error, subject) (error_prefix(error, subject), false)
#define fail_null(error) fail(error, MLP_ERROR_ARGUMENT, "a required pointer is NULL")
#define fail_memory(error) (error_set_memory(error), false)

/* Ends a public function: hands `error` to the caller, who may not want it. */
mlp_status error_report(bool ok, const mlp_error *error, mlp_error *callers);
