/* The intensity columns of each channel. They are made when the first is asked for. */
#include <pthread.h>
#include <stdio.h>

#include "columns/column.h"

static struct channel_column {
    column column;
    char name[24];
} made[INTENSITY_COLUMNS][MLP_MAX_CHANNELS];

/* A volume has all that a page has. */
static void make_all(void) {
    size_t kind = 0;
    for (const column *c = VOLUME_COLUMNS.items; c < VOLUME_COLUMNS.items + VOLUME_COLUMNS.count;
         c++) {
        for (int channel = 1; c->needs & NEED_INTENSITY && channel <= MLP_MAX_CHANNELS; channel++) {
            struct channel_column *own = &made[kind][channel - 1];
            snprintf(own->name, sizeof own->name, "%s_c%d", c->shown.name, channel);
            own->column = *c;
            own->column.shown.name = own->name;
            own->column.shown.channel = channel;
        }
        kind += (c->needs & NEED_INTENSITY) != 0;
    }
}

const column *column_of_channel(const column *c, int channel) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_all);
    size_t kind = 0, size = strlen(c->shown.name);
    while (strncmp(made[kind]->name, c->shown.name, size) != 0)
        kind++;
    return &made[kind][channel - 1].column;
}
