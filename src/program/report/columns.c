#include "report/columns.h"

static void coarse_lengths(row *r, const double *lengths, int levels) {
    static const char *const NAMES[MLP_MAX_LEVELS] = {
        "mlp_length",        "mlp_length_h2",      "mlp_length_h4",      "mlp_length_h8",
        "mlp_length_h16",    "mlp_length_h32",     "mlp_length_h64",     "mlp_length_h128",
        "mlp_length_h256",   "mlp_length_h512",    "mlp_length_h1024",   "mlp_length_h2048",
        "mlp_length_h4096",  "mlp_length_h8192",   "mlp_length_h16384",  "mlp_length_h32768",
        "mlp_length_h65536", "mlp_length_h131072", "mlp_length_h262144", "mlp_length_h524288"};
    for (int level = 1; level < levels; level++)
        row_real(r, NAMES[level], lengths[level]);
}

static void table_columns_of_object(row *r, const mlp_object *o) {
    row_count(r, "object", o->number);
    row_label(r, "label", o->label);
    row_real(r, "perimeter", o->perimeter);
    row_real(r, "mlp_length", o->mlp_length[0]);
    row_real(r, "area", o->area);
    row_real(r, "circularity", o->circularity);
    row_count(r, "holes", o->holes);
    row_end(r);
}

void columns_of_object(row *r, const page_cells *page, const mlp_object *o) {
    if (r->format == FORMAT_TABLE) {
        table_columns_of_object(r, o);
        return;
    }
    row_quoted(r, "file", page->file, 0);
    row_count(r, "page", page->page);
    row_count(r, "object", o->number);
    row_label(r, "label", o->label);
    row_count(r, "pixels", o->pixels);
    row_real(r, "area", o->area);
    row_real(r, "perimeter", o->perimeter);
    row_real(r, "mlp_length", o->mlp_length[0]);
    row_real(r, "mlp_outline", o->mlp_outline);
    row_count(r, "holes", o->holes);
    row_real(r, "circularity", o->circularity);
    row_real(r, "centroid_x", o->centroid_x);
    row_real(r, "centroid_y", o->centroid_y);
    row_count(r, "bbox_x", (uint64_t)o->box.x);
    row_count(r, "bbox_y", (uint64_t)o->box.y);
    row_count(r, "bbox_width", (uint64_t)o->box.width);
    row_count(r, "bbox_height", (uint64_t)o->box.height);
    row_flag(r, "touches_border", o->touches_border);
    row_quoted(r, "unit", page->unit, 0);
    coarse_lengths(r, o->mlp_length, page->levels);
    row_end(r);
}

static void table_columns_of_sums(row *r, const page_cells *page, row_unit per, const sums *s) {
    if (per == PER_LABEL)
        row_label(r, "label", s->label);
    row_count(r, "objects", s->objects);
    row_real(r, "perimeter", s->perimeter);
    row_real(r, "mlp_length", s->mlp_length[0]);
    row_real(r, "area", (double)s->pixels * page->pixel_area);
    row_quoted(r, "unit", page->unit, 4);
    row_count(r, "page", page->page);
    row_quoted(r, "file", page->file, 0);
    row_end(r);
}

void columns_of_sums(row *r, const page_cells *page, row_unit per, const sums *s) {
    if (r->format == FORMAT_TABLE) {
        table_columns_of_sums(r, page, per, s);
        return;
    }
    row_quoted(r, "file", page->file, 0);
    row_count(r, "page", page->page);
    if (per == PER_LABEL)
        row_label(r, "label", s->label);
    row_count(r, "objects", s->objects);
    row_count(r, "pixels", s->pixels);
    row_real(r, "area", (double)s->pixels * page->pixel_area);
    row_real(r, "perimeter", s->perimeter);
    row_real(r, "mlp_length", s->mlp_length[0]);
    row_real(r, "mlp_outline", s->mlp_outline);
    row_count(r, "holes", s->holes);
    row_quoted(r, "unit", page->unit, 0);
    coarse_lengths(r, s->mlp_length, page->levels);
    row_end(r);
}

/* GeoJSON wants four positions in a ring, so an MLP of one or two vertices repeats its first. */
static void add_ring(text *out, mlp_polygon ring) {
    for (size_t i = 0; i <= MAX(ring.count, 3); i++) {
        mlp_pixel p = ring.vertices[i < ring.count ? i : 0];
        text_add(out, i ? ",[" : "[[");
        text_add_count(out, (uint64_t)p.x);
        text_add(out, ".5,");
        text_add_count(out, (uint64_t)p.y);
        text_add(out, ".5]");
    }
    text_add(out, "]");
}

void feature_of_object(text *out, const page_cells *page, const mlp_object *o) {
    text_add(out, "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[");
    for (const mlp_contour *c = o->contours; c; c = c->next) {
        add_ring(out, c->mlp);
        text_add(out, c->next ? "," : "");
    }
    text_add(out, "]},\"properties\":");
    columns_of_object(&(row){out, FORMAT_GEOJSON}, page, o);
    text_add(out, "}");
}
