/* mlp-length [OPTION]... IMAGE|FOLDER... */
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/batch/batch.h"
#include "cli/batch/overlay_files.h"
#include "cli/output.h"

static bool list_inputs(const settings *s, input_list *list) {
    mlp_error error;
    bool ok = true;
    for (size_t i = 0; ok && i < s->operand_count; i++)
        ok = input_list_add(list, s->operands[i]);
    if (ok && s->files_from && !input_list_add_listed(list, s->files_from, &error))
        return complain(s->files_from, &error);
    if (!ok || (s->overlay == OVERLAY_FOLDER && !overlay_files_tell_apart(list)))
        return fail_memory(&error) || complain(NULL, &error);
    if (list->inputs.count == 0)
        console_say(SAY_WARNING, s->files_from, "the list is empty");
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
    if (s->overlay == OVERLAY_NONE && (s->underlay || s->crop.width > 0))
        return wrong_call("--%s changes only the overlay; add --overlay PATH",
                          s->underlay ? "underlay" : "crop");
    if (s->overlay != OVERLAY_FILE)
        return spares_inputs(s, list, s->output);
    if (list->inputs.count > 1)
        return wrong_call("there are %zu inputs, so give --overlay a folder", list->inputs.count);
    return spares_inputs(s, list, s->output) && spares_inputs(s, list, s->overlay_path);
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

int measure_command(int argc, char **argv) {
    settings s;
    int status;
    if (!settings_read(&s, argc, argv, &status))
        return status;
    input_list list = {0};
    status = EXIT_FAILURE;
    if (list_inputs(&s, &list)) {
        bool is_alone = list.inputs.count == 1 && !list.has_folder && !s.files_from;
        if (!fits_inputs(&s, &list, is_alone))
            status = EXIT_WRONG_CALL;
        else if (measure_shard(&s, &list, is_alone))
            status = EXIT_SUCCESS;
    }
    input_list_free(&list);
    return status;
}
