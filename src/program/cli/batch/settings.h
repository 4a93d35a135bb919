/* What the measuring command was asked to do. */
#pragma once

#include "cli/arguments.h"
#include "report/report.h"

typedef enum {
    OVERLAY_NONE,
    OVERLAY_IF_ALONE, /* the bare call: NAME.mlp.png here, if there is just one image */
    OVERLAY_FILE,
    OVERLAY_FOLDER
} overlay_mode;

typedef struct settings {
    char **operands;
    size_t operand_count;
    const char *files_from, *output;
    uint64_t shard, shards; /* from 1 */
    mlp_options options;
    report report;

    overlay_mode overlay;
    const char *overlay_path, *underlay;
    picture_format overlay_format;
    mlp_box crop;
} settings;

/* False if the program should end with *status. */
bool settings_read(settings *s, int argc, char **argv, int *status);
