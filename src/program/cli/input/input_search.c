#include "cli/input/input_search.h"

#include <unistd.h>

#include "cli/diagnostics.h"
#include "cli/input/text_file.h"
#include "folders/folder_scan.h"

static bool add_doubt(void *context, input_doubt doubt, const char *path, const char *message) {
    diagnostics *doubts = context;
    diagnostics_add(doubts, doubt == DOUBT_SKIPPED_FILE ? DIAGNOSTIC_SKIPPED : DIAGNOSTIC_ALWAYS,
                    SAY_WARNING, path, WHOLE_FILE, "%s", message);
    return !doubts->has_failed;
}

bool input_search_path(input_list *list, const char *path) {
    diagnostics doubts = {0};
    list->warn = add_doubt;
    list->warn_context = &doubts;
    bool ok = folder_scan(list, path);
    list->warn_context = NULL;
    diagnostics_print(&doubts);
    diagnostics_print_counts(&doubts);
    diagnostics_free(&doubts);
    return ok;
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
