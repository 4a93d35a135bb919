/* The images to measure, in the order of their rows. */
#pragma once

#include "base/array.h"
#include "base/error.h"

typedef struct input {
    char *path;      /* "-" is standard input */
    uint64_t size;   /* in bytes, as a guess at the work */
    int failure;     /* an errno from listing it, or one of the two below */
    size_t namesake; /* if not 0, the number that tells its overlays from another input's */
    char **slices;   /* of a folder that is one volume: its files, and then NULL */
} input;

enum { INPUT_EMPTY_FOLDER = -1, INPUT_NONE_INCLUDED = -2 };

typedef enum { INPUT_SKIPPED_FILE, INPUT_GAP_IN_SLICES } input_warning;

/* This struct starts as zeros. */
typedef struct input_list {
    const char *const *patterns; /* the names to take from folders */
    size_t pattern_count;
    ARRAY(input) inputs;
    bool has_folder;
    bool joins_slices; /* a folder's files of one page are one input */
                       /* Optional. False if memory ran out. */
    bool (*warn)(void *context, input_warning kind, const char *path, const char *message);
    void *warn_context;
} input_list;

__attribute__((format(printf, 4, 5))) bool input_list_warn(const input_list *list,
                                                           input_warning kind, const char *path,
                                                           const char *format, ...);

/* Adds an input as it is. Returns false if memory ran out. */
bool input_list_append(input_list *list, const char *path, uint64_t size, int failure);

/* Fails if listing it did. */
bool input_check(const input *in, mlp_error *error);

void input_free(input *in);
void input_list_free(input_list *list);

static inline const char *input_name(const input *in) {
    return in->path[0] == '-' && in->path[1] == '\0' ? "stdin" : in->path;
}

typedef struct name_part {
    const char *start;
    int size;
} name_part;

/* Returns the input's name without the folder and the extension. */
name_part input_stem(const input *in);
