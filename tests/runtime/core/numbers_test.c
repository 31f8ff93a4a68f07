/* Conversion to and from text, against the C library, which rounds exactly. */
#include "expect.h"

#include "text/number_format.h"
#include "text/number_parse.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static bool parse(const char *text, char point, double *value) {
    return lame_parse_number(text, text + strlen(text), point, value);
}

static void expect_parsed_exactly(const char *text) {
    double value = 0;
    EXPECT_THAT(parse(text, '.', &value) && bits_of(value) == bits_of(strtod(text, NULL)), "%s was read as %a", text, value);
}

static void expect_written_exactly(double value) {
    char ours[LAME_LONGEST_FIXED];
    char theirs[LAME_LONGEST_FIXED];
    bool is_whole = fabs(value) < 0x1p53 && value == floor(value);
    for (int digits = LAME_PRINTED_DIGITS; digits <= LAME_ALL_DIGITS; digits++) {
        ours[lame_write_number(ours, value, digits)] = '\0';
        (void)snprintf(theirs, sizeof theirs, is_whole ? "%.*f" : "%.*g", is_whole ? 0 : digits, value + 0.0);
        EXPECT_THAT(strcmp(ours, theirs) == 0, "%s, not %s", ours, theirs);
        expect_parsed_exactly(theirs);
    }
    ours[lame_write_exact(ours, value)] = '\0';
    EXPECT_THAT(bits_of(strtod(ours, NULL)) == bits_of(value), "%s is not %a", ours, value);

    int decimals = (int)(bits_of(value) % 25);
    ours[lame_write_fixed(ours, value, decimals)] = '\0';
    (void)snprintf(theirs, sizeof theirs, "%.*f", decimals, value);
    bool is_negative_zero = *theirs == '-' && strtod(theirs, NULL) == 0;
    EXPECT_THAT(strcmp(ours, theirs + is_negative_zero) == 0, "%s, not %s", ours, theirs);
}

/* The midpoint of two neighbours decides by its last digit, which may be hundreds of places down. */
static void expect_midpoint_parsed_exactly(double value) {
    char text[1024];
    long double midpoint = ((long double)value + nextafter(value, 0)) / 2;
    (void)snprintf(text, sizeof text, "%.850Le", midpoint);
    expect_parsed_exactly(text);
    strchr(text, 'e')[-1] = '1';
    expect_parsed_exactly(text);
    (void)snprintf(text, sizeof text, "%.18Le", midpoint);
    expect_parsed_exactly(text);
}

static void test_arbitrary_values(void) {
    uint64_t state = 1;
    for (int i = 0; i < 12000; i++) {
        double value = next_arbitrary_double(&state);
        int exponent = 0;
        if (!isfinite(value))
            continue;
        expect_written_exactly(value);
        expect_written_exactly(ldexp(frexp(value, &exponent), i % 90 - 30));
        expect_written_exactly(i / 64.0);
        if (i % 8 == 0)
            expect_midpoint_parsed_exactly(value);
    }
}

static void test_boundaries(void) {
    static const double values[] = {0,       -0.0,    0.5,         2.5, 0x1p53, 0x1p53 - 1, 0x1p63, 999999999999999.9,
                                    DBL_MAX, DBL_MIN, DBL_TRUE_MIN};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        expect_written_exactly(values[i]);
    for (int power = -323; power <= 308; power++) {
        double value = pow(10, power);
        expect_written_exactly(value);
        expect_written_exactly(nextafter(value, 0));
        expect_written_exactly(-nextafter(value, INFINITY));
    }
    static const char *const texts[] = {"9007199254740993",
                                        "2.2250738585072011e-308",
                                        "2.4703282292062328e-324",
                                        "1e-400",
                                        "1e400",
                                        "1.7976931348623159e308",
                                        "0e99999999999999999999",
                                        "1e-99999999999999999999",
                                        "+.5",
                                        "2.",
                                        "-0",
                                        "-Infinity",
                                        "0.000000000000000000000000000001",
                                        "18446744073709551616"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        expect_parsed_exactly(texts[i]);
}

static void test_spellings(void) {
    static const char *const refused[] = {"",    "-",     ".",   "e5",   "1e", "1e+",     "--1",
                                          "+-1", "1.2.3", "1,5", "0x10", "1 ", "infinit", "nan0"};
    double value = 0;
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        EXPECT_THAT(!parse(refused[i], '.', &value), "\"%s\" was accepted", refused[i]);
    EXPECT(parse("1,5", ',', &value) && value == 1.5);
    EXPECT(parse("1.5D+2", '.', &value) && value == 150);
    EXPECT(parse("\u22122", '.', &value) && value == -2);
    EXPECT(parse("NaN", '.', &value) && isnan(value));

    char text[LAME_LONGEST_NUMBER];
    EXPECT(lame_write_exact(text, 0.1) == 3 && memcmp(text, "0.1", 3) == 0);
    EXPECT(lame_write_number(text, -NAN, LAME_PRINTED_DIGITS) == 3 && memcmp(text, "nan", 3) == 0);
    EXPECT(lame_write_fixed(text, -INFINITY, 2) == 4 && memcmp(text, "-inf", 4) == 0);
}

int main(void) {
    test_arbitrary_values();
    test_boundaries();
    test_spellings();
    return test_status();
}
