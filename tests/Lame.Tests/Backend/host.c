/* Calls the library made from sample.lame, and ends with 1 at the first thing that is wrong. */
#include "sample.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define SUCCEEDS(call) EXPECT((call) == SAMPLE_CALL_OK && *sample_last_error() == '\0')
#define FAILS(call, text) EXPECT((call) == SAMPLE_CALL_FAILED && strstr(sample_last_error(), text) != NULL)

enum { THREADS = 4, ROUNDS = 200, LARGE = 150 };

static const double square[] = {1, 2, 3, 4};

static void expect(int holds, const char *condition, int line) {
    if (!holds) {
        fprintf(stderr, "host.c:%d: %s; the last error is \"%s\"\n", line, condition, sample_last_error());
        exit(1);
    }
}

static int take_matrix(sample_matrix result, int64_t rows, int64_t cols, const double *expected) {
    int is_equal = result.rows == rows && result.cols == cols;
    for (int64_t i = 0; is_equal && i < rows * cols; i++)
        is_equal = result.data[i] == expected[i];
    sample_free(result.data);
    return is_equal;
}

static int take_string(char *result, const char *expected) {
    int is_equal = strcmp(result, expected) == 0;
    sample_free(result);
    return is_equal;
}

static void pass_every_type(void) {
    sample_matrix product;
    double number = 0;
    char *text = NULL;
    int32_t flag = -1;
    SUCCEEDS(sample_everything(square, 2, 2, square, 2, 2, 5, "caf\xC3\xA9 %s", 256, &product, &number, &text, &flag));
    EXPECT(take_matrix(product, 2, 2, (double[]){8, 11, 16, 23}) && take_string(text, "caf\xC3\xA9 %s!"));
    EXPECT(number == 2.5 && flag == 0);

    SUCCEEDS(sample_everything(NULL, 1, 0, NULL, 0, 2, 0, NULL, 0, &product, NULL, &text, &flag));
    EXPECT(take_matrix(product, 1, 2, (double[]){1, 1}) && take_string(text, "!") && flag == 1);
    SUCCEEDS(sample_everything(square, 2, 2, square, 2, 2, 5, "unwanted", 1, NULL, NULL, NULL, NULL));

    SUCCEEDS(sample_rotation(&product));
    EXPECT(take_matrix(product, 2, 2, (double[]){0, -1, 1, 0}));
    SUCCEEDS(sample_constant(&text));
    EXPECT(take_string(text, "fixed"));
    SUCCEEDS(sample_main(1, 20, 3, &number));
    EXPECT(number == 123);
    sample_free(NULL);
}

/* The input is read-only, is not aligned for vectors, and ends where the mapped memory does. */
static void borrow_inputs(void) {
    enum { PAGE = 4096, COUNT = 3 };
    char *pages = mmap(NULL, 2 * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    double *input = (double *)(pages + PAGE) - COUNT;
    memcpy(input, square, COUNT * sizeof *input);
    EXPECT(mprotect(pages, PAGE, PROT_READ) == 0 && mprotect(pages + PAGE, PAGE, PROT_NONE) == 0);

    sample_matrix result;
    SUCCEEDS(sample_same(input, 1, COUNT, &result));
    EXPECT(result.data != input && take_matrix(result, 1, COUNT, square));
    SUCCEEDS(sample_marked(input, COUNT, 1, &result));
    EXPECT(take_matrix(result, COUNT, 1, (double[]){-1, 2, 3}));

    double shared[] = {1, 2, 3};
    SUCCEEDS(sample_weigh(shared, 3, 1, &shared[0]));
    EXPECT(shared[0] == 321);
}

static void survive_failures(void) {
    sample_matrix result = {(double *)square, 1, 1};
    FAILS(sample_solve((double[]){1, 2, 2, 4}, 2, 2, square, 2, 2, &result), "sample.lame:29:");
    EXPECT(strstr(sample_last_error(), "singular") != NULL && result.data == NULL && result.rows == 0 && result.cols == 0);
    FAILS(sample_huge(1e8, &result), "out of memory");
    FAILS(sample_same(square, -1, 2, &result), "`A` is -1x2");
    FAILS(sample_same(square, 1, INT64_C(1) << 31, &result), "`A` is 1x2147483648");
    FAILS(sample_same(NULL, 2, 2, &result), "`A` is 2x2, but its data is NULL");

    double depth = 1;
    FAILS(sample_descend(-1, &depth), "stack");
    EXPECT(depth == 0);
    SUCCEEDS(sample_descend(50, &depth));
    EXPECT(depth == 50);
    EXPECT(sample_leave(2) == SAMPLE_CALL_EXITED && strstr(sample_last_error(), "exit(3)") != NULL);
}

static void keep_globals(void) {
    SUCCEEDS(sample_record(7, NULL));
    FAILS(sample_record(-1, NULL), "negative: -1");
    SUCCEEDS(sample_record(8, NULL));

    sample_matrix history;
    char *log = NULL;
    int32_t is_odd = -1;
    SUCCEEDS(sample_recorded(&history, &log, &is_odd));
    EXPECT(take_matrix(history, 2, 1, (double[]){7, 8}) && take_string(log, "++") && is_odd == 0);
}

static void *work(void *unused) {
    double *large = calloc(LARGE * LARGE, sizeof *large);
    for (int i = 0; i < LARGE; i++)
        large[i * LARGE + LARGE - 1 - i] = 2;
    for (int round = 0; round < ROUNDS; round++) {
        double weight = 0;
        SUCCEEDS(sample_weigh((double[]){round, 1, 0}, 3, 1, &weight));
        EXPECT(weight == round + 10);
        FAILS(sample_weigh(square, 4, 1, &weight), "dot");
        SUCCEEDS(sample_record(round, NULL));
        if (round % 50 == 0) {
            sample_matrix result;
            SUCCEEDS(sample_solve(large, LARGE, LARGE, large, LARGE, LARGE, &result));
            EXPECT(result.data[0] == 2 && result.data[1] == 0 && result.data[LARGE * LARGE - 1] == 2);
            sample_free(result.data);
        }
    }
    FAILS(sample_descend(-1, NULL), "stack");
    free(large);
    return unused;
}

static void call_from_threads(void) {
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        EXPECT(pthread_create(&threads[i], NULL, work, NULL) == 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);

    EXPECT(*sample_last_error() == '\0');
    double calls = 0;
    SUCCEEDS(sample_record(0, &calls));
    EXPECT(calls == 2 + THREADS * ROUNDS + 1);
}

int main(void) {
    pass_every_type();
    borrow_inputs();
    survive_failures();
    keep_globals();
    call_from_threads();
    puts("done");
    return 0;
}
