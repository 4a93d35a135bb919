/* --save-objects for one input. The file appears whole or not at all. */
#pragma once

#include "cli/batch/settings.h"
#include "cli/output.h"
#include "folders/input_list.h"
#include "report/label_tiff.h"

#define OBJECTS_ENDING ".objects.tif"

/* This struct starts as zeros, and the first result opens the file. */
typedef struct objects_file {
    text path;
    output *draft;
    label_tiff *tiff;
} objects_file;

bool objects_file_add(objects_file *f, const settings *s, const input *in, const mlp_image *image,
                      size_t part, const mlp_result *result, mlp_error *error);

bool objects_file_commit(objects_file *f, mlp_error *error);

void objects_file_free(objects_file *f);
