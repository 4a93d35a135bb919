#include "folders/folder_names.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "base/system.h"

/* Like strcmp, but numbers count by value (2 before 10) and case only breaks ties. The order is
 * total, and the same in every locale. */
/* Moves past the number, and returns where its significant digits start. */
static const char *skip_number(const char **at) {
    const char *digits = *at + strspn(*at, "0");
    *at = digits + strspn(digits, "0123456789");
    return digits;
}

static int natural_compare(const char *a, const char *b) {
    const char *p = a, *q = b;
    while (*p || *q) {
        int order;
        if (isdigit((unsigned char)*p) && isdigit((unsigned char)*q)) {
            const char *m = skip_number(&p), *n = skip_number(&q);
            order = p - m != q - n ? (p - m < q - n ? -1 : 1) : memcmp(m, n, (size_t)(p - m));
        } else {
            order = tolower((unsigned char)*p++) - tolower((unsigned char)*q++);
        }
        if (order != 0)
            return order;
    }
    return strcmp(a, b);
}

typedef struct {
    name_list *names;
    bool ran_out_of_memory;
} listing;

static bool add_name(void *context, const char *name) {
    listing *l = context;
    if (*name == '.')
        return true;
    char *copy = strdup(name);
    l->ran_out_of_memory = !copy || !array_push(l->names, copy);
    if (l->ran_out_of_memory)
        free(copy);
    return !l->ran_out_of_memory;
}

static int compare_names(const void *a, const void *b) {
    return natural_compare(*(char *const *)a, *(char *const *)b);
}

bool folder_names_list(const char *path, name_list *names) {
    listing l = {.names = names};
    if (!system_list_folder(path, add_name, &l))
        return false;
    if (names->count > 1)
        qsort(names->items, names->count, sizeof *names->items, compare_names);
    errno = ENOMEM;
    return !l.ran_out_of_memory;
}

void folder_names_free(name_list *names) {
    for (size_t i = 0; i < names->count; i++)
        free(names->items[i]);
    free(names->items);
}
