#include "image/tiff/ome.h"

#include <expat.h>
#include <limits.h>
#include <string.h>

#include "base/number.h"

typedef struct {
    ome_sizes *sizes;
    uint64_t planes_so_far;
    bool has_tiff_data, is_garbled, ran_out_of_memory;
} ome_parser;

static const char *attribute(const char **attributes, const char *name, const char *otherwise) {
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0)
            return attributes[1] ? attributes[1] : otherwise;
    return otherwise;
}

static uint64_t count_in(const char **attributes, const char *name, uint64_t otherwise) {
    const char *digits = attribute(attributes, name, NULL);
    return digits ? strtoull(digits, NULL, 10) : otherwise;
}

static void add_image(ome_parser *p, const char **attributes) {
    ome_size image = {.directory = p->planes_so_far};
    const char *x = attribute(attributes, "PhysicalSizeX", NULL);
    const char *y = attribute(attributes, "PhysicalSizeY", NULL);
    const char *x_unit = attribute(attributes, "PhysicalSizeXUnit", "µm");
    const char *y_unit = y ? attribute(attributes, "PhysicalSizeYUnit", "µm") : x_unit;
    double width, height;
    if (x && number_parse(x, &width) && number_parse(y ? y : x, &height))
        image.size = pixel_size_of(width, x_unit, height, y_unit);
    p->is_garbled |= x && image.size.width == 0 && strcmp(x_unit, "pixel") != 0;
    p->planes_so_far += count_in(attributes, "SizeZ", 1) * count_in(attributes, "SizeC", 1) *
                        count_in(attributes, "SizeT", 1);
    p->has_tiff_data = false;
    p->ran_out_of_memory |= !array_push(p->sizes, image);
}

/* An image's TiffData elements say where its planes are. Without them, images follow in turn. */
static void add_tiff_data(ome_parser *p, const char **attributes) {
    if (p->sizes->count == 0 || !attribute(attributes, "IFD", NULL))
        return;
    uint64_t *first = &p->sizes->items[p->sizes->count - 1].directory;
    uint64_t directory = count_in(attributes, "IFD", 0);
    *first = p->has_tiff_data ? MIN(*first, directory) : directory;
    p->has_tiff_data = true;
}

static void on_element(void *parser, const char *name, const char **attributes) {
    const char *colon = strrchr(name, ':'), *local = colon ? colon + 1 : name;
    if (strcmp(local, "Pixels") == 0)
        add_image(parser, attributes);
    else if (strcmp(local, "TiffData") == 0)
        add_tiff_data(parser, attributes);
}

static int compare_sizes(const void *a, const void *b) {
    uint64_t p = ((const ome_size *)a)->directory, q = ((const ome_size *)b)->directory;
    return (p > q) - (p < q);
}

ome_outcome ome_parse(const char *text, ome_sizes *sizes) {
    if (!strstr(text, "<OME") && !strstr(text, ":OME"))
        return OME_ABSENT;
    XML_Parser xml = XML_ParserCreate(NULL);
    if (!xml)
        return OME_OUT_OF_MEMORY;
    ome_parser p = {.sizes = sizes};
    XML_SetUserData(xml, &p);
    XML_SetStartElementHandler(xml, on_element);
    if (XML_Parse(xml, text, (int)strnlen(text, INT_MAX), true) != XML_STATUS_OK)
        p.is_garbled = true;
    p.ran_out_of_memory |= XML_GetErrorCode(xml) == XML_ERROR_NO_MEMORY;
    XML_ParserFree(xml);
    if (sizes->count > 1)
        qsort(sizes->items, sizes->count, sizeof *sizes->items, compare_sizes);
    return p.ran_out_of_memory ? OME_OUT_OF_MEMORY : p.is_garbled ? OME_GARBLED : OME_READ;
}

pixel_size ome_size_of(const ome_sizes *sizes, uint64_t directory) {
    size_t low = 0, high = sizes->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(sizes->items[middle].directory <= directory ? &low : &high) = middle;
    }
    return sizes->count ? sizes->items[low].size : (pixel_size){0};
}
