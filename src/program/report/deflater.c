#include "report/deflater.h"

enum { OUTPUT_CHUNK = 1 << 16 };

#ifdef HAVE_ISAL
#include <isa-l/igzip_lib.h>

struct deflater {
    struct isal_zstream stream;
};

deflater *deflater_new(void) {
    deflater *d = calloc(1, sizeof *d);
    if (!d)
        return NULL;
    isal_deflate_init(&d->stream);
    d->stream.gzip_flag = IGZIP_ZLIB;
    /* At levels 1 and 2, ISA-L 2.30's output depends on the address of the stream: about one
     * address in 3,000 gives other bytes for the same pixels. Level 0 never did, and is as fast.
     * Its files are a quarter to a half larger. */
    d->stream.level = 0;
    return d;
}

static bool advance(deflater *d, bool are_last) {
    d->stream.end_of_stream = are_last;
    return isal_deflate(&d->stream) == COMP_OK;
}

void deflater_free(deflater *d) {
    free(d);
}

#else
#include <zlib.h>

struct deflater {
    z_stream stream;
};

deflater *deflater_new(void) {
    deflater *d = calloc(1, sizeof *d);
    if (d && deflateInit2(&d->stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS, 8, Z_RLE) == Z_OK)
        return d;
    free(d);
    return NULL;
}

static bool advance(deflater *d, bool are_last) {
    return deflate(&d->stream, are_last ? Z_FINISH : Z_NO_FLUSH) != Z_STREAM_ERROR;
}

void deflater_free(deflater *d) {
    if (d)
        deflateEnd(&d->stream);
    free(d);
}

#endif

void deflater_add(deflater *d, uint8_t *bytes, size_t size, bool are_last, text *out) {
    d->stream.next_in = bytes;
    d->stream.avail_in = (uint32_t)size;
    do {
        d->stream.next_out = (uint8_t *)text_reserve(out, OUTPUT_CHUNK);
        d->stream.avail_out = OUTPUT_CHUNK;
        if (!d->stream.next_out || !advance(d, are_last)) {
            out->has_failed = true;
            return;
        }
        out->bytes.count += OUTPUT_CHUNK - d->stream.avail_out;
    } while (d->stream.avail_out == 0 || d->stream.avail_in > 0);
}
