#include "advice/advice.h"

/* Two findings can have one cause, and then only the first has the remedy. */
void advise_on_objects(const reading *r, const evidence *e, notes *messages) {
    const mlp_options *o = r->options;
    frame_advise(r, &e->frame, messages);
    specks_advise(r, &e->specks, messages);
    bool background_is_named = o->background.kind != MLP_NO_VALUE || o->select || o->labels;
    if (!background_is_named && coverage_advise(r, &e->covered, &e->drawing, messages))
        return;
    if (!o->select &&
        boundary_class_advise(r, &e->boundary_class, &e->covered, &e->drawing, messages))
        return;
    drawing_advise(r, &e->drawing, messages);
}
