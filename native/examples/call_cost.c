/* Measures what a call costs from C: the median of 101 rounds, on one thread, with a warm cache.
 *   cc -O2 call_cost.c -I LIBRARY -L LIBRARY -lrfddl -Wl,-rpath,LIBRARY -o call_cost && ./call_cost */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "rfddl.h"

enum { ROUNDS = 101, CALLS = 4096, PER_CLASS = 10, MOST_CLASSES = 20, MOST_FEATURES = 1024, QUERIES = 16 };

static float centres[MOST_CLASSES * MOST_FEATURES];
static float samples[(MOST_CLASSES * PER_CLASS + QUERIES) * MOST_FEATURES];

static void require(rfddl_status status)
{
    if (status == RFDDL_OK)
        return;
    fprintf(stderr, "A call failed: %s\n", rfddl_last_error());
    exit(EXIT_FAILURE);
}

static double nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static int ascending(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Without queries it times the class count, which is a call and a handle's check and nothing else. */
static double cost(const rfddl_model *model, const float *queries, size_t features)
{
    double rounds[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        double start = nanoseconds();
        size_t count;
        int32_t found;
        for (size_t call = 0; call < CALLS; call++) {
            require(queries ? rfddl_predict_f32(model, queries + call % QUERIES * features, features, &found)
                            : rfddl_class_count(model, &count));
        }
        rounds[round] = (nanoseconds() - start) / CALLS;
    }
    qsort(rounds, ROUNDS, sizeof *rounds, ascending);
    return rounds[ROUNDS / 2];
}

/* Each class is a cloud around a random centre. The queries are further samples, which training does not see. */
static void measure(size_t classes, size_t features)
{
    size_t count = classes * PER_CLASS;
    int64_t labels[MOST_CLASSES * PER_CLASS];
    rfddl_options options;
    rfddl_model *model;

    for (size_t i = 0; i < classes * features; i++)
        centres[i] = (float)rand() / (float)RAND_MAX;
    for (size_t i = 0; i < (count + QUERIES) * features; i++)
        samples[i] = centres[i % (classes * features)] + (float)rand() / (float)RAND_MAX;
    for (size_t row = 0; row < count; row++)
        labels[row] = (int64_t)(row % classes);

    /* One thread and no OpenBLAS, so that no idle worker spins during the timing. */
    require(rfddl_default_options(&options, sizeof options));
    options.backend = RFDDL_BACKEND_MANAGED;
    options.threads = 1;
    options.scaling = RFDDL_SCALING_UNIT_NORM;
    require(rfddl_train_int_f32(samples, count, features, labels, count, &options, &model));
    printf("%2zu classes x %4zu features: a count %.1f ns, ", classes, features, cost(model, NULL, 0));
    printf("a label %.1f ns\n", cost(model, samples + count * features, features));
    require(rfddl_free(model));
}

int main(void)
{
    measure(20, 1024);
    measure(10, 64);
    return EXIT_SUCCESS;
}
