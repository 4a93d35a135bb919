/* Text columns that --fields takes from each path, by a template such as {condition}/{well}.png. */
#pragma once

#include "base/error.h"
#include "base/word.h"

enum { MAX_FIELDS = 16, FIELD_NAME_SIZE = 40 };

/* It starts as zeros, which is a template that every path matches. It must not be moved. */
typedef struct path_template {
    const char *text;
    int count;
    char names[MAX_FIELDS][FIELD_NAME_SIZE];
    mlp_column columns[MAX_FIELDS]; /* of the type MLP_COLUMN_FILE */
} path_template;

bool path_template_parse(path_template *t, const char *text, mlp_error *error);

/* Returns whether the end of the path matches. The values are then parts of the path. */
bool path_template_match(const path_template *t, const char *path, word values[MAX_FIELDS]);

/* Returns the column of the field with that name, or NULL. */
const mlp_column *path_template_column(const path_template *t, word name);

/* Returns the index of a field in its template, or -1 for one of the library's columns. */
int field_index(const mlp_column *c);
