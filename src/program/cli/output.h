/* Where results go. A regular file appears whole or not at all; standard output, pipes and devices
 * are written as the results come. */
#pragma once

#include "base/path.h"
#include "report/text.h"

typedef struct output {
    const char *name; /* for messages */
    int fd;
    char target[PATH_SIZE]; /* the regular file to replace, if it is one */
    char draft[PATH_SIZE];  /* the hidden name beside it, which the draft may have for a moment */
    bool has_draft;         /* whether that name exists now */
    bool is_copied;         /* into the target, since the draft cannot take its place as it is */
} output;

/* NULL and "-" are standard output. Close it after a failure too. */
bool output_open(output *o, const char *path, mlp_error *error);

/* Ends the process without a word if the reader has gone away. */
bool output_write(output *o, const void *bytes, size_t size, mlp_error *error);

/* Puts the file in place. */
bool output_commit(output *o, mlp_error *error);

/* Without a commit, an earlier file stays as it was. */
void output_close(output *o);

/* Opens, writes, commits and closes a file in one call. */
bool output_save(const char *path, const text *contents, mlp_error *error);

/* Returns whether results written there go to a terminal. */
bool output_is_terminal(const char *path);

/* Makes the folder and its parents, unless they exist. */
bool output_make_folder(const char *path, mlp_error *error);

/* Returns whether writing output `a` would replace `b`, which may be "-" for standard input, or
 * another output yet to be made. Either may be NULL. */
bool paths_collide(const char *a, const char *b);
