#include "files/delimited/cell_value.h"

#include <math.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

enum { GROUP = 3, LONGEST_GROUPED = 64 };

static size_t count_digits(lame_span text) {
    const char *next = text.start;
    while (next < text.end && lame_is_digit(*next))
        next++;
    return (size_t)(next - text.start);
}

bool lame_starts_with_group(lame_span text) {
    return count_digits(text) == GROUP;
}

static size_t prefix_length(lame_span text, const char *const *prefixes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (lame_starts_with(text, prefixes[i]))
            return strlen(prefixes[i]);
    }
    return 0;
}

static lame_span skip_sign(lame_span text) {
    static const char *const signs[] = {"-", "+", "\u2212", "\u2013"};
    text.start += prefix_length(text, signs, COUNT_OF(signs));
    return text;
}

/* The length of the mark that starts `text`, if a group of thousands follows it, and otherwise 0. */
static size_t group_mark_length(lame_span text) {
    static const char *const marks[] = {",", ".", "'", "\u2019"};
    size_t length = prefix_length(text, marks, COUNT_OF(marks));
    if (length == 0)
        length = lame_blank_length(text);
    return lame_starts_with_group((lame_span){text.start + length, text.end}) ? length : 0;
}

static bool parse_plain(lame_span text, lame_cell_value *cell) {
    cell->point = (char)(lame_contains(text, ',') ? ',' : lame_contains(text, '.') * '.');
    /* "1," is a number and a separator. */
    if (text.end[-1] == ',' || *text.start == ',')
        return false;
    char point = (char)(cell->point == ',' ? ',' : '.');
    return lame_scan_decimal(text.start, text.end, point, &cell->value) == text.end ||
           lame_parse_number(text.start, text.end, point, &cell->value);
}

/* grouped: [sign] 1 to 3 digits, (mark, 3 digits)+, [point digits]. Gives the mark, or an empty span if the form is another. */
static lame_span parse_grouped(lame_span text, lame_cell_value *cell) {
    const lame_span none = {text.start, text.start};
    lame_span rest = skip_sign(text);
    size_t leading = count_digits(rest);
    if (leading == 0 || leading > GROUP || *rest.start == '0' || lame_span_length(text) > LONGEST_GROUPED)
        return none;
    rest.start += leading;
    lame_span mark = {rest.start, rest.start + group_mark_length(rest)};
    if (lame_is_empty(mark))
        return none;

    char plain[LONGEST_GROUPED];
    size_t length = (size_t)(rest.start - text.start);
    size_t mark_length = lame_span_length(mark);
    memcpy(plain, text.start, length);
    for (; group_mark_length(rest) == mark_length && memcmp(rest.start, mark.start, mark_length) == 0; length += GROUP) {
        memcpy(plain + length, rest.start + mark_length, GROUP);
        rest.start += mark_length + GROUP;
    }
    if (!lame_is_empty(rest) && (*rest.start == *mark.start || (*rest.start != '.' && *rest.start != ',')))
        return none;
    memcpy(plain + length, rest.start, lame_span_length(rest));
    return parse_plain((lame_span){plain, plain + length + lame_span_length(rest)}, cell) ? mark : none;
}

static bool is_missing(lame_span text) {
    static const char *const names[] = {"na", "n/a", "#n/a", "<na>", "null"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (lame_is_word(text.start, text.end, names[i]))
            return true;
    }
    return false;
}

static bool could_space_separate(lame_span mark, lame_cell cell, char separator) {
    if (lame_blank_length(mark) == 0 || cell.is_quoted || separator == ';' || separator == '|')
        return false;
    return separator == LAME_BLANKS || (unsigned char)*mark.start <= ' ';
}

lame_cell_value lame_evaluate_cell(lame_cell cell, char separator) {
    lame_span text = cell.text;
    if (lame_is_empty(text))
        return (lame_cell_value){LAME_EMPTY_CELL, .value = NAN};
    lame_cell_value plain = {.kind = LAME_NUMBER_CELL};
    lame_cell_value grouped = {.kind = LAME_NUMBER_CELL};
    if (parse_plain(text, &plain)) {
        if (!isfinite(plain.value) && !lame_is_digit(text.end[-1]))
            plain.kind = LAME_NAMED_CELL;
        if (lame_span_length(text) > GROUP && text.end[-1 - GROUP] == plain.point &&
            !lame_is_empty(parse_grouped(text, &grouped))) {
            plain.kind = LAME_DOUBTFUL_CELL;
            plain.thousands = grouped.value;
        }
        return plain;
    }
    lame_span mark = parse_grouped(text, &grouped);
    if (lame_is_empty(mark))
        return (lame_cell_value){is_missing(text) ? LAME_NAMED_CELL : LAME_WORD_CELL, .value = NAN};
    if (could_space_separate(mark, cell, separator))
        grouped.kind = LAME_SPACED_CELL;
    grouped.is_grouped = *mark.start == ',' || *mark.start == '.';
    if (grouped.is_grouped)
        grouped.point = *mark.start == ',' ? '.' : ',';
    return grouped;
}

/* In any language most of these are capitals and then ! or ?. A number too wide for its column is a run of hashes. */
bool lame_is_spreadsheet_error(lame_span text) {
    static const char *const plain_names[] = {"#N/A", "#n/a", "#NV", "#N/D", "#N/B"};
    const char *after_hashes = text.start;
    while (after_hashes < text.end && *after_hashes == '#')
        after_hashes++;
    if (after_hashes - text.start > 2 && after_hashes < text.end && (*after_hashes == ',' || *after_hashes == ';'))
        return true;
    size_t length = prefix_length(text, plain_names, COUNT_OF(plain_names));
    if (length == 0 && lame_starts_with(text, "#")) {
        const char *next = text.start + 1;
        while (next < text.end && ((*next >= 'A' && *next <= 'Z') || *next == '/' || *next == '0' || (*next & 0x80) != 0))
            next++;
        if (next < text.end && next - text.start > 3 && (*next == '!' || *next == '?'))
            length = (size_t)(next + 1 - text.start);
    }
    return length != 0 && (length == lame_span_length(text) || strchr(",;|\t \"", text.start[length]) != NULL);
}

static size_t unit_length(lame_span text) {
    static const char *const units[] = {"$", "%", "\u20AC", "\u00A3", "\u00A5", "\x80", "\xA3"};
    return prefix_length(text, units, COUNT_OF(units));
}

bool lame_resembles_number(lame_span word) {
    static const char *const full_width_digits[] = {"０", "１", "２", "３", "４", "５", "６", "７", "８", "９"};
    for (lame_span rest = word; !lame_is_empty(rest); rest.start++) {
        rest = skip_sign(rest);
        rest.start += unit_length(rest);
        if (count_digits(rest) != 0 || prefix_length(rest, full_width_digits, COUNT_OF(full_width_digits)) != 0)
            return true;
        if (lame_is_empty(rest) || strchr("([{<>~=.,'\" \x96", *rest.start) == NULL)
            break;
    }
    return lame_is_spreadsheet_error(word);
}

const char *lame_advice_for_word(lame_span word) {
    if (lame_is_spreadsheet_error(word))
        return "; mend the spreadsheet's formula, or leave the cell empty";
    if (!lame_resembles_number(word))
        return "";
    if (*word.start == '[' || *word.start == '{' || *word.start == '\'')
        return "; write each row on a line of its own, without brackets or single quotes";
    if (*word.start == '(' || word.end[-1] == '-')
        return "; write a negative number with a minus sign in front";
    for (lame_span rest = word; !lame_is_empty(rest); rest.start++) {
        if (unit_length(rest) != 0)
            return "; save the numbers without currency or percent signs";
    }
    lame_span after_digits = {word.start + count_digits(word), word.end};
    if (after_digits.start != word.start && !lame_is_empty(after_digits) && strchr("-/:", *after_digits.start) != NULL)
        return "; save dates, times and fractions as plain numbers";
    return "";
}
