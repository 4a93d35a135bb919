#include "report/overlay/layers.h"

bool overlay_draw(const overlay *given, picture_format format, text *file, mlp_error *error) {
    overlay o = *given;
    const mlp_summary *summary = mlp_result_summary(o.result);
    view_fit_pixels(&o.view, summary->pixel_width, summary->pixel_height);
    mlp_box frame = summary->frame, w = o.view.window;
    text source = {0};
    if (o.has_others)
        text_format(&source, ", page %zu", o.page + 1);
    text_format(&source, ", %d × %d pixels", frame.width, frame.height);
    if (w.width < frame.width || w.height < frame.height)
        text_format(&source, "; shown: %d × %d at %d, %d", w.width, w.height, w.x, w.y);
    sheet s;
    bool ok = sheet_begin(&s, &o, view_size(&o.view), format, file, error) &&
              draw_panel(&s.canvas, &o, &s.colours, s.font_size, error);
    ok = sheet_finish(&s, ok, text_string(&source), error);
    text_free(&source);
    return ok;
}
