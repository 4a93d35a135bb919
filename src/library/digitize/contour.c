#include "digitize/contour.h"

#include "base/specialized.h"

ALSO_FOR_AVX2 static crack_counts count_cracks(contour c) {
    int64_t sums[LANES] = {0};
    FOR_LANES (edge, 0, c.count)
        sums[edge - start] += abs(contour_move(c, (ptrdiff_t)edge)) & -is_before(edge, c.count);
    crack_counts counts = {0, 0};
    for (int lane = 0; lane < LANES; lane += 2) {
        counts.down += sums[lane];
        counts.across += sums[lane + 1];
    }
    return counts;
}

crack_counts contour_crack_counts(contour c) {
    return count_cracks(c);
}

bool corner_store_reserve(corner_store *s, size_t count) {
    return array_reserve(&s->at, count + CORNER_SLACK) &&
           array_reserve(&s->kinds, count + CORNER_SLACK);
}

void corner_store_free(corner_store *s) {
    free(s->at.items);
    free(s->kinds.items);
}

/* Four coordinates at once, in whatever vector registers the processor has. A comparison gives -1
 * where it holds. */
typedef int32_t quad __attribute__((vector_size(16)));

static inline quad quad_at(const int32_t *coordinates) {
    quad q;
    memcpy(&q, coordinates, sizeof q);
    return q;
}

/* Corner i is at coordinates i - 1 and i, and its two edges lead to coordinates i + 1 and i - 2.
 * Its grid point lies on their side of the turn. At even corners the first of the two is x. */
SPECIALIZED void put_four_corners(const int32_t *c, mlp_pixel *at, uint8_t *kinds) {
    const quad is_odd = {0, -1, 0, -1};
    quad first = quad_at(c - 1), second = quad_at(c);
    quad first_falls = quad_at(c + 1) < first, second_falls = quad_at(c - 2) < second;
    first += first_falls;
    second += second_falls;
    const quad pixels[2] = {__builtin_shufflevector(first, second, 0, 4, 5, 1),
                            __builtin_shufflevector(first, second, 2, 6, 7, 3)};
    memcpy(at, pixels, sizeof pixels);
    if (!kinds)
        return;
    /* Each corner's kind goes in a byte of its own, and the four are then joined. */
    const quad first_faces = {FACES_RIGHT, FACES_DOWN << 8, FACES_RIGHT << 16, FACES_DOWN << 24};
    const quad second_faces = {FACES_DOWN, FACES_RIGHT << 8, FACES_DOWN << 16, FACES_RIGHT << 24};
    const quad turns = {TURNS_RIGHT, TURNS_RIGHT << 8, TURNS_RIGHT << 16, TURNS_RIGHT << 24};
    quad kind = (first_falls & (first_faces | turns)) ^ (second_falls & (second_faces | turns)) ^
                (~is_odd & turns);
    kind |= __builtin_shufflevector(kind, kind, 2, 3, 0, 1);
    kind |= __builtin_shufflevector(kind, kind, 1, 0, 3, 2);
    uint32_t bytes = HOST_IS_BIG_ENDIAN ? __builtin_bswap32((uint32_t)kind[0]) : (uint32_t)kind[0];
    memcpy(kinds, &bytes, sizeof bytes);
}

corner_list contour_corners(contour c, const corner_store *s) {
    const corner_list corners = {s->at.items, s->kinds.items, c.count};
    for (size_t i = 0; i < c.count; i += 4)
        put_four_corners(c.coordinates + i, corners.at + i, corners.kinds + i);
    return corners;
}

mlp_pixel *contour_corner_points(contour c, const corner_store *s) {
    mlp_pixel *at = s->at.items;
    for (size_t i = 0; i < c.count; i += 4)
        put_four_corners(c.coordinates + i, at + i, NULL);
    return at;
}

/* An edge has shrunk to nothing where a coordinate equals the one two before it. Dropping it joins
 * the edges on either side. Each function below drops some such edges, and returns the new end. */

static int32_t *halve_and_drop_vertical(contour c, int32_t *out) {
    int32_t y = (c.coordinates[0] + 1) >> 1;
    for (const int32_t *in = c.coordinates, *end = in + c.count; in < end; in += 2) {
        int32_t x = (in[1] + 1) >> 1, next_y = (in[2] + 1) >> 1;
        out[0] = y;
        out[1] = x;
        out += 2 * (ptrdiff_t)(y != next_y);
        y = next_y;
    }
    return out;
}

/* Vertical edges that it joins may undo each other. */
static int32_t *drop_horizontal(int32_t *first, const int32_t *end, bool *have_cancelled) {
    int32_t *out = first, last_x = end[-1], last_y = -1, cancelled = 0;
    for (const int32_t *in = first; in < end; in += 2) {
        int32_t y = in[0], x = in[1], moves = -(x != last_x);
        out[0] = y;
        out[1] = x;
        out += moves & 2;
        cancelled |= moves & (y == last_y);
        last_y ^= (last_y ^ y) & moves;
        last_x = x;
    }
    *have_cancelled = cancelled;
    return out;
}

/* Drops all undone crossings but those at the two ends. This is the slowest, as each step waits for
 * the one before. */
static int32_t *drop_all(int32_t *first, const int32_t *end) {
    int32_t *out = first;
    first[-1] = first[-2] = -1;
    for (const int32_t *in = first; in < end; in++) {
        *out = *in;
        out += 1 - 2 * (ptrdiff_t)(*in == out[-2]);
    }
    return out;
}

static inline contour drop_at_ends(int32_t *first, int32_t *end) {
    while (end - first >= 4) {
        if (first[0] == end[-2])
            end -= 2;
        else if (first[1] == end[-1])
            first += 2;
        else
            break;
    }
    if (end - first < 4)
        return (contour){first, 0};
    /* If the top edge has gone, go on to another U-turn. */
    for (; (first[0] > end[-2]) == (first[2] > first[0]); first += 2, end += 2)
        memcpy(end, first, 2 * sizeof *first);
    return contour_wrap(first, (size_t)(end - first));
}

contour contour_coarsen(contour c, int32_t *scratch) {
    int32_t *first = scratch + CONTOUR_LEAD, *end = halve_and_drop_vertical(c, first);
    bool have_cancelled = false;
    if (end > first)
        end = drop_horizontal(first, end, &have_cancelled);
    if (have_cancelled)
        end = drop_all(first, end);
    return drop_at_ends(first, end);
}

contour contour_tidy(int32_t *scratch, size_t count) {
    int32_t *first = scratch + CONTOUR_LEAD;
    return drop_at_ends(first, drop_all(first, first + count));
}
