#include "advice/advice.h"

/* Two signs can have one cause, and then only the first has the remedy. */
void advise_on_objects(const reading *r, const evidence *e, notes *remarks) {
    const mlp_options *o = r->options;
    bool background_is_named = o->background.kind != MLP_NO_VALUE || o->select || o->labels;
    if (!background_is_named && coverage_advise(r, e, remarks))
        return;
    if (!o->select && lining_advise(r, e, remarks))
        return;
    drawing_advise(r, e, remarks);
}
