/* Where overlays go, so that none replaces another or anything else. */
#pragma once

#include "cli/batch/settings.h"
#include "folders/input_list.h"
#include "report/overlay/overlay.h"

/* Draws the overlay and saves it. On failure, *path is still the file to blame. */
bool overlay_files_save(const settings *s, const input *in, const overlay *o, text *path,
                        mlp_error *error);
