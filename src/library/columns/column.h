/* A column as the library knows it: what users see of it, and how its value is found. */
#pragma once

#include "measure/result.h"

typedef struct table_row {
    const mlp_result *result;
    region region;          /* of a contact, only the first object's number and label */
    const contact *contact; /* or NULL */
} table_row;

/* `level` is that of the grid, or the channel, from 0. */
typedef mlp_value column_reader(const table_row *row, int level);

typedef struct column {
    mlp_column shown;    /* first, so that a caller's pointer leads back here */
    unsigned by_default; /* the kinds of rows whose default columns have it, as in `offered` */
    unsigned needs;
    column_reader *read;
} column;

enum { INTENSITY_COLUMNS = 8 };

/* More than there are in a table; and with those of every channel. */
enum { MAX_COLUMNS = 128, MAX_CHOSEN = MAX_COLUMNS + INTENSITY_COLUMNS * MLP_MAX_CHANNELS };

typedef struct column_table {
    const column *items;
    size_t count;
} column_table;

extern const column_table PAGE_COLUMNS, VOLUME_COLUMNS;

/* An intensity column for one of several channels, counted from 1. */
const column *column_of_channel(const column *c, int channel);

static inline mlp_value column_read(const column *c, const table_row *row) {
    return c->read(row, c->shown.channel ? c->shown.channel - 1 : c->shown.level);
}

static inline bool column_is_offered(const column *c, mlp_per per) {
    return c->shown.offered >> per & 1;
}

static inline mlp_value cell_of_count(uint64_t count) {
    return (mlp_value){MLP_UNSIGNED, {.u = count}};
}

/* NaN is no value. */
static inline mlp_value cell_of_real(double real) {
    return (mlp_value){isnan(real) ? MLP_NO_VALUE : MLP_REAL, {.real = real}};
}

/* Begins the function that reads a column. */
#define READER(name)                                                                               \
    static inline mlp_value name(const table_row *row, __attribute__((unused)) int level)
