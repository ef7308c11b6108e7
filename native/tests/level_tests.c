/* Makes its first calls on several threads at once, away from the folder in which it started. Prints the SIMD path, or
 * the status and the error. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <unistd.h>

#include "check.h"

enum { THREADS = 4, ROWS = 4, FEATURES = 2 };

static void *train_and_predict(void *result)
{
    static const float samples[ROWS * FEATURES] = {5, 1, 1, 5, 6, 1, 1, 6};
    static const int64_t labels[ROWS] = {0, 1, 0, 1};
    rfddl_status *status = result;
    rfddl_model *model = result;
    rfddl_options options = {0};
    int32_t found;
    CHECK(*rfddl_last_error() == '\0');
    rfddl_default_options(&options, sizeof options);

    /* OpenBLAS picks its own kernels, and OPENBLAS_CORETYPE can force some that an emulated processor lacks. */
    options.backend = RFDDL_BACKEND_MANAGED;
    *status = rfddl_train_int_f32(samples, ROWS, FEATURES, labels, ROWS, &options, &model);
    if (*status != RFDDL_OK) {
        CHECK(model == NULL && *rfddl_last_error() != '\0');
        return NULL;
    }
    OK(rfddl_predict_f32(model, samples + FEATURES, FEATURES, &found));
    CHECK(found == 1);
    OK(rfddl_free(model));
    return NULL;
}

int main(int count, char **arguments)
{
    pthread_t threads[THREADS];
    rfddl_status statuses[THREADS];
    const char *simd;
    CHECK(count == 2 && chdir(arguments[1]) == 0 && *rfddl_version() != '\0');
    for (int i = 0; i < THREADS; i++)
        CHECK(pthread_create(&threads[i], NULL, train_and_predict, &statuses[i]) == 0);
    for (int i = 0; i < THREADS; i++)
        CHECK(pthread_join(threads[i], NULL) == 0 && statuses[i] == statuses[0]);

    CHECK(rfddl_simd(&simd) == statuses[0]);
    if (statuses[0] == RFDDL_OK)
        puts(simd);
    else
        printf("%d: %s\n", statuses[0], rfddl_last_error());
    return EXIT_SUCCESS;
}
