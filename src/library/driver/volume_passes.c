/* The order of the passes over a volume. */
#include "driver/passes.h"
#include "estimate/smoothing.h"
#include "volume/slice_reader.h"
#include "volume/solids.h"

bool list_slices(const mlp_image *image, size_t index, voxels *v, mlp_error *error) {
    size_t depth = mlp_image_volume_pages(image, index, NULL);
    if (depth == 0)
        return fail(error, MLP_ERROR_ARGUMENT, "there is no such volume");
    if (image->planes.volumes.items[index].has_gap)
        return fail(error, MLP_ERROR_FORMAT,
                    "the metadata skips or repeats a slice; export the whole stack as one file");
    size_t *pages = malloc(depth * sizeof *pages);
    v->slices = calloc(depth, sizeof *v->slices);
    bool ok = (pages && v->slices) || fail_memory(error);
    if (ok) {
        v->depth = (int32_t)mlp_image_volume_pages(image, index, pages);
        for (size_t z = 0; z < depth; z++)
            v->slices[z].page = pages[z];
        v->width = image->pages.items[*pages].width;
        v->height = image->pages.items[*pages].height;
    }
    free(pages);
    double rows = (double)v->height * v->depth;
    return ok && ((rows <= UINT32_MAX && rows * v->width <= (double)MLP_MAX_PIXELS) ||
                  fail(error, MLP_ERROR_LIMIT,
                       "the volume has more than the limit of 10^12 voxels or 2^32 rows; measure "
                       "it in parts"));
}

bool measure_volume_objects(scratch *s, mlp_error *error) {
    mlp_result *r = s->result;
    const row_source rows = rows_of_slices(s);
    r->depth = r->voxels.depth;
    r->voxels.connectivity = s->options->connectivity;
    if (!find_objects(s, slice_reader_run, &rows, error))
        return false;
    voxels_number(&r->voxels);
    advise_on_volume(&(reading){s->page, s->options, &s->values, &s->interpretation}, &r->voxels,
                     &r->notes);
    stage_progress stage = {s->options, SHARE_OF_READING, 1 - SHARE_OF_READING};
    source_grid grid;
    if (!solids_measure(r, &stage, &s->lines, error))
        return false;
    /* Small objects need the grid of the whole volume, so an enlarged one is measured again. */
    if (!source_grid_find(&grid, &s->lines))
        return fail_memory(error);
    if (!smoothing_uses_grid(s->options->smooth, source_grid_factor(&grid)))
        return true;
    r->grid = grid;
    return solids_measure(r, &stage, &s->lines, error);
}
