#include "report/stack_description.h"

#include "base/units.h"

typedef struct {
    const mlp_image *mask;
    const tiff_page *pages;
    const page_scale *scales;
    size_t count;
} stack;

/* Both descriptions are ASCII, and each has its own escape for other characters. */
static void add_unit(text *out, const char *unit, bool is_xml) {
    for (const unsigned char *c = (const unsigned char *)unit; *c; c++) {
        unsigned more = *c >= 0xf0 ? 3 : *c >= 0xe0 ? 2 : *c >= 0xc0;
        unsigned code = more ? *c & 0x3fU >> more : *c;
        for (; more > 0 && (c[1] & 0xc0) == 0x80; more--)
            code = code << 6 | (*++c & 0x3f);
        if (code >= ' ' && code < 0x7f && !strchr(is_xml ? "<&\"" : "\\", (int)code))
            text_format(out, "%c", code);
        else if (is_xml)
            text_format(out, "&#%u;", code < ' ' ? '?' : code);
        else
            text_format(out, "\\u%04X", code > 0xffff ? '?' : code);
    }
}

static bool is_calibrated(const stack *s, size_t i) {
    return strcmp(s->scales[i].unit, "px") != 0 || s->pages[i].pixel_width != 1 ||
           s->pages[i].pixel_height != 1;
}

static mlp_plane extent_with(mlp_plane extent, const mlp_plane *p) {
    return (mlp_plane){.channel = MAX(extent.channel, p->channel + 1),
                       .slice = MAX(extent.slice, p->slice + 1),
                       .frame = MAX(extent.frame, p->frame + 1),
                       .is_stated = extent.is_stated || p->is_stated};
}

/* ImageJ has one unit and one order of axes. Each page may have its own resolution tags. */
static bool suits_imagej(const stack *s, mlp_plane extent) {
    bool suits = (uint64_t)extent.channel * extent.slice * extent.frame == s->count;
    for (size_t i = 0; suits && i < s->count; i++) {
        const mlp_plane *p = mlp_image_plane(s->mask, i);
        suits = p->series == 0 &&
                ((size_t)p->frame * extent.slice + p->slice) * extent.channel + p->channel == i &&
                strcmp(s->scales[i].unit, s->scales->unit) == 0 &&
                s->scales[i].depth == s->scales->depth &&
                is_calibrated(s, i) == is_calibrated(s, 0) &&
                tiff_holds_length(s->pages[i].pixel_width) &&
                tiff_holds_length(s->pages[i].pixel_height);
    }
    return suits;
}

static void describe_for_imagej(const stack *s, mlp_plane extent, text *out) {
    text_format(out, "ImageJ=1.11a\nimages=%zu\n", s->count);
    if (extent.is_stated)
        text_format(out, "channels=%u\nslices=%u\nframes=%u\nhyperstack=true\nmode=grayscale\n",
                    extent.channel, extent.slice, extent.frame);
    if (s->scales->depth > 0)
        text_format(out, "spacing=%.17g\n", s->scales->depth);
    if (is_calibrated(s, 0)) {
        text_add(out, "unit=");
        add_unit(out, s->scales->unit, false);
        text_add(out, "\n");
    }
}

static bool share_an_ome_image(const stack *s, size_t a, size_t b) {
    const tiff_page *p = &s->pages[a], *q = &s->pages[b];
    return mlp_image_plane(s->mask, a)->series == mlp_image_plane(s->mask, b)->series &&
           p->width == q->width && p->height == q->height && p->pixel_width == q->pixel_width &&
           p->pixel_height == q->pixel_height && s->scales[a].depth == s->scales[b].depth &&
           strcmp(s->scales[a].unit, s->scales[b].unit) == 0;
}

/* Returns the unit's symbol in OME's schema, or NULL if it has none. */
static const char *ome_symbol_of(const char *unit) {
    const char *usual = unit_usual_name(unit);
    return usual && strcmp(usual, "inch") == 0 ? "in" : usual;
}

static void add_ome_image(const stack *s, const size_t *pages, size_t count, text *out) {
    const size_t id = *pages;
    const tiff_page *first = &s->pages[id];
    mlp_plane extent = {0};
    for (size_t i = 0; i < count; i++)
        extent = extent_with(extent, mlp_image_plane(s->mask, pages[i]));
    const char *symbol = ome_symbol_of(s->scales[id].unit);
    text_format(out, "<Image ID=\"Image:%zu", id);
    if (!symbol) {
        text_add(out, "\" Name=\"" OME_UNIT_PREFIX);
        add_unit(out, s->scales[id].unit, true);
    }
    text_format(out,
                "\"><Pixels ID=\"Pixels:%zu\" DimensionOrder=\"XYZCT\" "
                "Type=\"uint%d\" SizeX=\"%d\" SizeY=\"%d\" SizeZ=\"%u\" SizeC=\"%u\" SizeT=\"%u\"",
                id, first->bits, first->width, first->height, extent.slice, extent.channel,
                extent.frame);
    const double lengths[] = {first->pixel_width, first->pixel_height, s->scales[id].depth};
    const bool has_size = is_calibrated(s, id) || (lengths[2] > 0 && lengths[2] != 1);
    for (int axis = 0; has_size && axis < 3 && lengths[axis] > 0; axis++) {
        text_format(out, " PhysicalSize%c=\"%.17g\" PhysicalSize%cUnit=\"", "XYZ"[axis],
                    lengths[axis], "XYZ"[axis]);
        add_unit(out, symbol ? symbol : OME_OTHER_UNIT, true);
        text_add(out, "\"");
    }
    text_add(out, ">");
    for (uint32_t channel = 0; channel < extent.channel; channel++)
        text_format(out, "<Channel ID=\"Channel:%zu:%u\" SamplesPerPixel=\"1\"/>", id, channel);
    for (size_t i = 0; i < count; i++) {
        const mlp_plane *p = mlp_image_plane(s->mask, pages[i]);
        text_format(out,
                    "<TiffData IFD=\"%zu\" FirstZ=\"%u\" FirstC=\"%u\" FirstT=\"%u\" "
                    "PlaneCount=\"1\"/>",
                    pages[i], p->slice, p->channel, p->frame);
    }
    text_add(out, "</Pixels></Image>");
}

static void describe_for_ome(const stack *s, text *out) {
    size_t *pages = calloc(s->count, sizeof *pages);
    if (!pages) {
        out->has_failed = true;
        return;
    }
    for (size_t volume = 0, listed = 0; listed < s->count; volume++)
        listed += mlp_image_volume_pages(s->mask, volume, pages + listed);
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
                  "<OME xmlns=\"http://www.openmicroscopy.org/Schemas/OME/2016-06\">");
    for (size_t first = 0, end = 0; first < s->count; first = end) {
        while (end < s->count && share_an_ome_image(s, pages[first], pages[end]))
            end++;
        add_ome_image(s, pages + first, end - first, out);
    }
    text_add(out, "</OME>");
    free(pages);
}

void stack_describe(const mlp_image *mask, const tiff_page *pages, const page_scale *scales,
                    text *out) {
    const stack s = {mask, pages, scales, mlp_image_page_count(mask)};
    mlp_plane extent = {0};
    for (size_t i = 0; i < s.count; i++)
        extent = extent_with(extent, mlp_image_plane(mask, i));
    if (s.count == 0 || suits_imagej(&s, extent))
        describe_for_imagej(&s, extent, out);
    else
        describe_for_ome(&s, out);
}
