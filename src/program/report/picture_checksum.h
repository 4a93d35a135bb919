/* The checksum that tells whether one of our pictures has been edited. Pictures on users' disks
 * carry it, so it stays as it is. */
#pragma once

#include "report/text.h"

/* Adds a checksum of all its other bytes to a finished PNG, SVG or PDF file. */
void picture_checksum(text *file);

/* Returns whether the file is byte for byte what its checksum says. */
bool picture_is_intact(const char *path);
