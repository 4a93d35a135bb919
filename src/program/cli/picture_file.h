/* Saving a picture without losing another file. */
#pragma once

#include "report/text.h"

/* A file in its place that is not one of ours is kept under a backup name, with a warning. */
bool picture_file_save(const char *path, const text *picture, mlp_error *error);
