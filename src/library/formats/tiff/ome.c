#include "formats/tiff/ome.h"

#include <expat.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"

typedef struct {
    ome_document *document;
    uint64_t own_file;
    uint64_t planes_before;     /* of the earlier images */
    char other_unit[UNIT_SIZE]; /* of the image in hand */
    bool has_tiff_data, has_channel, is_in_uuid, is_garbled, ran_out_of_memory;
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

/* FNV-1a, of all but white space. */
static uint64_t hash_more(uint64_t hash, const char *text, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (text[i] > ' ')
            hash = (hash ^ (uint8_t)text[i]) * 0x100000001b3;
    return hash;
}

static uint64_t planes_of(const ome_image *image) {
    return image->extents[OME_Z] * image->extents[OME_C] * image->extents[OME_T];
}

static pixel_size read_size(ome_parser *p, const char **attributes) {
    const char *x = attribute(attributes, "PhysicalSizeX", NULL);
    const char *y = attribute(attributes, "PhysicalSizeY", NULL);
    const char *x_unit = attribute(attributes, "PhysicalSizeXUnit", "µm");
    const char *y_unit = y ? attribute(attributes, "PhysicalSizeYUnit", "µm") : x_unit;
    double width, height;
    pixel_size size = {0};
    if (x && number_parse(x, &width) && number_parse(y ? y : x, &height))
        size = pixel_size_of(width, x_unit, height, y_unit);
    const char *z = attribute(attributes, "PhysicalSizeZ", NULL);
    double depth;
    if (size.width > 0 && z && number_parse(z, &depth) && pixel_length_is_usable(depth))
        size.depth =
            depth * unit_conversion(attribute(attributes, "PhysicalSizeZUnit", "µm"), size.unit);
    if (strcmp(size.unit, OME_OTHER_UNIT) == 0)
        memcpy(size.unit, p->other_unit, UNIT_SIZE);
    p->is_garbled |= x && size.width == 0 && strcmp(x_unit, "pixel") != 0;
    return size;
}

/* Until a TiffData element says where its planes are, an image follows the one before it. */
static void add_image(ome_parser *p, const char **attributes) {
    static const char *const EXTENTS[OME_AXES] = {"SizeZ", "SizeC", "SizeT"};
    ome_document *d = p->document;
    if (d->images.count > 0)
        p->planes_before += planes_of(&d->images.items[d->images.count - 1]);
    ome_image image = {count_in(attributes, "SizeX", 0), count_in(attributes, "SizeY", 0),
                       read_size(p, attributes), .samples = 1};
    const char *order = attribute(attributes, "DimensionOrder", "");
    order = strlen(order) == 5 ? order + 2 : "ZCT";
    for (int i = 0; i < OME_AXES; i++) {
        image.extents[i] = MAX(count_in(attributes, EXTENTS[i], 1), 1);
        image.order[i] = order[i] == 'Z' ? OME_Z : order[i] == 'C' ? OME_C : OME_T;
    }
    ome_block block = {p->planes_before, UINT64_MAX, .image = d->images.count};
    p->has_tiff_data = p->has_channel = false;
    p->ran_out_of_memory |= !array_push(&d->images, image) || !array_push(&d->blocks, block);
}

static void add_channel(ome_parser *p, const char **attributes) {
    ome_image *image = &p->document->images.items[p->document->images.count - 1];
    if (!p->has_channel) {
        image->samples = MAX(count_in(attributes, "SamplesPerPixel", 1), 1);
        image->extents[OME_C] = MAX(image->extents[OME_C] / image->samples, 1);
    }
    p->has_channel = true;
}

static void add_tiff_data(ome_parser *p, const char **attributes) {
    ome_document *d = p->document;
    bool has_directory = attribute(attributes, "IFD", NULL);
    ome_block block = {count_in(attributes, "IFD", 0),
                       count_in(attributes, "PlaneCount", has_directory ? 1 : UINT64_MAX),
                       {count_in(attributes, "FirstZ", 0), count_in(attributes, "FirstC", 0),
                        count_in(attributes, "FirstT", 0)},
                       d->images.count - 1};
    d->blocks.count -= !p->has_tiff_data;
    p->has_tiff_data = true;
    p->ran_out_of_memory |= !array_push(&d->blocks, block);
}

static void on_element(void *parser, const char *name, const char **attributes) {
    ome_parser *p = parser;
    const char *colon = strrchr(name, ':'), *local = colon ? colon + 1 : name;
    bool is_in_image = p->document->images.count > 0;
    if (p->ran_out_of_memory)
        return;
    p->is_in_uuid = p->has_tiff_data && strcmp(local, "UUID") == 0;
    p->document->is_in_companion |= strcmp(local, "BinaryOnly") == 0;
    p->document->has_modulo_along_z |= strcmp(local, "ModuloAlongZ") == 0;
    if (strcmp(local, "Image") == 0) {
        const char *title = attribute(attributes, "Name", "");
        const size_t prefix = strlen(OME_UNIT_PREFIX);
        snprintf(p->other_unit, UNIT_SIZE, "%s",
                 strncmp(title, OME_UNIT_PREFIX, prefix) == 0 ? title + prefix : "unit");
    } else if (strcmp(local, "OME") == 0) {
        const char *uuid = attribute(attributes, "UUID", "");
        p->own_file = hash_more(0, uuid, strlen(uuid));
    } else if (strcmp(local, "Pixels") == 0) {
        add_image(p, attributes);
    } else if (is_in_image && strcmp(local, "Channel") == 0) {
        add_channel(p, attributes);
    } else if (is_in_image && strcmp(local, "TiffData") == 0) {
        add_tiff_data(p, attributes);
    }
}

static void on_end(void *parser, const char *name) {
    (void)name;
    ((ome_parser *)parser)->is_in_uuid = false;
}

static void on_text(void *parser, const char *text, int size) {
    const ome_parser *p = parser;
    if (p->is_in_uuid) {
        ome_block *block = &p->document->blocks.items[p->document->blocks.count - 1];
        block->file = hash_more(block->file, text, (size_t)size);
    }
}

static int compare_blocks(const void *a, const void *b) {
    const ome_block *p = a, *q = b;
    return p->directory != q->directory ? (p->directory > q->directory ? 1 : -1)
                                        : (p->image > q->image) - (p->image < q->image);
}

/* If all blocks name one file, it is this one, whatever a careless writer put in the root. */
static void keep_own_blocks(ome_document *d, uint64_t own_file) {
    ome_block *blocks = d->blocks.items;
    bool has_one_file = true;
    for (size_t i = 0; i < d->blocks.count; i++)
        has_one_file &= blocks[i].file == blocks[0].file;
    size_t kept = 0;
    for (size_t i = 0; i < d->blocks.count; i++)
        if (has_one_file || blocks[i].file == 0 || blocks[i].file == own_file)
            blocks[kept++] = blocks[i];
    d->has_other_files = kept < d->blocks.count;
    if ((d->blocks.count = kept) > 1)
        qsort(blocks, kept, sizeof *blocks, compare_blocks);
}

ome_outcome ome_parse(const char *text, ome_document *d) {
    if (!strstr(text, "<OME") && !strstr(text, ":OME"))
        return OME_ABSENT;
    XML_Parser xml = XML_ParserCreate(NULL);
    if (!xml)
        return OME_OUT_OF_MEMORY;
    ome_parser p = {d, .other_unit = "unit"};
    XML_SetUserData(xml, &p);
    XML_SetElementHandler(xml, on_element, on_end);
    XML_SetCharacterDataHandler(xml, on_text);
    if (XML_Parse(xml, text, (int)strnlen(text, INT_MAX), true) != XML_STATUS_OK)
        p.is_garbled = true;
    p.ran_out_of_memory |= XML_GetErrorCode(xml) == XML_ERROR_NO_MEMORY;
    XML_ParserFree(xml);
    keep_own_blocks(d, p.own_file);
    d->has_one_size = d->images.count > 0;
    for (size_t i = 1; i < d->images.count; i++)
        d->has_one_size &= pixel_size_equal(&d->images.items[i].size, &d->images.items[0].size);
    return p.ran_out_of_memory ? OME_OUT_OF_MEMORY : p.is_garbled ? OME_GARBLED : OME_READ;
}

/* Returns false if that many planes after the block's first lie beyond the image. */
static bool find_place(const ome_image *image, const ome_block *block, uint64_t later,
                       page_place *place) {
    uint64_t at[OME_AXES] = {0};
    for (int i = 0; i < OME_AXES; i++) {
        int axis = image->order[i];
        later += block->firsts[axis];
        at[axis] = later % image->extents[axis];
        later /= image->extents[axis];
    }
    if (later == 0)
        *place = (page_place){(uint32_t)(at[OME_C] * image->samples + 1), (uint32_t)at[OME_Z] + 1,
                              (uint32_t)at[OME_T] + 1};
    return later == 0;
}

const ome_image *ome_image_of(const ome_document *d, uint64_t directory, page_place *place) {
    size_t low = 0, high = d->blocks.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(d->blocks.items[middle].directory <= directory ? &low : &high) = middle;
    }
    const ome_block *block = d->blocks.count ? &d->blocks.items[low] : NULL;
    if (block && block->directory <= directory && directory - block->directory < block->count &&
        find_place(&d->images.items[block->image], block, directory - block->directory, place)) {
        place->series = (uint32_t)block->image;
        return &d->images.items[block->image];
    }
    place->series = (uint32_t)d->images.count;
    return d->has_one_size ? d->images.items : NULL;
}

void ome_free(ome_document *d) {
    free(d->images.items);
    free(d->blocks.items);
}
