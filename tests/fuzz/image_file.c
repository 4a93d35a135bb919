/* Whole files, for the parsers of BMP, Netpbm, NIfTI and TIFF tags, and the code around the other
 * formats' libraries. A file is measured, or refused with a message. */
#include <unistd.h>

#include "base/file.h"
#include "fuzz/target.h"

/* A few bytes can claim a size that is valid, and slow. */
enum { MOST_PIXELS = 1 << 16 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    int fd = system_open_temporary();
    require(fd >= 0 && file_write(fd, bytes, size) && lseek(fd, 0, SEEK_SET) == 0);
    mlp_image *image;
    mlp_result *result = NULL;
    mlp_error error = {0};
    mlp_status status = mlp_image_open_fd(fd, &image, &error);
    mlp_box frame = image ? mlp_image_frame(image, 0) : (mlp_box){0};
    if (image && (int64_t)frame.width * frame.height <= MOST_PIXELS) {
        const mlp_options options = {sizeof options, .threads = 1, .use_dpi = size % 4 == 0};
        status = mlp_measure(image, 0, &options, &result, &error);
    }
    require(status == MLP_OK || *error.message);
    require(!result || mlp_result_total(result, "pixels") <= (double)frame.width * frame.height);
    mlp_result_free(result);
    mlp_image_free(image);
    close(fd);
    return 0;
}
