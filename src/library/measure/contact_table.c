#include "measure/contact_table.h"

enum { FIRST_TABLE_SIZE = 1024 };

/* The table is hashed with linear probing, and at most half full. */
typedef struct waiting_crack {
    uint64_t key; /* 0 in a free slot */
    double share;
    uint32_t claimant;
} waiting_crack;

static uint64_t key_of(int32_t x, int32_t y, bool is_horizontal) {
    return (uint64_t)y << 32 | (uint64_t)x << 2 | (uint64_t)is_horizontal << 1 | 1;
}

static size_t home_of(const contact_table *table, uint64_t key) {
    return (size_t)(key * 0x9e3779b97f4a7c15 >> (64 - __builtin_ctzll(table->table_size)));
}

/* The slot that holds the key, or else the free one where it belongs. */
static waiting_crack *find(const contact_table *table, uint64_t key) {
    size_t slot = home_of(table, key);
    while (table->table[slot].key && table->table[slot].key != key)
        slot = (slot + 1) & (table->table_size - 1);
    return &table->table[slot];
}

static bool reserve(contact_table *table, size_t more) {
    if (2 * (table->waiting + more) <= table->table_size)
        return true;
    contact_table grown = {.table_size = MAX(table->table_size, FIRST_TABLE_SIZE)};
    while (grown.table_size < 2 * (table->waiting + more))
        grown.table_size *= 2;
    grown.table = calloc(grown.table_size, sizeof *grown.table);
    if (!grown.table)
        return false;
    for (size_t i = 0; i < table->table_size; i++)
        if (table->table[i].key)
            *find(&grown, table->table[i].key) = table->table[i];
    free(table->table);
    table->table = grown.table;
    table->table_size = grown.table_size;
    return true;
}

/* Moves later entries back into the gap, so that no search ends too soon. */
static void remove_crack(contact_table *table, const waiting_crack *crack) {
    size_t mask = table->table_size - 1, gap = (size_t)(crack - table->table);
    for (size_t slot = (gap + 1) & mask; table->table[slot].key; slot = (slot + 1) & mask) {
        if (((slot - home_of(table, table->table[slot].key)) & mask) >= ((slot - gap) & mask)) {
            table->table[gap] = table->table[slot];
            gap = slot;
        }
    }
    table->table[gap].key = 0;
    table->waiting--;
}

bool contact_table_announce(contact_table *table, const crack_runs *runs) {
    for (size_t i = 0; i < runs->count; i++) {
        crack_run run = runs->items[i];
        int32_t cracks = MAX(run.width, 1);
        if (!reserve(table, (size_t)cracks))
            return false;
        for (int32_t x = run.x; x < run.x + cracks; x++) {
            uint64_t key = key_of(x, run.y, run.width > 0);
            *find(table, key) = (waiting_crack){key, 0, NO_SET};
        }
        table->waiting += (size_t)cracks;
    }
    return true;
}

static bool add_set(contact_table *table, uint32_t *claimant) {
    table->sets.count = MAX(table->sets.count, NO_SET + 1);
    *claimant = (uint32_t)table->sets.count;
    return array_push(&table->sets, (contact_set){NO_SET});
}

static bool claim_crack(contact_table *table, waiting_crack *crack, double share,
                        uint32_t claimant) {
    if (crack->claimant == NO_SET) {
        *crack = (waiting_crack){crack->key, share, claimant};
        return true;
    }
    const stretch added = {{crack->claimant, claimant}, {crack->share, share}};
    remove_crack(table, crack);
    if (table->stretches.count == 0)
        return array_push(&table->stretches, added);
    stretch *last = &table->stretches.items[table->stretches.count - 1];
    if (last->sets[0] != added.sets[0] || last->sets[1] != claimant)
        return array_push(&table->stretches, added);
    last->lengths[0] += added.lengths[0];
    last->lengths[1] += share;
    return true;
}

bool contact_table_claim(contact_table *table, contour c, const double *shares,
                         uint32_t *claimant) {
    for (ptrdiff_t edge = 0; table->waiting > 0 && edge < (ptrdiff_t)c.count; edge++) {
        int32_t from = c.coordinates[edge - 2], line = c.coordinates[edge - 1];
        int32_t to = c.coordinates[edge];
        for (int32_t at = MIN(from, to); at < MAX(from, to); at++) {
            waiting_crack *crack =
                find(table, edge % 2 ? key_of(at, line, true) : key_of(line, at, false));
            if (crack->key && !((*claimant != NO_SET || add_set(table, claimant)) &&
                                claim_crack(table, crack, shares[edge], *claimant)))
                return false;
        }
    }
    return true;
}

void contact_table_merge(contact_table *table, uint32_t *into, uint32_t merged) {
    if (*into == NO_SET)
        *into = merged;
    else if (merged != NO_SET)
        table->sets.items[merged].merged_into = *into;
}

void contact_table_name(contact_table *table, uint32_t claimant, uint32_t provisional,
                        uint64_t label) {
    if (claimant != NO_SET)
        table->sets.items[claimant] = (contact_set){NO_SET, provisional, label};
}

const contact_set *contact_table_object_of(contact_table *table, uint32_t claimant) {
    contact_set *sets = table->sets.items;
    for (uint32_t next; (next = sets[claimant].merged_into) != NO_SET; claimant = next)
        if (sets[next].merged_into != NO_SET)
            sets[claimant].merged_into = sets[next].merged_into;
    return &sets[claimant];
}

void contact_table_free(contact_table *table) {
    free(table->table);
    free(table->sets.items);
    free(table->stretches.items);
}
