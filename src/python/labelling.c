/* Connected components for label(): runs and a union-find, with no contours. */
#include "binding.h"

#include "base/specialized.h"

enum { BLOCK_BYTES = 16 };

typedef struct {
    const char *pixels;
    size_t depth, height, width;
    int reach; /* in how many coordinates two neighbours may differ */
    bool has_background;
    uint64_t background;

    char *numbers;           /* provisional labels at first */
    ARRAY(uint32_t) parents; /* of each provisional label: an earlier one, or itself */
    int32_t *changes;        /* the columns where a row's value changes */
} labelling;

/* Only equality matters, so the order of a sample's bytes does not. */
SPECIALIZED uint64_t value_at(const char *row, size_t size, int32_t x) {
    uint64_t value = 0;
    memcpy(&value, row + (size_t)x * size, size);
    return value;
}

/* Lists the starts of a row's runs, and then its width. Returns the number of runs. */
SPECIALIZED int32_t list_changes(const char *row, size_t size, int32_t width, int32_t *changes) {
    const int32_t block = (int32_t)(BLOCK_BYTES / size);
    int32_t count = 1;
    for (int32_t x = 1; x < width;) {
        const int32_t end = MIN(x + block, width);
        const char *at = row + (size_t)x * size;
        if (end == x + block && memcmp(at, at - size, BLOCK_BYTES) == 0)
            x = end;
        for (; x < end; x++) {
            changes[count] = x;
            count += value_at(row, size, x) != value_at(row, size, x - 1);
        }
    }
    changes[count] = width;
    return count;
}

SPECIALIZED uint32_t number_at(const char *row, size_t size, size_t x) {
    return size == sizeof(uint64_t) ? (uint32_t)((const uint64_t *)row)[x]
                                    : ((const uint32_t *)row)[x];
}

SPECIALIZED void set_number(char *row, size_t size, size_t x, uint32_t number) {
    if (size == sizeof(uint64_t))
        ((uint64_t *)row)[x] = number;
    else
        ((uint32_t *)row)[x] = number;
}

static inline uint32_t root_of(uint32_t *parents, uint32_t i) {
    for (; parents[i] != i; i = parents[i])
        parents[i] = parents[parents[i]];
    return i;
}

/* An earlier row that a row touches. */
typedef struct {
    const char *pixels, *numbers;
    int32_t slack; /* 1 if diagonal neighbours along the row count too */
} neighbour_row;

/* Joins the labels of the runs of `value` that a run touches in one row. `own` is 0 until the run
 * has a label. Returns the root of them all. */
SPECIALIZED uint32_t join_row(uint32_t *parents, uint32_t own, uint64_t value, int32_t from,
                              int32_t to, neighbour_row other, size_t size, size_t number_size) {
    for (int32_t x = from; x < to; x++) {
        if (value_at(other.pixels, size, x) != value)
            continue;
        const uint32_t root = root_of(parents, number_at(other.numbers, number_size, (size_t)x));
        if (own)
            parents[MAX(own, root)] = MIN(own, root);
        own = own ? MIN(own, root) : root;
        while (x + 1 < to && value_at(other.pixels, size, x + 1) == value)
            x++;
    }
    return own;
}

SPECIALIZED bool label_row(labelling *l, size_t index, const neighbour_row *others, int other_count,
                           size_t size, size_t number_size) {
    const int32_t width = (int32_t)l->width, *changes = l->changes;
    const char *row = l->pixels + index * l->width * size;
    char *numbers = l->numbers + index * l->width * number_size;
    const int32_t count = list_changes(row, size, width, l->changes);
    if (l->parents.count + (size_t)count > UINT32_MAX ||
        !array_reserve(&l->parents, l->parents.count + (size_t)count))
        return false;
    uint32_t *parents = l->parents.items, next = (uint32_t)l->parents.count;
    for (int32_t i = 0; i < count; i++) {
        const int32_t start = changes[i], end = changes[i + 1];
        const uint64_t value = value_at(row, size, start);
        if (l->has_background && value == l->background)
            continue;
        uint32_t own = 0;
        for (const neighbour_row *other = others; other < others + other_count; other++)
            own = join_row(parents, own, value, MAX(start - other->slack, 0),
                           MIN(end + other->slack, width), *other, size, number_size);
        parents[next] = next;
        own = own ? own : next++;
        for (int32_t x = start; x < end; x++)
            set_number(numbers, number_size, (size_t)x, own);
    }
    l->parents.count = next;
    return true;
}

/* Lists the row above, and the three rows in the slice before, as far as they are in reach. */
static int list_neighbours(const labelling *l, size_t row, size_t size, size_t number_size,
                           neighbour_row found[4]) {
    static const struct { int down, back; } STEPS[] = {{-1, 0}, {-1, 1}, {0, 1}, {1, 1}};
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        const int steps = abs(STEPS[i].down) + STEPS[i].back;
        const size_t y = row % l->height + (size_t)STEPS[i].down,
                     z = row / l->height - (size_t)STEPS[i].back;
        if (steps > l->reach || y >= l->height || z >= l->depth)
            continue;
        const size_t first = (z * l->height + y) * l->width;
        found[count++] = (neighbour_row){l->pixels + first * size, l->numbers + first * number_size,
                                         steps < l->reach};
    }
    return count;
}

/* Returns the number of objects, which are numbered in the order of their first pixels; or -1. */
SPECIALIZED int64_t label_all(labelling *l, size_t size, size_t number_size) {
    for (size_t row = 0; row < l->depth * l->height; row++) {
        neighbour_row others[4];
        if (!label_row(l, row, others, list_neighbours(l, row, size, number_size, others), size,
                       number_size))
            return -1;
    }
    uint32_t count = 0, *final = l->parents.items;
    for (uint32_t i = 1; i < l->parents.count; i++)
        final[i] = final[i] == i ? ++count : final[final[i]];
    char *const numbers = l->numbers;
    for (size_t i = 0, end = l->depth * l->height * l->width; i < end; i++)
        set_number(numbers, number_size, i, final[number_at(numbers, number_size, i)]);
    return count;
}

/* Only booleans get numbers of 4 bytes. */
static int64_t label_any(labelling *l, size_t size, size_t number_size) {
    return number_size == 4 ? label_all(l, 1, 4)
           : size == 1      ? label_all(l, 1, 8)
           : size == 2      ? label_all(l, 2, 8)
           : size == 4      ? label_all(l, 4, 8)
                            : label_all(l, 8, 8);
}

PyObject *core_label(PyObject *module, PyObject *arguments) {
    (void)module;
    Py_buffer pixels, background, numbers;
    Py_ssize_t depth, height;
    int width, reach;
    if (!PyArg_ParseTuple(arguments, "y*(nni)iy*w*", &pixels, &depth, &height, &width, &reach,
                          &background, &numbers))
        return NULL;
    labelling l = {pixels.buf,    (size_t)depth, (size_t)height,
                   (size_t)width, reach,         background.len > 0};
    memcpy(&l.background, background.buf, MIN((size_t)background.len, sizeof l.background));
    PyThreadState *state = PyEval_SaveThread();
    l.numbers = numbers.buf;
    l.changes = calloc(l.width + 1, sizeof *l.changes);
    const int64_t count = l.changes && array_push(&l.parents, 0)
                              ? label_any(&l, (size_t)pixels.itemsize, (size_t)numbers.itemsize)
                              : -1;
    PyEval_RestoreThread(state);
    free(l.parents.items);
    free(l.changes);
    PyBuffer_Release(&pixels);
    PyBuffer_Release(&background);
    PyBuffer_Release(&numbers);
    return count >= 0 ? PyLong_FromLongLong(count) : PyErr_NoMemory();
}
