/* The descriptions of ImageJ and of tifffile. */
#include "formats/tiff/imagej.h"
#include "formats/tiff/shaped.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    text t = text_of(bytes, size);
    imagej_description d;
    bool is_imagej = imagej_parse(text_string(&t), &d);
    require(memchr(d.unit, 0, sizeof d.unit) && memchr(d.y_unit, 0, sizeof d.y_unit));
    require(is_imagej || pixel_size_of(1, d.unit, 1, d.y_unit).width == 0);
    require(imagej_place(&d, size).slice <= MAX(d.slices, 1));
    const shaped_description shaped =
        shaped_parse(text_string(&t), (shaped_page){8, 8, size % 4, size % 8 < 4, true});
    require(shaped.count <= MOST_SHAPED_AXES && shaped_place(&shaped, 0).channel <= 1);
    text_free(&t);
    return 0;
}
