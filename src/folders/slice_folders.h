/* Folders whose files are the slices of a volume. */
#pragma once

#include "folders/input_list.h"

/* Joins the one-page inputs from `first` on into one input for each folder. Returns false if memory
 * ran out. */
bool slice_folders_join(input_list *list, size_t first);
