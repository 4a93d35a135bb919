/* The fast path against libpng. Four bytes choose the header, and the rest is either filtered rows
 * or the zlib stream itself. Chunk checksums are made right, so that the fuzzer gets past them. */
#include "fuzz/target.h"
#include "support/png_maker.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size < 5)
        return 0;
    png_recipe r = {1 + bytes[0], 1 + bytes[1] % 16, 1 << bytes[2] % 5,
                    bytes + 4,    size - 4,          1U + bytes[3]};
    size_t needed = (1 + (size_t)(r.width * r.bits + 7) / 8) * (size_t)r.height;
    bool is_stream = bytes[2] >= 128;
    r.size = is_stream ? r.size : MIN(r.size, needed);
    text file = is_stream ? png_wrap(r) : png_make(r), fast = {0}, slow = {0};
    bool by_fast = png_runs(&file, false, &fast), by_libpng = png_runs(&file, true, &slow);
    /* The two inflaters draw the line at different oddities of a stream whose checksum is right. */
    require(is_stream || by_fast == by_libpng);
    if (by_fast && by_libpng)
        require(fast.bytes.count == slow.bytes.count &&
                memcmp(fast.bytes.items, slow.bytes.items, fast.bytes.count) == 0);
    text_free(&file);
    text_free(&fast);
    text_free(&slow);
    return 0;
}
