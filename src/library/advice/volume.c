/* Volumes that are likely not what was meant. */
#include "advice/advice.h"

enum { CORNERS = 8 };

static double covered_share(const voxels *v) {
    double covered = 0;
    for (const voxel_slice *s = v->slices; s < v->slices + v->depth; s++)
        for (size_t i = 0; i < s->runs.count; i++)
            covered += s->runs.items[i].end - s->runs.items[i].start;
    return covered / v->width / v->height / v->depth;
}

static bool one_object_has_all_corners(const voxels *v) {
    uint32_t first = voxels_object_at(v, 0, 0, 0);
    for (int corner = 1; first && corner < CORNERS; corner++)
        if (first != voxels_object_at(v, corner & 1 ? v->width - 1 : 0,
                                      corner & 2 ? v->height - 1 : 0,
                                      corner & 4 ? v->depth - 1 : 0))
            return false;
    return first;
}

/* A specimen seldom reaches all eight corners and fills three quarters of the volume, but the space
 * around one does. A dense foam can too, and then gets a needless warning. */
void advise_on_volume(const reading *r, const voxels *v, notes *messages) {
    const mlp_options *o = r->options;
    if (v->depth == 1)
        notes_add(messages, MLP_WARNING_ONE_SLICE,
                  "this volume is one slice thick; give a stack whose metadata calls its pages "
                  "slices, or a folder of slices, or leave out %s",
                  NAME_OF(VOLUME));
    if (o->background.kind != MLP_NO_VALUE || o->select || o->labels || o->invert ||
        !one_object_has_all_corners(v))
        return;
    double share = covered_share(v);
    if (share <= 0.75)
        return;
    phrase remedy = {0};
    if (reading_is_binary(r))
        phrase_add(&remedy, "use %s or %s", NAME_OF(INVERT), NAME_WITH(BACKGROUND, "VALUE"));
    else
        phrase_add(&remedy, "name it with %s", NAME_WITH(BACKGROUND, "VALUE"));
    notes_add(messages, MLP_WARNING_COVERAGE,
              "objects cover %.0f%% of the volume, and one object reaches all eight corners; if "
              "that object is the background, %s",
              100 * share, remedy.words);
}
