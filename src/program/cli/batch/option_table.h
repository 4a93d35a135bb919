/* The options of the measuring command, in the order of --help. */
#pragma once

#include "cli/arguments.h"

enum {
    OUTPUT,
    COLUMNS,
    LIST_COLUMNS,
    PIXEL_SIZE,
    UNIT,
    INTENSITY,
    VOLUME,
    SMOOTH,
    BACKGROUND,
    SELECT,
    INVERT,
    THRESHOLD,
    ALPHA,
    LABELS,
    SPLIT_CHANNELS,
    CONNECTIVITY,
    FILL_HOLES,
    CLOSE_GAPS,
    PER,
    WHERE,
    MIN_PIXELS,
    EXCLUDE_BORDER,
    FORMAT,
    POLYGON,
    SAVE_OBJECTS,
    OVERLAY,
    NO_OVERLAY,
    CROP,
    UNDERLAY,
    CAPTION,
    COLOUR_BY,
    PLOT,
    INCLUDE,
    FILES_FROM,
    SHARD,
    THREADS,
    ALL_WARNINGS,
    QUIET,
    LEVELS,
    METHOD
};

extern const command MEASURE_COMMAND;
