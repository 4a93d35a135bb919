#include "measure/contact_book.h"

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

static size_t home_of(const contact_book *b, uint64_t key) {
    return (size_t)(key * 0x9e3779b97f4a7c15 >> (64 - __builtin_ctzll(b->table_size)));
}

/* The slot that holds the key, or else the free one where it belongs. */
static waiting_crack *find(const contact_book *b, uint64_t key) {
    size_t slot = home_of(b, key);
    while (b->table[slot].key && b->table[slot].key != key)
        slot = (slot + 1) & (b->table_size - 1);
    return &b->table[slot];
}

static bool make_room(contact_book *b, size_t more) {
    if (2 * (b->waiting + more) <= b->table_size)
        return true;
    contact_book grown = {.table_size = MAX(b->table_size, FIRST_TABLE_SIZE)};
    while (grown.table_size < 2 * (b->waiting + more))
        grown.table_size *= 2;
    grown.table = calloc(grown.table_size, sizeof *grown.table);
    if (!grown.table)
        return false;
    for (size_t i = 0; i < b->table_size; i++)
        if (b->table[i].key)
            *find(&grown, b->table[i].key) = b->table[i];
    free(b->table);
    b->table = grown.table;
    b->table_size = grown.table_size;
    return true;
}

/* Moves later entries back into the gap, so that no search ends too soon. */
static void remove_crack(contact_book *b, const waiting_crack *crack) {
    size_t mask = b->table_size - 1, gap = (size_t)(crack - b->table);
    for (size_t slot = (gap + 1) & mask; b->table[slot].key; slot = (slot + 1) & mask) {
        if (((slot - home_of(b, b->table[slot].key)) & mask) >= ((slot - gap) & mask)) {
            b->table[gap] = b->table[slot];
            gap = slot;
        }
    }
    b->table[gap].key = 0;
    b->waiting--;
}

bool contact_book_announce(contact_book *b, const crack_runs *runs) {
    for (size_t i = 0; i < runs->count; i++) {
        crack_run run = runs->items[i];
        int32_t cracks = MAX(run.width, 1);
        if (!make_room(b, (size_t)cracks))
            return false;
        for (int32_t x = run.x; x < run.x + cracks; x++) {
            uint64_t key = key_of(x, run.y, run.width > 0);
            *find(b, key) = (waiting_crack){key, 0, NO_PARTY};
        }
        b->waiting += (size_t)cracks;
    }
    return true;
}

static bool add_party(contact_book *b, uint32_t *claimant) {
    b->parties.count = MAX(b->parties.count, NO_PARTY + 1);
    *claimant = (uint32_t)b->parties.count;
    return array_push(&b->parties, (party){NO_PARTY});
}

static bool claim_crack(contact_book *b, waiting_crack *crack, double share, uint32_t claimant) {
    if (crack->claimant == NO_PARTY) {
        *crack = (waiting_crack){crack->key, share, claimant};
        return true;
    }
    const stretch added = {{crack->claimant, claimant}, {crack->share, share}};
    remove_crack(b, crack);
    if (b->stretches.count == 0)
        return array_push(&b->stretches, added);
    stretch *last = &b->stretches.items[b->stretches.count - 1];
    if (last->parties[0] != added.parties[0] || last->parties[1] != claimant)
        return array_push(&b->stretches, added);
    last->lengths[0] += added.lengths[0];
    last->lengths[1] += share;
    return true;
}

bool contact_book_claim(contact_book *b, contour c, const double *shares, uint32_t *claimant) {
    for (ptrdiff_t edge = 0; b->waiting > 0 && edge < (ptrdiff_t)c.count; edge++) {
        int32_t from = c.coordinates[edge - 2], line = c.coordinates[edge - 1];
        int32_t to = c.coordinates[edge];
        for (int32_t at = MIN(from, to); at < MAX(from, to); at++) {
            waiting_crack *crack =
                find(b, edge % 2 ? key_of(at, line, true) : key_of(line, at, false));
            if (crack->key && !((*claimant != NO_PARTY || add_party(b, claimant)) &&
                                claim_crack(b, crack, shares[edge], *claimant)))
                return false;
        }
    }
    return true;
}

void contact_book_merge(contact_book *b, uint32_t *into, uint32_t merged) {
    if (*into == NO_PARTY)
        *into = merged;
    else if (merged != NO_PARTY)
        b->parties.items[merged].merged_into = *into;
}

void contact_book_name(contact_book *b, uint32_t claimant, uint32_t birth, uint64_t label) {
    if (claimant != NO_PARTY)
        b->parties.items[claimant] = (party){NO_PARTY, birth, label};
}

const party *contact_book_object_of(contact_book *b, uint32_t claimant) {
    party *parties = b->parties.items;
    for (uint32_t next; (next = parties[claimant].merged_into) != NO_PARTY; claimant = next)
        if (parties[next].merged_into != NO_PARTY)
            parties[claimant].merged_into = parties[next].merged_into;
    return &parties[claimant];
}

void contact_book_free(contact_book *b) {
    free(b->table);
    free(b->parties.items);
    free(b->stretches.items);
}
