/* Which pages a TIFF file has, and what ImageJ or OME say about their pixel size. */
#include <stdio.h>
#include <string.h>

#include "base/signature.h"
#include "formats/tiff/imagej.h"
#include "formats/tiff/ome.h"
#include "formats/tiff/shaped.h"
#include "formats/tiff/tiff_image.h"
#include "formats/tiff/tiff_layout.h"
#include "formats/tiff/tiff_tags.h"

/* In most stacks, only the first directory differs from the others. */
enum { SECOND_DIRECTORY = 2 };

typedef struct {
    mlp_image *image;
    tiff_handle handle;
    imagej_description imagej;
    shaped_description shaped; /* of the series in hand */
    size_t series_start;       /* its first page */
    uint32_t series;
    ome_document ome;
    bool has_garbled_ome;
    tiff_tags tags, later_tags;
    size_t directories;
    uint64_t page_size,
        capacity; /* if the first page is raw: its bytes, and the file's from there */
} page_lister;

static bool read_description(page_lister *l, mlp_error *error) {
    const char *text = tiff_description(&l->handle);
    imagej_parse(text, &l->imagej);
    if (strstr(text, "\"truncated\": true"))
        l->image->warning = "only the first page was measured, because tifffile saved the file "
                            "with truncate=True; save it again without that option";
    ome_outcome outcome = ome_parse(text, &l->ome);
    l->has_garbled_ome = outcome == OME_GARBLED;
    l->image->has_companion = l->ome.is_in_companion;
    if (l->ome.has_modulo_along_z)
        snprintf(l->image->volume_fault, sizeof l->image->volume_fault,
                 "the OME metadata folds another axis into z (ModuloAlongZ); "
                 "save each position along that axis as a stack of its own");
    else if (l->imagej.has_wrong_counts)
        snprintf(l->image->volume_fault, sizeof l->image->volume_fault,
                 "ImageJ's numbers of channels, slices and frames do not "
                 "multiply to the number of images; correct them, and save the "
                 "stack again");
    return outcome != OME_OUT_OF_MEMORY || fail_memory(error);
}

static bool is_full_resolution(const tiff_handle *h) {
    return !(tiff_long(h, TIFFTAG_SUBFILETYPE, 0) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK));
}

/* A description outlives a resize by a program that only copies it. */
static void describe_by_ome(const page_lister *l, page_entry *entry) {
    const ome_image *image = ome_image_of(&l->ome, l->directories, &entry->place);
    if (image && l->ome.has_other_files)
        entry->slices_in_set = (uint32_t)MIN(image->extents[OME_Z], UINT32_MAX);
    if (!image)
        entry->size_warning = "the OME metadata does not say which pixel size belongs to this page";
    else if ((!image->width || image->width == (uint64_t)entry->width) &&
             (!image->height || image->height == (uint64_t)entry->height))
        entry->stated = image->size;
    else if (image->size.width > 0)
        entry->size_warning =
            "the OME pixel size was not used, because it is for an image of another "
            "width or height";
}

/* Files that were joined into one stack each keep their own description and resolution. */
static bool describe_by_imagej(page_lister *l, page_entry *entry, mlp_error *error) {
    imagej_description own;
    const imagej_description *d =
        imagej_parse(tiff_description(&l->handle), &own) ? &own : &l->imagej;
    entry->place = imagej_place(&l->imagej, l->directories);
    entry->is_offset = d->is_signed;
    entry->values = d->values;
    entry->stated.depth = *d->unit ? 0 : d->spacing;
    if (!*d->unit)
        return true;
    if (!tiff_tags_read(&l->tags, &l->handle, error))
        return false;
    tiff_density density = tiff_tags_density(&l->tags);
    const page_entry *first = l->image->pages.items;
    if (density.across > 0)
        entry->stated = imagej_pixel_size(d, 1 / density.across, 1 / density.down);
    else if (first->width == entry->width && first->height == entry->height)
        entry->stated = first->stated;
    entry->stated = imagej_add_depth(d, entry->stated);
    if (entry->stated.width > 0 && density.has_unit_tag && density.unit &&
        strcmp(density.unit, entry->stated.unit) != 0)
        entry->size_warning =
            "the ImageJ unit and the ResolutionUnit tag differ, so another program may "
            "have converted the pixel size";
    return true;
}

static bool describe_page(page_lister *l, page_entry *entry, mlp_error *error) {
    entry->directory = TIFFCurrentDirOffset(l->handle.tiff);
    if (l->ome.images.count > 0)
        describe_by_ome(l, entry);
    if (l->has_garbled_ome)
        entry->size_warning = "the OME metadata is garbled, so the pixel size may be missing";
    return l->ome.images.count > 0 || describe_by_imagej(l, entry, error);
}

/* Each series that tifffile writes has a description of its own. That goes into a second tag if the
 * user gave a description too. Single pages that were appended stay one series. */
static void read_shape(page_lister *l, const page_entry *entry, const tiff_layout *layout) {
    const tiff_handle *h = &l->handle;
    const char *text = tiff_description(h), *software = "";
    const shaped_page stored = {.width = (uint64_t)entry->width,
                                .height = (uint64_t)entry->height,
                                .samples = tiff_short(h, TIFFTAG_SAMPLESPERPIXEL, 1),
                                .is_planar =
                                    tiff_short(h, TIFFTAG_PLANARCONFIG, 0) == PLANARCONFIG_SEPARATE,
                                .samples_are_pages = layout->channels > 1};
    char second[1024];
    if (*text && !shaped_is_description(text) && l->ome.images.count == 0 &&
        tiff_tags_read(&l->later_tags, h, &(mlp_error){0}) &&
        tiff_tags_text(&l->later_tags, TIFFTAG_IMAGEDESCRIPTION, second, sizeof second))
        text = second;
    if (shaped_is_description(text)) {
        const shaped_description next = shaped_parse(text, stored);
        l->series += l->shaped.count > 0 || next.count > 0 || l->shaped.is_stack || next.is_stack;
        l->series_start = l->image->pages.count - 1;
        l->shaped = next;
        if (*next.unread_axes) {
            snprintf(l->image->volume_fault, sizeof l->image->volume_fault,
                     "the axes are %s, so the pages are not slices along z; save the array with y "
                     "and x as its last axes",
                     next.unread_axes);
            l->image->warning = l->image->volume_fault;
        }
    }
    if (l->directories > 0)
        return;
    l->image->samples_are_slices = l->shaped.samples_are_slices;
    /* tifffile saves any array with an axis of 3 or 4 as RGB, and calls a fourth plane alpha. */
    TIFFGetField(h->tiff, TIFFTAG_SOFTWARE, &software);
    const bool is_by_tifffile =
        shaped_is_description(text) || strncmp(software, "tifffile", 8) == 0;
    l->image->colours_are_channels = is_by_tifffile && layout->format.kind == PIXEL_COLOUR &&
                                     (stored.is_planar || stored.samples == 4);
}

static bool add_directory(page_lister *l, mlp_error *error) {
    tiff_handle *h = &l->handle;
    tiff_layout layout = {.channels = 1};
    for (int channel = 0; channel < layout.channels; channel++) {
        page_entry *entry = image_add_page(l->image, tiff_long(h, TIFFTAG_IMAGEWIDTH, 0),
                                           tiff_long(h, TIFFTAG_IMAGELENGTH, 0), error);
        if (!entry || !describe_page(l, entry, error))
            return false;
        entry->channel = channel;
        if (channel == 0 && !(tiff_layout_read(h, entry, &layout, error) &&
                              tiff_layout_check_chunks(h, entry, &layout, error)))
            return false;
        if (channel == 0)
            read_shape(l, entry, &layout);
        if (l->shaped.count > 0)
            entry->place = shaped_place(&l->shaped, l->image->pages.count - 1 - l->series_start);
        else if (layout.channels > 1)
            entry->place.channel = MAX(entry->place.channel, 1) + (uint32_t)channel;
        entry->place.series += l->series;
        if (l->image->pages.count == 1 && layout.access == READ_RAW && layout.plane_count == 1 &&
            layout.channels == 1) {
            l->page_size = layout.row_size * (uint64_t)entry->height;
            l->capacity = l->image->size - TIFFGetStrileOffset(h->tiff, 0);
        }
    }
    return true;
}

/* GDAL's internal mask follows the pages that it is for, and has their size. */
static bool attach_mask(page_lister *l, mlp_error *error) {
    tiff_handle *h = &l->handle;
    page_entry *first = l->image->pages.items, *end = first + l->image->pages.count;
    if (tiff_long(h, TIFFTAG_SUBFILETYPE, 0) & FILETYPE_REDUCEDIMAGE || end == first ||
        (uint32_t)end[-1].width != tiff_long(h, TIFFTAG_IMAGEWIDTH, 0) ||
        (uint32_t)end[-1].height != tiff_long(h, TIFFTAG_IMAGELENGTH, 0))
        return true;
    for (page_entry *e = end; e > first && e[-1].directory == end[-1].directory; e--)
        e[-1].mask_directory = TIFFCurrentDirOffset(h->tiff);
    const page_entry mask = page_entry_of_mask(end - 1);
    tiff_layout layout;
    return tiff_layout_read(h, &mask, &layout, error) &&
           tiff_layout_check_chunks(h, &mask, &layout, error);
}

/* Returns true if the next directory only repeats the latest, which libtiff has read. */
static bool next_is_alike(page_lister *l, uint64_t next) {
    mlp_error cause; /* libtiff reads the directory next, and reports any fault */
    const page_entry *last = &l->image->pages.items[l->image->pages.count - 1];
    if (next <= last->directory || !tiff_tags_read_at(&l->later_tags, next, &cause) ||
        !tiff_tags_are_alike(&l->tags, &l->later_tags))
        return false;
    if (!*l->imagej.unit)
        return true;
    const tiff_density a = tiff_tags_density(&l->tags), b = tiff_tags_density(&l->later_tags);
    return a.across == b.across && a.down == b.down;
}

/* One thread lists all pages before any is measured, and libtiff takes ten times as long over a
 * directory as this does. Sets *next to the first directory that is left, or to 0. */
static bool add_alike_directories(page_lister *l, uint64_t *next, mlp_error *error) {
    const mlp_image *image = l->image;
    if (!tiff_tags_read(&l->tags, &l->handle, error) ||
        !tiff_tags_read(&l->later_tags, &l->handle, error))
        return false;
    for (*next = l->tags.next_directory; next_is_alike(l, *next);
         *next = l->later_tags.next_directory) {
        const page_entry last = image->pages.items[image->pages.count - 1];
        page_entry *entry = image_add_page(l->image, last.width, last.height, error);
        if (!entry)
            return false;
        entry->directory = *next;
        if (l->ome.images.count > 0) {
            describe_by_ome(l, entry);
        } else {
            *entry = last;
            entry->directory = *next;
            entry->place = l->shaped.count > 0
                               ? shaped_place(&l->shaped, image->pages.count - 1 - l->series_start)
                               : imagej_place(&l->imagej, l->directories);
        }
        entry->place.series += l->series;
        l->directories++;
    }
    return true;
}

static bool add_directories(page_lister *l, mlp_error *error) {
    tiff_handle *h = &l->handle;
    for (;;) {
        if (!(is_full_resolution(h) ? add_directory : attach_mask)(l, error))
            return false;
        l->directories++;
        if (TIFFLastDirectory(h->tiff))
            return true;
        const size_t listed = l->directories;
        uint64_t next = 0;
        if (listed == SECOND_DIRECTORY && is_full_resolution(h) && !l->has_garbled_ome &&
            tiff_short(h, TIFFTAG_SAMPLESPERPIXEL, 1) == 1 &&
            !add_alike_directories(l, &next, error))
            return false;
        if (l->directories > listed && next == 0)
            return true;
        if (!tiff_handle_check(h,
                               l->directories > listed ? TIFFSetSubDirectory(h->tiff, next)
                                                       : TIFFReadDirectory(h->tiff),
                               error))
            return false;
    }
}

/* Past 4 GB, ImageJ writes one directory, and the other pages' pixels right after the first's.
 * But a program that saves one page of a stack may keep the whole stack's description. */
static bool add_imagej_pages(page_lister *l, mlp_error *error) {
    mlp_image *image = l->image;
    if (l->directories > 1 || l->page_size == 0 || l->capacity / 2 < l->page_size) {
        image->warning = "the ImageJ description counts more pages than the file holds; if pages "
                         "are missing, copy or export the stack again";
        return true;
    }
    if (l->capacity / l->page_size < l->imagej.images)
        return fail_cut_short(error);
    const page_entry first = image->pages.items[0];
    for (uint64_t i = 1; i < l->imagej.images; i++) {
        page_entry *entry = image_add_page(image, first.width, first.height, error);
        if (!entry)
            return false;
        *entry = first;
        entry->shift = i * l->page_size;
        entry->place = imagej_place(&l->imagej, i);
    }
    return true;
}

/* Version 1 of --save-objects wrote the volumes of several series one after the other. Only a
 * change of size tells where each begins, and the file has one spacing of slices for all. */
static void split_saved_series(mlp_image *image) {
    page_entry *pages = image->pages.items;
    char head[16 + sizeof MARK_OBJECTS] = {0};
    if (!image_read(image, 0, head, sizeof head - 1, &(mlp_error){0}) ||
        strncmp(head + (head[2] == 43 || head[3] == 43 ? 16 : 8), MARK_OBJECTS,
                strlen(MARK_OBJECTS)) != 0)
        return;
    for (page_entry *e = pages + 1; e < pages + image->pages.count; e++) {
        const bool is_alike = e->width == e[-1].width && e->height == e[-1].height &&
                              pixel_size_equal(&e->stated, &e[-1].stated);
        e->place.series = e[-1].place.series + !is_alike;
        if (e->place.series > 0)
            e->size_warning =
                "this file of saved objects has one spacing of slices for all its series";
    }
}

bool tiff_list_pages(mlp_image *image, mlp_error *error) {
    page_lister l = {.image = image};
    image->decoder = &TIFF_DECODER;
    bool ok = tiff_handle_open(&l.handle, image, 0, error) && read_description(&l, error) &&
              add_directories(&l, error);
    if (ok && image->pages.count == 0)
        ok = fail(error, MLP_ERROR_FORMAT,
                  "the file has only reduced-resolution pages; export the full-resolution mask");
    if (ok && l.imagej.images > image->pages.count)
        ok = add_imagej_pages(&l, error);
    if (ok && l.imagej.spacing > 0 && l.imagej.slices == 0)
        split_saved_series(image);
    /* Every page must have a place, but for the extra ones of an OME-TIFF. */
    const size_t last = l.ome.images.count > 0 ? 0 : image->pages.count - 1;
    image->names_axes = ok && image->pages.items[last].place.slice > 0 &&
                        (l.shaped.count == 0 || l.shaped.names_axes);
    tiff_handle_close(&l.handle);
    ome_free(&l.ome);
    tiff_tags_free(&l.tags);
    tiff_tags_free(&l.later_tags);
    return ok;
}
