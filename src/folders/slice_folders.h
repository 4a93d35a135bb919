/* Folders whose files are the slices of a volume. */
#pragma once

#include "folders/input_list.h"

/* Of the inputs from `first` on, which a scan of a folder has added, those of one page become one
 * input for each folder that they lie in. False if memory ran out. */
bool slice_folders_join(input_list *list, size_t first);
