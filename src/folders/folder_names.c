#include "folders/folder_names.h"

#include <errno.h>
#include <string.h>

#include "base/system.h"
#include "folders/natural_order.h"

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
