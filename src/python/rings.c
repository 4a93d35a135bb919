#include "rings.h"

void rings_ask_for(const rings *r, mlp_options *options) {
    options->keep_mlp.wanted = r->kind == RINGS_MLP;
    options->keep_jordan.wanted = r->kind == RINGS_INNER || r->kind == RINGS_OUTER;
    options->keep_edge.wanted = r->kind == RINGS_EDGE;
}

static bool add_ring(rings *r, const mlp_contour *c) {
    mlp_polygon centres = r->kind == RINGS_INNER   ? c->inner
                          : r->kind == RINGS_OUTER ? c->outer
                                                   : c->mlp;
    bool ok = true;
    for (size_t i = 0; ok && i < centres.count; i++)
        ok = array_push(&r->points,
                        ((mlp_point){centres.vertices[i].x + 0.5, centres.vertices[i].y + 0.5}));
    for (size_t i = 0; ok && i < c->edge.count; i++)
        ok = array_push(&r->points, c->edge.points[i]);
    return ok && array_push(&r->ring_ends, r->points.count);
}

bool rings_add(rings *r, const mlp_result *result, mlp_error *error) {
    size_t count = r->kind == RINGS_NONE ? 0 : mlp_result_summary(result)->object_count;
    for (size_t i = 0; i < count; i++) {
        mlp_object o;
        if (mlp_result_read(result, i, 1, &o, sizeof o, error) != MLP_OK)
            return false;
        for (const mlp_contour *c = o.contours; c; c = c->next)
            if (!add_ring(r, c))
                return fail_memory(error);
        if (!array_push(&r->object_ends, r->ring_ends.count))
            return fail_memory(error);
    }
    return true;
}

void rings_free(rings *r) {
    free(r->points.items);
    free(r->ring_ends.items);
    free(r->object_ends.items);
}

PyObject *rings_to_python(const rings *r) {
    return Py_BuildValue("NNN", bytes_of(r->points.items, r->points.count * sizeof(mlp_point)),
                         bytes_of(r->ring_ends.items, r->ring_ends.count * sizeof(uint64_t)),
                         bytes_of(r->object_ends.items, r->object_ends.count * sizeof(uint64_t)));
}
