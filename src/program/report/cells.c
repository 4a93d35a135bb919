#include "report/cells.h"

#include "report/digits.h"

enum { UNIT_WIDTH = 4, FIELD_WIDTH = 12 };

bool column_list_choose(column_list *chosen, const char *list, const mlp_options *options,
                        mlp_error *error) {
    return mlp_columns_choose(list, options, NULL, &chosen->count, error) == MLP_OK &&
           (array_reserve(chosen, chosen->count) || fail_memory(error)) &&
           mlp_columns_choose(list, options, chosen->items, &chosen->count, error) == MLP_OK;
}

bool column_list_has(const column_list *list, const char *name) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i]->name, name) == 0)
            return true;
    return false;
}

static void add_cell(row *r, const mlp_column *c, const page_texts *texts, mlp_value cell,
                     bool is_last) {
    if (c->type == MLP_COLUMN_FILE && field_index(c) >= 0)
        row_quoted(r, c->name, texts->fields ? texts->fields[field_index(c)] : "",
                   is_last ? 0 : FIELD_WIDTH);
    else if (c->type == MLP_COLUMN_FILE)
        row_quoted(r, c->name, texts->file, is_last ? 0 : texts->file_width);
    else if (c->type == MLP_COLUMN_UNIT)
        row_quoted(r, c->name, texts->unit, is_last ? 0 : UNIT_WIDTH);
    else if (c->type == MLP_COLUMN_REAL)
        row_real(r, c->name, cell.kind == MLP_REAL ? cell.as.real : (double)NAN);
    else if (c->type == MLP_COLUMN_FLAG)
        row_flag(r, c->name, cell.as.u);
    else
        row_value(r, c->name, cell);
}

/* Nearly all output is plain numbers within a line of CSV. Returns how many came in a row. */
static size_t add_plain_numbers(const row *r, const mlp_column *const *columns,
                                const mlp_value *cells, size_t count) {
    char *out = text_reserve(r->out, count * (1 + DIGITS_CAPACITY));
    if (!out)
        return 0;
    const char separator = r->format == FORMAT_TSV ? '\t' : ',';
    size_t done = 0;
    for (; done < count; done++) {
        mlp_value cell = cells[done];
        *out = separator;
        if (cell.kind == MLP_UNSIGNED)
            out = put_count(out + 1, cell.as.u);
        else if (cell.kind == MLP_REAL && columns[done]->type == MLP_COLUMN_REAL &&
                 real_is_ordinary(cell.as.real))
            out = put_real(out + 1, cell.as.real);
        else
            break;
    }
    r->out->bytes.count = (size_t)(out - r->out->bytes.items);
    return done;
}

void cells_add_row(row *r, const column_list *columns, const page_texts *texts,
                   const mlp_value *cells) {
    size_t count = columns->count, start = r->out->bytes.count;
    for (size_t i = 0; i < count;) {
        add_cell(r, columns->items[i], texts, cells[i], i + 1 == count);
        i++;
        if (format_is_delimited(r->format) && !r->has_decimal_comma)
            i += add_plain_numbers(r, columns->items + i, cells + i, count - i);
    }
    /* Readers skip a blank line, so a row of one missing value needs its quotes. */
    if (format_is_delimited(r->format) && r->out->bytes.count == start)
        text_add(r->out, "\"\"");
    row_end(r);
}

void cells_add_header(text *out, report_style style, const column_list *columns, int file_width) {
    row header = {out, style.format, .is_header = true,
                  .has_decimal_comma = style.has_decimal_comma};
    text_add(out, style.has_decimal_comma ? BYTE_ORDER_MARK : "");
    for (size_t i = 0; i < columns->count; i++)
        add_cell(&header, columns->items[i], &(page_texts){"", "", file_width}, (mlp_value){0},
                 i + 1 == columns->count);
    row_end(&header);
}
