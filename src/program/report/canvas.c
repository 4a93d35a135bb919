#include "report/canvas.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <pthread.h>

#include "base/system.h"
#include "report/picture_checksum.h"
#include "report/png_file.h"

/* On Windows, cairo 1.16 loads all glyphs through one device context. Every call that may load a
 * glyph therefore takes this lock there. */
static pthread_mutex_t font_lock = PTHREAD_MUTEX_INITIALIZER;

static void lock_fonts(void) {
    if (SYSTEM.fonts_need_lock)
        pthread_mutex_lock(&font_lock);
}

static void unlock_fonts(void) {
    if (SYSTEM.fonts_need_lock)
        pthread_mutex_unlock(&font_lock);
}

static cairo_status_t on_write(void *file, const unsigned char *bytes, unsigned size) {
    text_add_bytes(file, bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

canvas canvas_new(picture_format format, int width, int height, text *file) {
    cairo_surface_t *surface =
        format == PICTURE_SVG   ? cairo_svg_surface_create_for_stream(on_write, file, width, height)
        : format == PICTURE_PDF ? cairo_pdf_surface_create_for_stream(on_write, file, width, height)
                                : cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    /* Otherwise the time of day would make each PDF differ. */
    if (format == PICTURE_PDF)
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    canvas c = {cairo_create(surface), format, file};
    cairo_surface_destroy(surface);

    cairo_font_options_t *plain = cairo_font_options_create();
    cairo_font_options_set_antialias(plain, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(plain, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(plain, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(c.cr, plain);
    cairo_font_options_destroy(plain);
    cairo_set_line_join(c.cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(c.cr, CAIRO_LINE_CAP_ROUND);
    canvas_colour(&c, COLOUR_PAPER);
    cairo_paint(c.cr);
    return c;
}

static const uint8_t *surface_row(void *surface, int32_t y) {
    return cairo_image_surface_get_data(surface) +
           (ptrdiff_t)y * cairo_image_surface_get_stride(surface);
}

bool canvas_finish(canvas *c, mlp_error *error) {
    cairo_surface_t *surface = cairo_get_target(c->cr);
    lock_fonts();
    if (c->format == PICTURE_PNG)
        cairo_surface_flush(surface);
    else
        cairo_surface_finish(surface);
    unlock_fonts();
    cairo_status_t status =
        cairo_status(c->cr) ? cairo_status(c->cr) : cairo_surface_status(surface);
    bool ok = status == CAIRO_STATUS_SUCCESS ||
              fail(error, MLP_ERROR_MEMORY, "cannot draw the picture: %s",
                   cairo_status_to_string(status));
    if (ok && c->format == PICTURE_PNG)
        ok = png_file_encode(PNG_FILE_PICTURE, cairo_image_surface_get_width(surface),
                             cairo_image_surface_get_height(surface), surface_row, surface, c->file,
                             error);
    else if (ok)
        picture_checksum(c->file);
    cairo_destroy(c->cr);
    return ok && (!c->file->has_failed || fail_memory(error));
}

void canvas_colour(const canvas *c, uint32_t colour) {
    cairo_set_source_rgb(c->cr, (colour >> 16) / 255.0, (colour >> 8 & 255) / 255.0,
                         (colour & 255) / 255.0);
}

void canvas_font(const canvas *c, double size, bool is_bold) {
    cairo_select_font_face(c->cr, SYSTEM.font, CAIRO_FONT_SLANT_NORMAL,
                           is_bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(c->cr, size);
}

void canvas_font_to_fit(const canvas *c, double size, bool is_bold, const char *string,
                        double width) {
    canvas_font(c, size, is_bold);
    double needed = canvas_text_width(c, string);
    if (needed > width)
        canvas_font(c, size * width / needed, is_bold);
}

double round_down_to_1_2_5(double value) {
    double power = pow(10, floor(log10(value)));
    return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

double canvas_text_width(const canvas *c, const char *string) {
    cairo_text_extents_t extents;
    lock_fonts();
    cairo_text_extents(c->cr, string, &extents);
    unlock_fonts();
    return extents.x_advance;
}

double canvas_text(const canvas *c, double x, double y, double anchor, const char *string) {
    double width = canvas_text_width(c, string);
    cairo_move_to(c->cr, x - anchor * width, y);
    lock_fonts();
    cairo_show_text(c->cr, string);
    unlock_fonts();
    cairo_new_path(c->cr);
    return x + (1 - anchor) * width;
}

void canvas_text_path(const canvas *c, const char *string) {
    lock_fonts();
    cairo_text_path(c->cr, string);
    unlock_fonts();
}

double canvas_key(const canvas *c, double x, double y, double size, uint32_t colour,
                  const char *meaning) {
    canvas_colour(c, colour);
    cairo_set_line_width(c->cr, size / 5);
    cairo_move_to(c->cr, x + size / 10, y - size / 3);
    cairo_rel_line_to(c->cr, 1.5 * size, 0);
    cairo_stroke(c->cr);
    canvas_colour(c, COLOUR_INK);
    return canvas_text(c, x + 2.1 * size, y, 0, meaning) + 1.4 * size;
}
