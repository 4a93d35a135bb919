/* The public ways to read a result: by cells, by column, and as mlp_object. */
#include "base/number.h"
#include "columns/readers.h"
#include "columns/request.h"
#include "columns/rows.h"

/* Where mlp_object ended in the first release. */
#define FIRST_OBJECT_SIZE (offsetof(mlp_object, contours) + sizeof(void *))

static bool check_rows(const mlp_result *r, mlp_per per, size_t first, size_t count,
                       const void *out, mlp_error *error) {
    size_t rows = r ? mlp_result_row_count(r, per) : 0;
    return (r && (unsigned)per <= MLP_PER_CONTACT && (out || count == 0) && first <= rows &&
            count <= rows - first) ||
           fail(error, MLP_ERROR_ARGUMENT, "there are no such rows, or a required pointer is NULL");
}

static bool check_column(const mlp_result *r, mlp_per per, const column *c, mlp_error *error) {
    const column_table table = r->plan.is_volume ? VOLUME_COLUMNS : PAGE_COLUMNS;
    bool is_of_table =
        c->shown.channel > 0 || (uintptr_t)c - (uintptr_t)table.items < table.count * sizeof *c;
    return (is_of_table && column_is_offered(c, per) && plan_serves(&r->plan, c)) ||
           fail(error, MLP_ERROR_ARGUMENT,
                "%s was not computed for these rows; name it in the options' columns",
                c->shown.name);
}

mlp_status mlp_result_cells(const mlp_result *r, mlp_per per, const mlp_column *const *columns,
                            size_t column_count, size_t first, size_t count, mlp_value *cells,
                            mlp_error *error) {
    mlp_error e;
    bool ok = check_rows(r, per, first, count, columns ? cells : NULL, &e);
    for (size_t k = 0; ok && columns && k < column_count; k++)
        ok = check_column(r, per, (const column *)columns[k], &e);
    object_reader reader = {0};
    table_row row;
    for (size_t i = 0; ok && i < count; i++) {
        ok = rows_get(r, per, first + i, &reader, &row, &e);
        for (size_t k = 0; ok && k < column_count; k++)
            *cells++ = column_read((const column *)columns[k], &row);
    }
    object_reader_free(&reader);
    return error_report(ok, &e, error);
}

static const column *computed_column(const mlp_result *r, mlp_per per, const char *name,
                                     mlp_error *error) {
    word whole = name ? (word){name, (int)strnlen(name, INT16_MAX)} : (word){"", 0};
    const column *c =
        column_for_rows(whole, (column_scope){per, r->plan.is_volume, r->plan.channels}, error);
    return c && check_column(r, per, c, error) ? c : NULL;
}

mlp_status mlp_result_column(const mlp_result *r, mlp_per per, const char *name, size_t first,
                             size_t count, double *values, mlp_error *error) {
    mlp_error e;
    const column *c = NULL;
    bool ok =
        check_rows(r, per, first, count, values, &e) && (c = computed_column(r, per, name, &e));
    object_reader reader = {0};
    table_row row;
    for (size_t i = 0; ok && i < count; i++)
        if ((ok = rows_get(r, per, first + i, &reader, &row, &e)))
            values[i] = value_as_real(column_read(c, &row));
    object_reader_free(&reader);
    return error_report(ok, &e, error);
}

double mlp_result_total(const mlp_result *r, const char *name) {
    mlp_error ignored;
    const column *c = r ? computed_column(r, MLP_PER_IMAGE, name, &ignored) : NULL;
    return c ? value_as_real(column_read(c, &(table_row){r, r->whole})) : (double)NAN;
}

static double real_if(bool is_computed, column_reader *read, const table_row *row, int level) {
    return is_computed ? read(row, level).as.real : (double)NAN;
}

static void describe_object(const table_row *row, mlp_object *o) {
    const measurements *values = row->region.measurements;
    const plan *p = &row->result->plan;
    bool has_mlp = p->needs & NEED_MLP, has_perimeter = p->needs & NEED_PERIMETER;
    *o = (mlp_object){.number = row->region.number,
                      .label = read_label(row, 0),
                      .pixels = read_pixels(row, 0).as.u,
                      .holes = read_holes(row, 0).as.u,
                      .area = area_of(row),
                      .perimeter = real_if(has_perimeter, read_perimeter, row, 0),
                      .mlp_outline = real_if(has_mlp, read_mlp_outline, row, 0),
                      .circularity = real_if(has_perimeter, read_circularity, row, 0),
                      .centroid_x = read_centroid_x(row, 0).as.real,
                      .centroid_y = read_centroid_y(row, 0).as.real,
                      .box = values->box,
                      .touches_border = read_touches_border(row, 0).as.u,
                      .contours = values->kept ? &values->kept->polygons : NULL};
    for (int level = 0; level < row->result->summary.levels; level++)
        o->mlp_length[level] =
            real_if(has_mlp && level < p->length_levels, read_mlp_length, row, level);
}

mlp_status mlp_result_read(const mlp_result *r, size_t first, size_t count, mlp_object *objects,
                           size_t object_size, mlp_error *error) {
    mlp_error e;
    bool ok = check_rows(r, MLP_PER_OBJECT, first, count, objects, &e) &&
              (!r->plan.is_volume || fail(&e, MLP_ERROR_ARGUMENT,
                                          "an mlp_object describes a 2D object; read a volume's "
                                          "results with mlp_result_column")) &&
              (object_size >= FIRST_OBJECT_SIZE ||
               fail(&e, MLP_ERROR_ARGUMENT, "object_size is not sizeof(mlp_object)"));
    object_reader reader = {0};
    table_row row;
    for (size_t i = 0; ok && i < count; i++) {
        if (!(ok = rows_get(r, MLP_PER_OBJECT, first + i, &reader, &row, &e)))
            break;
        mlp_object object;
        char *out = (char *)objects + i * object_size;
        describe_object(&row, &object);
        memcpy(out, &object, MIN(object_size, sizeof object));
        if (object_size > sizeof object)
            memset(out + sizeof object, 0, object_size - sizeof object);
    }
    object_reader_free(&reader);
    return error_report(ok, &e, error);
}
