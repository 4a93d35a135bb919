/* mlp-length [OPTION]... IMAGE|FOLDER... */
#include "cli/batch/batch.h"
#include "cli/batch/overlay_files.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/input/input_search.h"
#include "cli/output.h"

static bool list_inputs(const settings *s, input_list *list) {
    mlp_error error;
    bool ok = true;
    *list = (input_list){s->patterns, s->pattern_count};
    for (size_t i = 0; ok && i < s->operand_count; i++)
        ok = input_search_path(list, s->operands[i]);
    if (ok && s->files_from && !input_search_listed(list, s->files_from, &error))
        return complain(s->files_from, &error);
    if (!ok || (s->overlay == OVERLAY_FOLDER && !overlay_files_tell_apart(list)))
        return fail_memory(&error) || complain(NULL, &error);
    if (list->inputs.count == 0)
        console_say(SAY_WARNING, s->files_from, "the list is empty");
    else if (s->pattern_count > 0 && !list->has_folder)
        console_say(SAY_WARNING, NULL,
                    "--include picks from folders, and no input is one; quote its pattern, or the "
                    "shell expands it");
    return true;
}

static bool spares_inputs(const settings *s, const input_list *list, const char *path) {
    bool ok = argument_spares(path, s->files_from) && argument_spares(path, s->underlay);
    for (size_t i = 0; ok && path && i < list->inputs.count; i++)
        ok = argument_spares(path, list->inputs.items[i].path);
    return ok;
}

static bool fits_inputs(settings *s, const input_list *list, bool is_alone) {
    if (s->overlay == OVERLAY_IF_ALONE && !is_alone)
        s->overlay = OVERLAY_NONE;
    if (s->overlay == OVERLAY_NONE && s->overlay_option)
        return wrong_call("--%s changes only the overlay; add --overlay PATH", s->overlay_option);
    const char *overlay_file = s->overlay == OVERLAY_FILE ? s->overlay_path : NULL;
    if (overlay_file && list->inputs.count > 1)
        return wrong_call("there are %zu inputs, so give --overlay a folder", list->inputs.count);
    if (paths_collide(s->plot, overlay_file))
        return wrong_call("--plot and --overlay name the same file; give each its own");
    for (size_t i = 0; i < list->inputs.count; i++)
        s->report.file_width =
            MAX(s->report.file_width, (int)strlen(input_name(&list->inputs.items[i])));
    return spares_inputs(s, list, s->output) && spares_inputs(s, list, overlay_file) &&
           spares_inputs(s, list, s->plot);
}

/* Shards are consecutive parts of the list, so their rows join in the order of the whole. */
static bool measure_shard(const settings *s, const input_list *list, bool is_alone) {
    size_t first = (size_t)(list->inputs.count * (s->shard - 1) / s->shards);
    size_t end = (size_t)(list->inputs.count * s->shard / s->shards);
    mlp_error error;
    mlp_image *underlay = NULL;
    if (s->underlay && mlp_image_open(s->underlay, &underlay, &error) != MLP_OK)
        return complain(s->underlay, &error);
    bool ok = (s->overlay != OVERLAY_FOLDER || output_make_folder(s->overlay_path, &error) ||
               complain(s->overlay_path, &error)) &&
              batch_run(s, end > first ? list->inputs.items + first : NULL, end - first, underlay,
                        is_alone);
    mlp_image_free(underlay);
    return ok;
}

static int measure_inputs(settings *s, input_list *list) {
    if (!list_inputs(s, list))
        return EXIT_FAILURE;
    bool is_alone = list->inputs.count == 1 && !list->has_folder && !s->files_from;
    if (!fits_inputs(s, list, is_alone))
        return EXIT_WRONG_CALL;
    mlp_error error;
    bool ok = settings_ask_for_columns(s) || fail_memory(&error) || complain(NULL, &error);
    return ok && measure_shard(s, list, is_alone) ? EXIT_SUCCESS : EXIT_FAILURE;
}

int measure_command(int argc, char **argv) {
    settings s;
    input_list list = {0};
    int status;
    if (settings_read(&s, argc, argv, &status))
        status = measure_inputs(&s, &list);
    settings_free(&s);
    input_list_free(&list);
    return status;
}
