/* Matrices as MatrixMania and MATRX print them. */
#include "core/output.h"
#include "text/number_format.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *before, *after, *between;
} row_marks;

static const row_marks plain_lines = {"", "\n", ""}, bracketed_lines = {"[", "]\n", ""}, one_line = {"[", "]", " "};

static void print_text(lame_site site, const char *text) {
    lame_write_output(site, text, strlen(text));
}

static size_t write_element(char text[static LAME_LONGEST_FIXED], double value, int64_t style) {
    if (style == LAME_AS_IN_LAME || isnan(value))
        return lame_write_number(text, value, LAME_PRINTED_DIGITS);
    if (style != LAME_AS_CHARACTER)
        return (size_t)snprintf(text, LAME_LONGEST_FIXED, style == LAME_AS_FIXED ? "%f" : "%g", value);
    return (size_t)snprintf(text, LAME_LONGEST_FIXED, value == 0 ? "\\%d" : "%c", (int)value);
}

static void print_numbers(lame_site site, const lame_matrix *a, int64_t style, const row_marks *marks) {
    char text[LAME_LONGEST_FIXED];
    for (int64_t i = 0; i < a->rows; i++) {
        print_text(site, i > 0 ? marks->between : "");
        print_text(site, marks->before);
        for (int64_t j = 0; j < a->cols; j++) {
            print_text(site, j > 0 ? " " : "");
            lame_write_output(site, text, write_element(text, a->data[i * a->cols + j], style));
        }
        print_text(site, marks->after);
    }
}

/* A matrix inside another is written on one line, as its literal is. */
static void print_matrices(lame_site site, const lame_array *rows, int64_t style, const row_marks *marks) {
    for (int64_t i = 0; i < rows->length; i++) {
        const lame_array *row = rows->items[i].pointer;
        print_text(site, i > 0 ? marks->between : "");
        print_text(site, marks->before);
        for (int64_t j = 0; j < row->length; j++) {
            lame_item item = row->items[j];
            print_text(site, j > 0 ? " [" : "[");
            if (row->kind == LAME_ARRAY_ITEMS)
                print_matrices(site, item.pointer, style, &one_line);
            else
                print_numbers(site, &(lame_matrix){item.pointer, item.rows, item.cols}, style, &one_line);
            print_text(site, "]");
        }
        print_text(site, marks->after);
    }
}

void lame_print_rows(lame_site site, const lame_matrix *a, int64_t style, lame_bool is_bracketed) {
    print_numbers(site, a, style, is_bracketed ? &bracketed_lines : &plain_lines);
}

void lame_print_nested_rows(lame_site site, const lame_array *rows, int64_t style) {
    print_matrices(site, rows, style, &bracketed_lines);
}
