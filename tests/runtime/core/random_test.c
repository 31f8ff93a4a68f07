#include "expect.h"

#include <math.h>

enum { COUNT = 1000000, BINS = 100 };

static double values[COUNT];

/* xoshiro256++ from SplitMix64 at 0, which is what every target must give. */
static void test_first_stream(void) {
    lame_fill_rand(values, 2);
    EXPECT(values[0] == (double)(0x53175D61490B23DFU >> 11) * 0x1p-53);
    EXPECT(values[1] == (double)(0x61DA6F3DC380D507U >> 11) * 0x1p-53);
}

static void test_seeds(void) {
    double single = 0;
    lame_seed(here, 42);
    lame_fill_randn(values, 3);
    lame_seed(here, 42);
    for (int i = 0; i < 3; i++) {
        lame_randn(here, &single);
        EXPECT(single == values[i]);
    }
    lame_seed(here, 42.5);
    lame_randn(here, &single);
    EXPECT(single != values[0]);
}

/* Pearson's statistic has mean 99 and deviation 14 here. */
static void expect_uniform(const char *name) {
    double counts[BINS] = {0};
    double statistic = 0;
    for (int i = 0; i < COUNT; i++)
        counts[(int)(values[i] * BINS)]++;
    for (int bin = 0; bin < BINS; bin++)
        statistic += pow(counts[bin] - (double)COUNT / BINS, 2) * BINS / COUNT;
    EXPECT_THAT(statistic > 50 && statistic < 160, "%s: chi squared is %g", name, statistic);
}

static void test_distributions(void) {
    lame_seed(here, 1);
    lame_fill_rand(values, COUNT);
    expect_uniform("rand");

    lame_fill_randn(values, COUNT);
    int in_tails = 0;
    for (int i = 0; i < COUNT; i++) {
        in_tails += fabs(values[i]) > 3.8;
        values[i] = erfc(-values[i] * M_SQRT1_2) / 2;
    }
    expect_uniform("randn");
    EXPECT_THAT(in_tails > 100 && in_tails < 190, "%d beyond 3.8, where 145 are expected", in_tails);
}

int main(void) {
    test_first_stream();
    test_seeds();
    test_distributions();
    return test_status();
}
