/* A point on each line, as spreadsheets and scripts write them. Lines without numbers may come
 * first, and if the last of those names an x and a y column, there may be other columns too. */
#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "cli/input/polygon_file.h"
#include "cli/input/text_file.h"

enum { MAX_FIELDS = 64, MAX_NUMBER_SIZE = 400 };

typedef struct {
    char *items[MAX_FIELDS];
    size_t count;
    char separator;
} fields;

typedef struct {
    size_t line, x, y;
    size_t named_columns; /* 0 unless a header named x and y */
    char separator;       /* that header's, if it named other columns too */
    bool has_decimal_point, has_decimal_comma;
    point_list *points;
    mlp_error *error;
} xy_parser;

/* The first of those characters that is not within quotes, or NULL. */
static const char *find_unquoted(const char *line, const char *wanted) {
    for (bool is_quoted = false; *line; line++) {
        if (!is_quoted && strchr(wanted, *line))
            return line;
        is_quoted ^= *line == '"';
    }
    return NULL;
}

static char separator_of(const char *line) {
    const char *strong = find_unquoted(line, ";\t|");
    if (strong && strong[strspn(strong, "\t ")])
        return *(find_unquoted(line, ";") ? ";" : strong);
    /* In "1,5 2,5" the commas are decimal. */
    for (const char *c = line; (c = find_unquoted(c, " ")); c++)
        if (c > line && isdigit((unsigned char)c[-1]) &&
            strspn(c + strspn(c, " "), "+-0123456789") > 0)
            return ' ';
    return find_unquoted(line, ",") ? ',' : ' ';
}

/* Under a header, a name may hold any other separator without quotes. */
static void split(char *line, char of_header, fields *f) {
    f->count = 0;
    bool has_it = of_header && of_header != ' ' && find_unquoted(line, (char[]){of_header, '\0'});
    f->separator = (char)(has_it ? of_header : separator_of(line));
    for (bool more = true; more && f->count < MAX_FIELDS;) {
        char *start = line += strspn(line, " ");
        for (bool is_quoted = false; *line && (is_quoted || *line != f->separator); line++)
            is_quoted ^= *line == '"';
        more = *line;
        *line = '\0';
        line += more;
        f->items[f->count++] = trim_padding(start, " \t\"'");
    }
    while (f->count > 0 && !*f->items[f->count - 1])
        f->count--;
}

static bool parse_number(const char *field, double *value) {
    char digits[MAX_NUMBER_SIZE], *end;
    size_t size = strlen(field);
    if (size == 0 || size >= sizeof digits)
        return false;
    memcpy(digits, field, size + 1);
    char *comma = strchr(digits, ',');
    if (comma)
        *comma = '.';
    *value = strtod(digits, &end);
    return *end == '\0';
}

/* "x", "X (mm)", "x_px" and "POINT_X" all name x. */
static bool names_axis(const char *name, char axis, const char *degrees, const char *metres) {
    size_t size = strlen(name);
    return (tolower((unsigned char)name[0]) == axis && !isalpha((unsigned char)name[1])) ||
           (size > 2 && strchr("_. ", name[size - 2]) &&
            tolower((unsigned char)name[size - 1]) == axis) ||
           strncasecmp(name, degrees, strlen(degrees)) == 0 || strcasecmp(name, metres) == 0;
}

/* A line with no number in it. Under a header with other columns, one that ends in a digit is a
 * point all the same, and is refused rather than passed over. */
static bool is_heading(const xy_parser *p, const fields *f, bool is_comment) {
    const char *last = f->items[f->count - 1];
    if (p->named_columns > 2 && !is_comment && isdigit((unsigned char)last[strlen(last) - 1]))
        return false;
    double ignored;
    for (size_t i = 0; i < (f->separator == ' ' ? 1 : f->count); i++)
        if (parse_number(f->items[i], &ignored))
            return false;
    return !strspn(f->items[0], "+-.0123456789");
}

static void read_heading(xy_parser *p, const fields *f) {
    size_t x = f->count, y = f->count;
    for (size_t i = f->count; i-- > 0;) {
        x = names_axis(f->items[i], 'x', "lon", "easting") ? i : x;
        y = names_axis(f->items[i], 'y', "lat", "northing") ? i : y;
    }
    if (x < f->count && y < f->count && x != y) {
        p->x = x;
        p->y = y;
        p->named_columns = f->count;
        p->separator = (char)(f->count > 2 ? f->separator : '\0');
    }
}

static bool read_coordinate(xy_parser *p, const char *field, double *value) {
    if (!parse_number(field, value))
        return fail(p->error, MLP_ERROR_FORMAT,
                    "line %zu: '%.40s' is not a number; write plain numbers, without units or "
                    "thousands separators",
                    p->line, field);
    if (!isfinite(*value))
        return fail(p->error, MLP_ERROR_FORMAT, "line %zu: " NOT_FINITE, p->line);
    p->has_decimal_point |= strchr(field, '.') != NULL;
    p->has_decimal_comma |= strchr(field, ',') != NULL;
    return !(p->has_decimal_point && p->has_decimal_comma) ||
           fail(p->error, MLP_ERROR_FORMAT,
                "line %zu: '%.40s' is ambiguous, because the file's numbers have both points and "
                "commas; leave out thousands separators",
                p->line, field);
}

/* A cell such as #N/A, #DIV/0! or ##### is a lost coordinate, and no comment. */
static bool is_failed_formula(const char *line) {
    size_t size = strspn(line, "#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?");
    return size > 2 && line[size] && strchr(",;\t|", line[size]);
}

/* Under a header, a quoted text may go on over several lines. NULL at the end. */
static char *end_of_line(const xy_parser *p, char *line) {
    char *first = strchr(line, '\n');
    const char *quote = first ? memchr(line, '"', (size_t)(first - line)) : NULL;
    bool opens_a_field = p->separator && quote && (quote == line || quote[-1] == p->separator);
    const char *end = opens_a_field ? find_unquoted(line, "\n") : NULL;
    return end ? line + (end - line) : first;
}

static bool read_line(xy_parser *p, char *line) {
    line += strspn(line, " ");
    bool is_comment = *line == '#' && !is_failed_formula(line);
    fields f = {.count = 0};
    if (line[is_comment])
        split(line + is_comment, p->separator, &f);
    if (f.count == 0)
        return true;
    if (p->points->count == 0 && is_heading(p, &f, is_comment)) {
        read_heading(p, &f);
        return true;
    }
    if (is_comment)
        return true;
    /* Two numbers need no header, and one such as "x (mm) y (mm)" splits into more words. */
    bool is_pair = f.count == 2 && (p->named_columns == 0 || f.separator == ' ');
    if (!is_pair && (f.count > p->named_columns || f.count <= MAX(p->x, p->y)))
        return fail(p->error, MLP_ERROR_FORMAT,
                    "line %zu has %zu value%s; give x and y, or name those columns in a header "
                    "line (with decimal commas, separate them by ;)",
                    p->line, f.count, f.count == 1 ? "" : "s");
    mlp_point point;
    return read_coordinate(p, f.items[is_pair ? p->x > p->y : p->x], &point.x) &&
           read_coordinate(p, f.items[is_pair ? p->x < p->y : p->y], &point.y) &&
           (array_push(p->points, point) || fail_memory(p->error));
}

bool xy_parse(char *string, point_list *points, mlp_error *error) {
    xy_parser p = {.y = 1, .points = points, .error = error};
    for (char *line = string, *end; line; line = end ? end + 1 : NULL) {
        end = end_of_line(&p, line);
        if (end)
            *end = '\0';
        p.line++;
        if (!read_line(&p, line))
            return false;
    }
    return points->count > 0 ||
           fail(error, MLP_ERROR_FORMAT,
                "the file holds no points; give a polygon as WKT, GeoJSON or x,y lines");
}
