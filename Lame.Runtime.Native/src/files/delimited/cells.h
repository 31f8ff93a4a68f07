/* A line of delimited text, cut into cells. */
#ifndef LAME_FILES_DELIMITED_CELLS_H
#define LAME_FILES_DELIMITED_CELLS_H

#include "text/number_parse.h"
#include "text/span.h"

/* The separator that stands for any run of blanks. */
enum { LAME_BLANKS = ' ' };

typedef struct {
    lame_span rest;
    char separator;
    bool has_more;
} lame_cells;

typedef struct {
    lame_span text; /* without the quotes and blanks around it */
    bool is_quoted;
} lame_cell;

/* The line without its comment; empty if nothing else is on it. */
lame_span lame_strip_comment(lame_span line);

lame_cells lame_split(lame_span content, char separator);

/* Only while cells->has_more. */
lame_cell lame_next_cell(lame_cells *cells);

/* The same and much faster for the usual cell, a bare decimal. False, with nothing consumed, for any other. */
static inline bool lame_next_decimal(lame_cells *cells, char point, double *value) {
    const char *text = cells->rest.start;
    const char *end = cells->rest.end;
    while (text < end && *text == ' ')
        text++;
    text = lame_scan_decimal(text, end, point, value);
    if (text == NULL || (text < end && *text != cells->separator))
        return false;
    cells->has_more = text < end;
    cells->rest.start = text + cells->has_more;
    return true;
}

#endif
