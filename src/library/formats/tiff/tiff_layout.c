#include "formats/tiff/tiff_layout.h"

#include "base/bytes.h"

enum { MAX_PARALLEL_STRIP_BYTES = 16 << 20 };

#define SAVE_PLAINLY "; save it as a greyscale or RGB TIFF, or as PNG"

static bool check_codec(const tiff_handle *h, mlp_error *error) {
    uint16_t compression = tiff_short(h, TIFFTAG_COMPRESSION, COMPRESSION_NONE);
    if (TIFFIsCODECConfigured(compression))
        return true;
    return fail(
        error, MLP_ERROR_FORMAT,
        "libtiff cannot decode this compression (number %u); save the file with Deflate or LZW",
        compression);
}

static bool read_sample_type(const tiff_handle *h, pixel_format *f, mlp_error *error) {
    uint16_t type = tiff_short(h, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT);
    f->kind = type == SAMPLEFORMAT_IEEEFP ? PIXEL_REAL
              : type == SAMPLEFORMAT_INT  ? PIXEL_SIGNED
                                          : PIXEL_UNSIGNED;
    f->bits = tiff_short(h, TIFFTAG_BITSPERSAMPLE, 1);
    f->samples = tiff_short(h, TIFFTAG_SAMPLESPERPIXEL, 1);
    bool is_known_real = f->bits == 16 || f->bits == 24 || f->bits == 32 || f->bits == 64;
    if (type > SAMPLEFORMAT_VOID || f->bits < 1 || f->bits > 64 ||
        (f->kind == PIXEL_REAL && !is_known_real))
        return fail(error, MLP_ERROR_FORMAT,
                    "%d-bit samples of format %u are not supported" SAVE_PLAINLY, f->bits, type);
    if (f->samples < 1 || f->samples > MAX_SAMPLES)
        return fail(error, MLP_ERROR_LIMIT,
                    "the image has %d channels, and the limit is %d; split it into several files",
                    f->samples, MAX_SAMPLES);
    return true;
}

static bool sample_is_alpha(const tiff_handle *h, const pixel_format *f, int sample) {
    uint16_t count = 0, *kinds = NULL;
    TIFFGetField(h->tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds);
    int extra = sample - (f->samples - count);
    return extra >= 0 && extra < count && kinds[extra] != EXTRASAMPLE_UNSPECIFIED;
}

static bool read_meaning(const tiff_handle *h, tiff_layout *l, mlp_error *error) {
    pixel_format *f = &l->format;
    uint16_t photometric = tiff_short(h, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    if (photometric == PHOTOMETRIC_YCBCR &&
        tiff_short(h, TIFFTAG_COMPRESSION, 0) == COMPRESSION_JPEG &&
        tiff_short(h, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG) == PLANARCONFIG_CONTIG &&
        TIFFSetField(h->tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB))
        photometric = PHOTOMETRIC_RGB;
    if (photometric > PHOTOMETRIC_MASK && (f->samples > 1 || photometric >= PHOTOMETRIC_LOGL))
        return fail(error, MLP_ERROR_FORMAT,
                    "the colour space (CMYK, Lab, YCbCr or similar) is not supported" SAVE_PLAINLY);
    bool fits_a_code = f->kind == PIXEL_UNSIGNED && f->bits <= 16 && !h->image->splits_channels;
    l->channels = 1;
    if (fits_a_code && photometric == PHOTOMETRIC_RGB && (f->samples == 3 || f->samples == 4)) {
        f->kind = PIXEL_COLOUR;
        /* A fourth sample that is not alpha is padding. */
        f->alpha = f->samples == 4 && sample_is_alpha(h, f, 3) ? 3 : 0;
    } else if (fits_a_code && f->samples == 2 && sample_is_alpha(h, f, 1)) {
        f->kind = PIXEL_GREY_ALPHA;
        f->alpha = 1;
    } else {
        l->channels = f->samples;
    }
    return true;
}

/* Returns the number of samples that a stored plane has for each pixel. */
static int choose_planes(const tiff_handle *h, int channel, tiff_layout *l) {
    pixel_format *f = &l->format;
    l->plane_count = 1;
    if (tiff_short(h, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG) == PLANARCONFIG_CONTIG) {
        f->channel = channel;
        return f->samples;
    }
    l->plane_count = f->samples = l->channels > 1 ? 1 : f->samples;
    for (int i = 0; i < l->plane_count; i++)
        l->planes[i] = (uint16_t)(channel + i);
    return 1;
}

static tiff_access choose_access(const tiff_handle *h, const tiff_layout *l, uint64_t chunk_size) {
    uint16_t compression = tiff_short(h, TIFFTAG_COMPRESSION, COMPRESSION_NONE);
    if (l->is_tiled || compression == COMPRESSION_JBIG)
        return READ_CHUNKS;
    if (compression == COMPRESSION_NONE)
        return READ_RAW;
    return chunk_size > MAX_PARALLEL_STRIP_BYTES ? READ_SCANLINES : READ_CHUNKS;
}

bool tiff_layout_read(tiff_handle *h, const page_entry *entry, tiff_layout *l, mlp_error *error) {
    *l = (tiff_layout){.is_tiled = TIFFIsTiled(h->tiff)};
    pixel_format *f = &l->format;
    if (tiff_long(h, TIFFTAG_IMAGEDEPTH, 1) > 1)
        return fail(error, MLP_ERROR_FORMAT,
                    "the file stores a volume in one page; save it as a stack of pages");
    if (!check_codec(h, error) || !read_sample_type(h, f, error) || !read_meaning(h, l, error))
        return false;
    f->is_offset = entry->is_offset && f->kind == PIXEL_UNSIGNED && f->bits == 16;
    f->kind = f->is_offset ? PIXEL_SIGNED : f->kind;
    uint64_t pixel_bits = (uint64_t)f->bits * (uint64_t)choose_planes(h, entry->channel, l);

    uint32_t width = (uint32_t)entry->width, height = (uint32_t)entry->height;
    if (l->is_tiled) {
        width = tiff_long(h, TIFFTAG_TILEWIDTH, 0);
        height = tiff_long(h, TIFFTAG_TILELENGTH, 0);
    } else {
        height = MIN(height, tiff_long(h, TIFFTAG_ROWSPERSTRIP, height));
    }
    uint64_t row_size = (width * pixel_bits + 7) / 8;
    if (width == 0 || height == 0 || entry->channel >= l->channels ||
        row_size != (l->is_tiled ? TIFFTileRowSize64(h->tiff) : TIFFScanlineSize64(h->tiff)))
        return fail_damaged(error, "TIFF", "the sizes in the header do not agree");
    bool fits = width <= MLP_MAX_SIDE && height <= MLP_MAX_SIDE && row_size <= MAX_CHUNK_BYTES / 8;
    l->access = choose_access(h, l, row_size * height);
    if (!fits || (l->access == READ_CHUNKS && row_size * height > MAX_CHUNK_BYTES))
        return fail(error, MLP_ERROR_LIMIT,
                    "the header claims tiles or strips of %u x %u pixels, and the limit is 512 MB "
                    "a tile and 64 MB a row; save the file with smaller tiles",
                    width, height);
    l->chunk_width = (int32_t)width;
    l->chunk_height = (int32_t)height;
    l->row_size = (size_t)row_size;

    bool is_swapped_by_libtiff = l->access != READ_RAW && (f->bits <= 32 || f->bits == 64);
    f->is_big_endian = is_swapped_by_libtiff ? HOST_IS_BIG_ENDIAN : TIFFIsBigEndian(h->tiff) != 0;
    return true;
}

bool tiff_chunk_is_absent(const tiff_handle *h, uint32_t chunk) {
    int has_failed = 0;
    return TIFFGetStrileOffsetWithErr(h->tiff, chunk, &has_failed) == 0 && !has_failed &&
           TIFFGetStrileByteCount(h->tiff, chunk) == 0;
}

/* No data unpacks to more than this many times its size. */
static uint64_t greatest_ratio(uint16_t compression) {
    switch (compression) {
    case COMPRESSION_NONE:
        return 1;
    case COMPRESSION_PACKBITS:
    case COMPRESSION_LZW:
    case COMPRESSION_DEFLATE:
    case COMPRESSION_ADOBE_DEFLATE:
        return 4096;
    default:
        return UINT64_MAX;
    }
}

bool tiff_layout_check_chunks(const tiff_handle *h, const page_entry *entry, const tiff_layout *l,
                              mlp_error *error) {
    uint32_t count = l->is_tiled ? TIFFNumberOfTiles(h->tiff) : TIFFNumberOfStrips(h->tiff);
    uint32_t per_plane = (uint32_t)((entry->height + l->chunk_height - 1) / l->chunk_height);
    uint64_t ratio = greatest_ratio(tiff_short(h, TIFFTAG_COMPRESSION, COMPRESSION_NONE));
    for (uint32_t i = 0; i < count; i++) {
        if (tiff_chunk_is_absent(h, i))
            continue;
        uint64_t offset = TIFFGetStrileOffset(h->tiff, i);
        int32_t rows_left = entry->height - (int32_t)(i % per_plane) * l->chunk_height;
        int32_t rows = l->is_tiled ? l->chunk_height : MIN(rows_left, l->chunk_height);
        uint64_t needed = MAX(1, l->row_size * (uint64_t)rows / ratio);
        uint64_t size = TIFFGetStrileByteCount(h->tiff, i);
        /* Writers often miscount a raw strip's bytes, which its size tells anyway. */
        if (l->access == READ_RAW)
            size = count == 1 ? needed : MIN(size, needed);
        if (offset > h->image->size || size + entry->shift > h->image->size - offset ||
            size > h->image->size)
            return fail_cut_short(error);
        if (offset == 0 || size < needed)
            return fail_damaged(error, "TIFF",
                                "the header claims more pixels than a strip or tile holds");
    }
    return true;
}
