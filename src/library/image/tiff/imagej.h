/* The key=value lines that ImageJ puts in a TIFF's ImageDescription. */
#pragma once

#include "image/calibration.h"

typedef struct imagej_description {
    uint64_t images;
    char unit[UNIT_SIZE], y_unit[UNIT_SIZE]; /* empty if it is not calibrated */
} imagej_description;

/* False, with an empty description, if the text is not ImageJ's. */
bool imagej_parse(const char *text, imagej_description *description);
