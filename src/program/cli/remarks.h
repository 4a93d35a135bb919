/* What is said about a page, a file or a whole batch. Each kind of remark is made a few times, and
 * the rest are counted. A zeroed list is empty. */
#pragma once

#include "cli/console.h"

/* The library's kinds of note are positive. */
enum { REMARK_ALWAYS = 0, REMARK_DEGENERATE_RING = -1, REMARK_SKIPPED = -2 };

typedef struct {
    int kind;
    severity level;
    size_t count;
    char gist[64]; /* how the first one began */
} remark_tally;

typedef struct {
    int kind;
    text line;
} remark;

typedef struct remarks {
    ARRAY(remark) waiting;
    ARRAY(remark_tally) tallies;
    bool has_failed;
} remarks;

/* From now on, none is merely counted. Call it before any thread is started. */
void remarks_say_all(void);

/* Where in a file: a "page" or a "volume", and its number from 1, or 0 for the whole. */
typedef struct file_part {
    const char *kind;
    size_t number;
} file_part;

#define WHOLE_FILE ((file_part){0})

/* Without a `subject`, it is about the run. */
__attribute__((format(printf, 6, 7))) void remarks_add(remarks *r, int kind, severity level,
                                                       const char *subject, file_part part,
                                                       const char *format, ...);

/* Moves later remarks to the end of the list. */
void remarks_take(remarks *r, remarks *later);

/* Prints those that are waiting. */
void remarks_print(remarks *r);

/* Says how many of each kind were left out. */
void remarks_print_counts(const remarks *r);

/* Leaves it empty. */
void remarks_free(remarks *r);
