#include "image/tiff/ome.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    text t = text_of(bytes, size);
    ome_sizes sizes = {0};
    ome_parse(text_string(&t), &sizes);
    for (uint64_t directory = 0; directory < 4; directory++) {
        pixel_size s = ome_size_of(&sizes, directory);
        require(s.width == 0 || (pixel_length_is_usable(s.height) && *s.unit));
    }
    free(sizes.items);
    text_free(&t);
    return 0;
}
