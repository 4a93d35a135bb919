#include "report/overlay/colour_scale.h"

#include <math.h>

#include "report/objects.h"
#include "report/overlay/layers.h"
#include "report/quoting.h"

enum { BAR_STEPS = 64, BAR_LENGTH = 24, TICKS = 2 };

static uint32_t srgb_level(double linear) {
    linear = MIN(MAX(linear, 0), 1);
    return (uint32_t)lround(
        255 * (linear > 0.0031308 ? 1.055 * pow(linear, 1 / 2.4) - 0.055 : 12.92 * linear));
}

/* An arc through Ottosson's Oklab space, where equal steps look equal: from dark violet, through
 * blue and green, to light yellow. The lightness alone tells the value, also in grey print. */
static uint32_t colour_at(double share) {
    double lightness = 0.35 + 0.57 * share, hue = (300 - 195 * share) * (M_PI / 180);
    double chroma = 0.10 + 0.22 * (share - 0.42) * (share - 0.42), a = chroma * cos(hue),
           b = chroma * sin(hue);
    double l = pow(lightness + 0.3963 * a + 0.2158 * b, 3),
           m = pow(lightness - 0.1056 * a - 0.0639 * b, 3),
           s = pow(lightness - 0.0895 * a - 1.2915 * b, 3);
    return srgb_level(4.0767 * l - 3.3077 * m + 0.2310 * s) << 16 |
           srgb_level(-1.2684 * l + 2.6098 * m - 0.3413 * s) << 8 |
           srgb_level(-0.0042 * l - 0.7034 * m + 1.7076 * s);
}

bool colour_scale_read(colour_scale *s, const mlp_result *result, const mlp_column *column,
                       mlp_error *error) {
    const mlp_summary *summary = mlp_result_summary(result);
    *s = (colour_scale){.column = column,
                        .unit = summary->unit,
                        .values = column_of_objects(result, column->name, error),
                        .least = (double)NAN,
                        .most = (double)NAN};
    for (size_t i = 0; s->values && i < summary->object_count; i++) {
        if (isfinite(s->values[i])) {
            s->least = fmin(s->least, s->values[i]);
            s->most = fmax(s->most, s->values[i]);
        }
    }
    return s->values;
}

uint32_t colour_of_row(const colour_scale *s, size_t index) {
    if (!isfinite(s->values[index]))
        return COLOUR_OBJECT;
    return colour_at(s->most > s->least ? (s->values[index] - s->least) / (s->most - s->least)
                                        : 0.5);
}

/* Enough to tell the ticks apart, and to write a count without an exponent. */
static int digits_for(const colour_scale *s) {
    double largest = MAX(fabs(s->least), fabs(s->most)), range = s->most - s->least;
    double digits = range > 0 ? ceil(log10(largest / range)) + 2 : 4;
    return (int)MIN(MAX(MAX(digits, 3), largest < 1e6 ? log10(largest + 1) + 1 : 0), 7);
}

bool draw_colour_bar(const canvas *c, const colour_scale *s, double font_size, mlp_error *error) {
    double length = BAR_LENGTH * font_size, top = round(-2.2 * font_size);
    bool has_range = s->most > s->least;
    for (int i = 0; i < BAR_STEPS; i++) {
        canvas_colour(c, has_range         ? colour_at(i / (BAR_STEPS - 1.0))
                         : isnan(s->least) ? COLOUR_OBJECT
                                           : colour_at(0.5));
        double left = round(length * i / BAR_STEPS);
        cairo_rectangle(c->cr, left, top, length - left, font_size);
        cairo_fill(c->cr);
    }
    canvas_colour(c, COLOUR_INK);
    canvas_font(c, font_size, false);
    text line = {0};
    for (int i = 0; i <= (has_range ? TICKS : 0) && !isnan(s->least); i++) {
        double share = (double)i / TICKS;
        text_format(&line, "%.*g", digits_for(s), s->least + share * (s->most - s->least));
        cairo_rectangle(c->cr, round(share * (length - 1)), top + font_size, 1,
                        round(font_size / 5));
        cairo_fill(c->cr);
        canvas_text(c, share * length, top + 2.2 * font_size, i ? 0.5 : 0, text_string(&line));
        line.bytes.count = 0;
    }
    text_add(&line, s->column->name);
    if (s->column->dimension > 0) {
        text_add(&line, " in ");
        text_add_unit(&line, s->unit);
        text_add(&line, s->column->dimension == 3 ? "³" : s->column->dimension == 2 ? "²" : "");
    }
    canvas_text(c, length + font_size, top + 0.85 * font_size, 0, text_string(&line));
    bool ok = !line.has_failed || fail_memory(error);
    text_free(&line);
    return ok;
}
