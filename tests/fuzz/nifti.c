#include "formats/nifti/nifti_header.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    nifti_header h;
    mlp_error error;
    if (size < 4 || nifti_header_size(bytes) == 0 || size < nifti_header_size(bytes) ||
        !nifti_header_parse(bytes, &h, &error))
        return 0;
    require(h.width > 0 && h.height > 0 && h.slices > 0 && h.frames > 0);
    require(h.data_offset > nifti_header_size(bytes));
    require(h.size.width == 0 || pixel_length_is_usable(h.size.height));
    return 0;
}
