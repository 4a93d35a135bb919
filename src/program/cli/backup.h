/* Keeping a file that is about to be replaced. */
#pragma once

#include "cli/output.h"

/* Commits the output. If `is_ours` does not know what is in its place, that is kept under a backup
 * name, with a warning that says `why`. */
bool output_commit_with_backup(output *o, bool (*is_ours)(const char *path), const char *why,
                               mlp_error *error);

/* Saves a picture in that way. */
bool picture_file_save(const char *path, const text *picture, mlp_error *error);
