#include "formats/tiff/page_metadata.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/system.h"
#include "formats/tiff/geotiff.h"
#include "formats/tiff/shaped.h"

/* Nobody sets a printer in dots per millimetre or micrometre, so those are a calibration. */
static void read_density(const tiff_tags *tags, size_claims *size) {
    tiff_density d = tiff_tags_density(tags);
    bool says_something = d.unit || d.across != 1 || d.down != 1;
    if (d.across > 0 && says_something)
        size->by_dpi = pixel_size_of_density(d.across, d.down, d.unit ? d.unit : "unit");
    if (d.unit && strcmp(d.unit, "inch") != 0 && strcmp(d.unit, "cm") != 0) {
        size->offered = size->by_dpi;
        size->offered_by = "resolution tag";
    }
}

/* A slide's thumbnail repeats the description of its first page, though its pixels are larger. */
static void read_aperio(const char *description, page *p) {
    const char *field =
        strncmp(description, "Aperio", 6) == 0 ? strstr(description, "|MPP = ") : NULL;
    if (!field || p->entry->width != p->image->pages.items->width)
        return;
    char digits[32];
    field += strlen("|MPP = ");
    snprintf(digits, sizeof digits, "%.*s", (int)strcspn(field, "| \r\n"), field);
    double microns;
    if (number_parse(digits, &microns)) {
        p->size.offered = pixel_size_of(microns, "µm", microns, "µm");
        p->size.offered_by = "Aperio description";
    }
}

/* Electron microscopes keep their settings as lines of text in private tags. FEI gives metres, and
 * Zeiss a number with a unit. Their resolution tags are only a screen's. */
static void read_electron_microscope(const tiff_tags *tags, size_claims *size) {
    static const struct {
        uint16_t tag;
        const char *width, *height, *maker;
    } FORMS[] = {{34682, "\nPixelWidth=", "\nPixelHeight=", "FEI metadata"},
                 {34680, "\nPixelWidth=", "\nPixelHeight=", "FEI metadata"},
                 {34118, "Image Pixel Size = ", "Image Pixel Size = ", "Zeiss metadata"}};
    char text[1 << 16];
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        if (!tiff_tags_text(tags, FORMS[i].tag, text, sizeof text))
            continue;
        size->by_dpi = (pixel_size){0};
        const char *width = strstr(text, FORMS[i].width), *height = strstr(text, FORMS[i].height);
        if (!width || !height)
            continue;
        char *unit;
        const double down = system_parse_real(height + strlen(FORMS[i].height), &unit);
        const double across = system_parse_real(width + strlen(FORMS[i].width), &unit);
        unit += strspn(unit, " ");
        unit[strcspn(unit, " \r\n")] = '\0';
        const double nanometres = unit_conversion(*unit ? unit : "m", "nm");
        size->offered = pixel_size_of(across * nanometres, "nm", down * nanometres, "nm");
        size->offered_by = FORMS[i].maker;
    }
}

/* Some writers put 8-bit values in the 16-bit colour map. */
static void read_shown_colours(const tiff_handle *h, pixel_format *f) {
    uint16_t photometric = tiff_short(h, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK), *map[3];
    f->zero_is_white = photometric == PHOTOMETRIC_MINISWHITE;
    if (photometric != PHOTOMETRIC_PALETTE || f->bits > 8 ||
        !TIFFGetField(h->tiff, TIFFTAG_COLORMAP, &map[0], &map[1], &map[2]))
        return;
    f->palette_size = 1 << f->bits;
    int shift = 0;
    for (int i = 0; i < 3 * f->palette_size; i++)
        shift = map[i % 3][i / 3] > 255 ? 8 : shift;
    for (int i = 0; i < 3 * f->palette_size; i++)
        f->palette[i / 3][i % 3] = (uint8_t)(map[i % 3][i / 3] >> shift);
}

bool tiff_read_page_metadata(const tiff_handle *h, page *p, mlp_error *error) {
    const char *description = tiff_description(h);
    uint16_t compression = tiff_short(h, TIFFTAG_COMPRESSION, COMPRESSION_NONE);
    p->is_lossy = compression == COMPRESSION_JPEG || compression == COMPRESSION_OJPEG;
    p->is_turned = tiff_short(h, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT) != ORIENTATION_TOPLEFT;
    p->may_be_a_stack = p->format.kind == PIXEL_COLOUR &&
                        tiff_short(h, TIFFTAG_PLANARCONFIG, 0) == PLANARCONFIG_SEPARATE &&
                        shaped_is_description(description);
    read_shown_colours(h, &p->format);
    tiff_tags tags = {0};
    bool ok = tiff_tags_read(&tags, h, error);
    if (ok) {
        read_density(&tags, &p->size);
        read_aperio(description, p);
        read_electron_microscope(&tags, &p->size);
        geotiff_read_size(&tags, &p->size);
        geotiff_read_no_data(&tags, &p->format);
    }
    tiff_tags_free(&tags);
    return ok;
}
