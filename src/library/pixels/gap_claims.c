#include "pixels/gap_claims.h"

/* The two objects that are nearest to the row within one column. */
typedef struct gap_column {
    uint32_t objects[2]; /* 0 for none */
    int32_t squares[2];
} gap_column;

gap_rule gap_rule_of(double width, int connectivity) {
    int64_t sixteenths = (int64_t)(16 * width) + 24;
    int32_t sum = (int32_t)(sixteenths / 16);
    return (gap_rule){.reach = sum - 1,
                      .rounds = sum + 2 + ROUNDS_OF_ADOPTION,
                      .influence = 3 * (sum + 2 + ROUNDS_OF_ADOPTION),
                      .connectivity = connectivity,
                      .sixteenths = sixteenths};
}

/* Returns whether the roots of a and b add up to at most the rule's sum, in whole numbers. */
static bool is_in_gap(const gap_rule *rule, int64_t a, int64_t b) {
    int64_t rest = rule->sixteenths * rule->sixteenths - 256 * (a + b);
    return rest >= 0 && a * b * 4 * 256 * 256 <= rest * rest;
}

/* Pixels must be offered in order of their distance from the row. */
static inline void offer(gap_scratch *s, int32_t x, uint32_t object, int32_t squared) {
    gap_column *c = &s->columns[x];
    s->is_used[x / 64] |= (uint64_t)1 << x % 64;
    if (c->objects[0] == 0 || (c->squares[0] == squared && object < c->objects[0]))
        *c = (gap_column){{object, c->objects[0]}, {squared, squared}};
    else if (c->objects[1] == 0 && object != c->objects[0])
        *c = (gap_column){{c->objects[0], object}, {c->squares[0], squared}};
}

/* Offers the pixels of a row, but for those that have a nearer pixel of their own object in the
 * next row inwards. */
static void offer_row(gap_scratch *s, const gap_row *row, const gap_row *inwards, int32_t squared) {
    const mlp_run *next = inwards->runs.items, *end = next + inwards->runs.count;
    for (const mlp_run *run = row->runs.items; run < row->runs.items + row->runs.count; run++) {
        while (next < end && next->end <= run->start)
            next++;
        int32_t x = run->start;
        for (const mlp_run *cover = next; cover < end && cover->start < run->end; cover++) {
            for (; x < cover->start; x++)
                offer(s, x, run->object, squared);
            x = cover->object == run->object ? cover->end : x;
        }
        for (; x < run->end; x++)
            offer(s, x, run->object, squared);
    }
}

static void list_columns(gap_scratch *s, int32_t width) {
    s->used.count = 0;
    for (int32_t word = 0; word <= width / 64; word++)
        for (uint64_t *bits = &s->is_used[word]; *bits; *bits &= *bits - 1)
            s->used.items[s->used.count++] = 64 * word + __builtin_ctzll(*bits);
}

/* Columns that are farther apart than the rule's sum share no gap. So a group of columns that has
 * only one object is left out. */
static void build_envelope(const gap_rule *rule, gap_scratch *s) {
    const int32_t *used = s->used.items;
    s->nearest.count = 0;
    for (size_t first = 0, end; first < s->used.count; first = end) {
        const uint32_t object = s->columns[used[first]].objects[0];
        bool has_others = false;
        for (end = first;
             end < s->used.count && (end == first || used[end] - used[end - 1] <= rule->reach + 2);
             end++)
            has_others |=
                s->columns[used[end]].objects[0] != object || s->columns[used[end]].objects[1];
        for (size_t i = first; has_others && i < end; i++)
            envelope_add(&s->nearest, (site){used[i], s->columns[used[i]].squares[0],
                                             s->columns[used[i]].objects[0]});
    }
}

/* The pixels from `start` up to `end` are background, and have one nearest object. */
typedef struct {
    int32_t start, end;
    uint32_t object;
    size_t place;        /* in the envelope of the nearest objects */
    size_t first_column; /* among the used ones; none before it is within reach */
} stretch;

/* Claims the stretch's first pixel, if that lies in a gap between its object and the other site. */
static bool claim_first(const gap_rule *rule, gap_row *row, stretch *gap, const site *other,
                        const gap_scratch *s) {
    const int64_t adjacent = rule->connectivity == 8 ? 2 : 1;
    const int64_t first =
        site_distance(envelope_at(&s->nearest, &gap->place, gap->start), gap->start);
    if (other->object == gap->object || !is_in_gap(rule, first, site_distance(other, gap->start)))
        return false;
    row->claims.items[row->claims.count++] = (claim){gap->start, gap->object, first <= adjacent};
    return true;
}

/* Any other object can prove that a pixel is in a gap. With a wide limit, one of the two sites
 * beside the stretch usually does, which saves the search for the second nearest object. */
static void claim_by_neighbours(const gap_rule *rule, gap_row *row, stretch *gap,
                                const gap_scratch *s) {
    const site *sites = s->nearest.items;
    const site *before = &sites[gap->place - (gap->place > 0)], *after = &sites[gap->place];
    while (after + 1 < sites + s->nearest.count && after->start < gap->end)
        after++;
    while (gap->start < gap->end &&
           (claim_first(rule, row, gap, before, s) || claim_first(rule, row, gap, after, s)))
        gap->start++;
}

/* Builds the envelope of the other objects that are within reach of the stretch. */
static void find_others(const gap_rule *rule, stretch *gap, gap_scratch *s) {
    const int32_t *used = s->used.items;
    while (gap->first_column < s->used.count && used[gap->first_column] < gap->start - rule->reach)
        gap->first_column++;
    s->others.count = 0;
    for (size_t i = gap->first_column; i < s->used.count && used[i] < gap->end + rule->reach; i++) {
        const gap_column *c = &s->columns[used[i]];
        const int other = c->objects[0] == gap->object;
        if (c->objects[other])
            envelope_add(&s->others, (site){used[i], c->squares[other], c->objects[other]});
    }
}

static bool claim_stretch(const gap_rule *rule, gap_row *row, stretch *gap, gap_scratch *s) {
    if (gap->start == gap->end)
        return true;
    if (!array_reserve(&row->claims, row->claims.count + (size_t)(gap->end - gap->start)))
        return false;
    claim_by_neighbours(rule, row, gap, s);
    if (gap->start == gap->end)
        return true;
    find_others(rule, gap, s);
    for (size_t place = 0; s->others.count > 0 && gap->start < gap->end; gap->start++)
        claim_first(rule, row, gap, envelope_at(&s->others, &place, gap->start), s);
    return true;
}

/* A pixel in a gap is at most half the sum away from its nearest object, so only those are tried.
 */
static bool list_claims(const gap_rule *rule, gap_row *row, int32_t width, gap_scratch *s) {
    const int32_t half = (int32_t)(rule->sixteenths / 32);
    const mlp_run *run = row->runs.items, *last_run = run + row->runs.count;
    stretch gap = {0};
    for (size_t i = 0; i < s->nearest.count; i++) {
        const site *near = &s->nearest.items[i];
        const int32_t next = i + 1 < s->nearest.count ? near[1].start : width;
        const int32_t end = MIN(MIN(next, width), near->x + half + 1);
        for (int32_t x = MAX(MAX(near->start, 0), near->x - half); x < end;) {
            while (run < last_run && run->end <= x)
                run++;
            if (run < last_run && run->start <= x) {
                x = run->end;
                continue;
            }
            if (x != gap.end || near->object != gap.object) {
                if (!claim_stretch(rule, row, &gap, s))
                    return false;
                gap = (stretch){x, x, near->object, i, gap.first_column};
            }
            x = gap.end = run < last_run ? MIN(run->start, end) : end;
        }
    }
    return claim_stretch(rule, row, &gap, s);
}

static bool reserve(gap_scratch *s, size_t width) {
    if (!s->columns)
        s->columns = calloc(width, sizeof *s->columns);
    if (!s->is_used)
        s->is_used = calloc(width / 64 + 1, sizeof *s->is_used);
    return s->columns && s->is_used && array_reserve(&s->used, width) &&
           array_reserve(&s->nearest, width) && array_reserve(&s->others, width);
}

bool gap_claims_find(const gap_rule *rule, gap_row *rows, size_t count, size_t index, int32_t width,
                     gap_scratch *s) {
    if (!reserve(s, (size_t)width))
        return false;
    gap_row *row = &rows[index];
    for (const mlp_run *run = row->runs.items; run < row->runs.items + row->runs.count; run++) {
        offer(s, run->start, run->object, 0);
        offer(s, run->end - 1, run->object, 0);
    }
    for (int32_t down = 1; down <= rule->reach; down++) {
        if ((size_t)down <= index)
            offer_row(s, row - down, row - down + 1, down * down);
        if (index + (size_t)down < count)
            offer_row(s, row + down, row + down - 1, down * down);
    }
    list_columns(s, width);
    build_envelope(rule, s);
    row->claims.count = 0;
    const bool ok = list_claims(rule, row, width, s);
    for (size_t i = 0; i < s->used.count; i++)
        s->columns[s->used.items[i]] = (gap_column){0};
    return ok;
}

void gap_scratch_free(gap_scratch *s) {
    free(s->columns);
    free(s->is_used);
    free(s->used.items);
    free(s->nearest.items);
    free(s->others.items);
}
