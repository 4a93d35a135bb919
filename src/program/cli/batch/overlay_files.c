/* An overlay in a folder is NAME[~K][.pageP].mlp.png, or has .volumeV in the place of the page. */
#include "cli/batch/overlay_files.h"

#include "base/system.h"
#include "cli/backup.h"
#include "cli/batch/output_names.h"
#include "folders/own_mark.h"
#include "report/objects.h"

static void choose_path(const settings *s, const input *in, const overlay *o, text *path) {
    const char *ending = ".mlp.png", *given = s->overlay_path;
    if (s->overlay == OVERLAY_FILE) {
        ending = strrchr(given, '.');
        text_add_bytes(path, given, (size_t)(ending - given));
    } else {
        output_name_add(path, s->overlay == OVERLAY_FOLDER ? given : NULL, in);
    }
    /* A file that was asked for by name gets the first page. */
    if (s->overlay == OVERLAY_FOLDER ? o->has_others : o->page > 0)
        text_format(path, ".%s%zu", result_is_volume(o->result) ? "volume" : "page", o->page + 1);
    text_add(path, ending);
}

static bool may_write(const settings *s, const input *in, const char *path, mlp_error *error) {
    if (output_would_replace_input(s, in, path) || paths_collide(path, s->output))
        return fail(
            error, MLP_ERROR_IO,
            "the overlay would replace another file of this run; give --overlay another path");
    if (s->overlay != OVERLAY_FILE && system_has_entry(path) && own_mark_at(path) != MARKED_PICTURE)
        return fail(error, MLP_ERROR_IO,
                    "the existing file is not an earlier overlay, so it was not replaced; move it, "
                    "or give --overlay another path");
    return true;
}

bool overlay_files_save(const settings *s, const input *in, const overlay *o, text *path,
                        mlp_error *error) {
    choose_path(s, in, o, path);
    const char *name = text_string(path);
    text picture = {0};
    bool ok = (!path->has_failed || fail_memory(error)) && may_write(s, in, name, error) &&
              (result_is_volume(o->result) ? volume_overlay_draw
                                           : overlay_draw)(o, s->overlay_format, &picture, error) &&
              picture_file_save(name, &picture, error);
    text_free(&picture);
    return ok;
}
