/* Trains on six fruit, saves the model, loads it again and names a seventh.
 *   cc classify.c -I LIBRARY -L LIBRARY -lrfddl -Wl,-rpath,LIBRARY -o classify && ./classify fruit.rfddl */
#include <stdio.h>
#include <stdlib.h>

#include "rfddl.h"

enum { SAMPLES = 6, FEATURES = 3, CLASSES = 2 };

static void check(rfddl_status status)
{
    if (status != RFDDL_OK) {
        fprintf(stderr, "%s\n", rfddl_last_error());
        exit(EXIT_FAILURE);
    }
}

int main(int argc, char **argv)
{
    /* Length and width in centimetres, and weight in grams. */
    const float samples[SAMPLES * FEATURES] = {
        7.0f,  7.5f, 170, 7.4f,  8.1f, 190, 6.6f,  7.2f, 150,
        18.0f, 3.4f, 120, 20.5f, 3.7f, 135, 17.0f, 3.2f, 105,
    };
    const char *const labels[SAMPLES] = {"apple", "apple", "apple", "banana", "banana", "banana"};
    const float unknown[FEATURES] = {19.0f, 3.5f, 125};
    rfddl_options options;
    rfddl_model *model;
    int32_t found;
    const char *label;
    float probabilities[CLASSES];

    if (argc != 2) {
        fprintf(stderr, "Usage: %s MODEL_TO_WRITE\n", argv[0]);
        return EXIT_FAILURE;
    }

    check(rfddl_default_options(&options, sizeof options));
    options.threads = 1;
    check(rfddl_train_text_f32(samples, SAMPLES, FEATURES, labels, SAMPLES, &options, &model));
    check(rfddl_save_file(model, argv[1], RFDDL_PARTS_ALL));
    check(rfddl_free(model));

    check(rfddl_load_file(argv[1], RFDDL_PARTS_CLASSIFIER, &model));
    check(rfddl_predict_f32(model, unknown, FEATURES, &found));
    check(rfddl_label_text(model, found, &label, NULL));
    check(rfddl_probabilities_f32(model, unknown, 1, FEATURES, probabilities, CLASSES));
    printf("%s, with probability %.2f (RfddlFast %s)\n", label, probabilities[found], rfddl_version());
    check(rfddl_free(model));
    return EXIT_SUCCESS;
}
