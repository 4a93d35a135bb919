/* The names of the files that are written for each input, so that none replaces another. In a
 * folder they begin NAME[~K]. K is the input's place in the whole list, and is there if another
 * input has the same NAME, or if NAME itself ends as ours can. */
#pragma once

#include "cli/batch/settings.h"
#include "folders/input_list.h"

/* Numbers the inputs whose files would have the same name. Returns false if memory ran out. */
bool output_names_tell_apart(input_list *list);

/* `folder` may be NULL for the current one. */
void output_name_add(text *path, const char *folder, const input *in);

/* Returns whether the path is that of the input, of one of its slices, or of one of its companion
 * images.
 */
bool output_would_replace_input(const settings *s, const input *in, const char *path);
