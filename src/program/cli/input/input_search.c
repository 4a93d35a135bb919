#include "cli/input/input_search.h"

#include <sys/stat.h>
#include <unistd.h>

#include "cli/input/folder_scan.h"
#include "cli/input/slice_folders.h"
#include "cli/input/text_file.h"

bool input_search_path(input_list *list, const char *path) {
    struct stat status;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0)
        return input_list_append(list, path, 0, 0);
    if (!S_ISDIR(status.st_mode))
        return input_list_append(list, path, (uint64_t)status.st_size, 0);
    size_t before = list->inputs.count;
    if (!folder_scan(list, path, &status) ||
        (list->joins_slices && !slice_folders_join(list, before)))
        return false;
    list->has_folder |= list->inputs.count > before + 1 || !list->inputs.items[before].slices;
    return true;
}

/* Spaces and quotes around a path are padding, unless a file is really named so. */
static char *unpadded(char *line) {
    return access(line, F_OK) == 0 ? line : trim_padding(line, " \t\"");
}

bool input_search_listed(input_list *list, const char *list_path, mlp_error *error) {
    text contents = {0};
    bool ok = text_file_read(list_path, &contents, error);
    char *line = contents.bytes.items;
    size_t unread = contents.bytes.count;
    const char *line_ends = ok && strlen(line) < unread ? "" : "\r\n";
    while (ok && unread > 0) {
        size_t size = strcspn(line, line_ends), step = MIN(size + 1, unread);
        line[size] = '\0';
        const char *path = unpadded(line);
        ok = !*path || input_search_path(list, path) || fail_memory(error);
        line += step;
        unread -= step;
    }
    text_free(&contents);
    return ok;
}
