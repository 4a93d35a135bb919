#include "report/objects.h"

#include <stdio.h>

enum { OBJECTS_PER_READ = 2048 };

bool for_each_object(const mlp_result *result, object_visitor *visit, void *context,
                     mlp_error *error) {
    size_t total = mlp_result_summary(result)->object_count;
    mlp_object *objects = malloc((MIN(total, OBJECTS_PER_READ) + 1) * sizeof *objects);
    bool ok = objects || fail_memory(error);
    for (size_t first = 0; ok && first < total; first += OBJECTS_PER_READ) {
        size_t count = MIN(total - first, OBJECTS_PER_READ);
        ok = mlp_result_read(result, first, count, objects, sizeof *objects, error) == MLP_OK;
        for (size_t i = 0; ok && i < count; i++)
            ok = visit(context, &objects[i], error);
    }
    free(objects);
    return ok;
}

double total_at_level(const mlp_result *result, const char *name, int level) {
    char coarse[32];
    snprintf(coarse, sizeof coarse, "%s_h%d", name, 1 << level);
    return mlp_result_total(result, level ? coarse : name);
}

double *column_of_objects(const mlp_result *result, const char *name, mlp_error *error) {
    size_t count = mlp_result_summary(result)->object_count;
    double *values = malloc((count + 1) * sizeof *values);
    if (values ? mlp_result_column(result, MLP_PER_OBJECT, name, 0, count, values, error) == MLP_OK
               : fail_memory(error))
        return values;
    free(values);
    return NULL;
}
