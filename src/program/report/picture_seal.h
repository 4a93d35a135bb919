/* The seal that tells whether one of our pictures has been edited. Pictures on users' disks carry
 * it, so it stays as it is. */
#pragma once

#include "report/text.h"

/* Adds the seal to a finished PNG, SVG or PDF file: a checksum of all the rest. */
void picture_seal(text *file);

/* Whether the file is byte for byte a sealed one. */
bool picture_is_intact(const char *path);
