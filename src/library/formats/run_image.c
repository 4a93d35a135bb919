/* An image whose runs come from the caller. */
#include "image/image.h"

static bool open_page(page *p, mlp_error *error) {
    (void)error;
    p->format = (pixel_format){.kind = PIXEL_UNSIGNED, .bits = 1, .samples = 1};
    return true;
}

static bool decode(const page *p, mlp_box piece, int worker, run_buffer *out, mlp_error *error) {
    (void)worker;
    for (int32_t y = piece.y; y < piece.y + piece.height; y++) {
        const int32_t *bounds = NULL;
        size_t count = 2 * p->image->run_source(p->image->run_context, y, &bounds);
        run_writer w;
        if (!run_buffer_begin_row(out, count + 1, &w))
            return fail_memory(error);
        int32_t start = 0;
        for (size_t i = 0; i <= count; i++) {
            int32_t end = i < count ? bounds[i] : piece.width;
            if (end < start)
                return fail(error, MLP_ERROR_ARGUMENT,
                            "the runs of row %d are out of order or outside the image", y);
            if (end > start)
                run_writer_add(&w, start, i % 2);
            start = end;
        }
        run_buffer_end_row(out, &w, piece.width);
    }
    return true;
}

static const decoder RUN_DECODER = {open_page, decode, NULL};

mlp_status mlp_image_from_runs(mlp_run_source *source, void *context, int32_t width, int32_t height,
                               mlp_image **image, mlp_error *error) {
    mlp_error e;
    mlp_image *made = image_new(&RUN_DECODER);
    bool ok = ((source && image) || fail_null(&e)) && (made || fail_memory(&e)) &&
              image_add_page(made, width, height, &e);
    if (ok) {
        made->run_source = source;
        made->run_context = context;
    }
    return image_report(ok, made, image, &e, error);
}
