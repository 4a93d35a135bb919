#include "formats/tiff/ome.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    text t = text_of(bytes, size);
    ome_document document = {0};
    ome_parse(text_string(&t), &document);
    for (uint64_t directory = 0; directory < 4; directory++) {
        page_place place = {0};
        const ome_image *image = ome_image_of(&document, directory, &place);
        pixel_size s = image ? image->size : (pixel_size){0};
        require(s.width == 0 || (pixel_length_is_usable(s.height) && *s.unit));
        require(image ? place.slice <= image->extents[OME_Z] : place.slice == 0);
    }
    ome_free(&document);
    text_free(&t);
    return 0;
}
