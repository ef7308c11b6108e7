/* Holds the direct scheme to what rfddl.h says. It writes a file in the current folder, and is silent if all is well. */
#include <math.h>

#include "check.h"

enum { CLASSES = 3, FEATURES = 6, ROWS = 90, VALUES = ROWS * FEATURES, MISLABELLED = 40 };

static float floats[VALUES];
static double doubles[VALUES];
static int64_t labels[ROWS];
static rfddl_options direct;

static void make_samples(void)
{
    uint32_t state = 1;
    for (int i = 0; i < VALUES; i++) {
        state = state * 1664525u + 1013904223u;
        float noise = (float)(state >> 24) / 64;
        doubles[i] = floats[i] = (i % FEATURES % CLASSES == i / FEATURES % CLASSES ? 5.0f : 1.0f) + noise;
    }
    for (int row = 0; row < ROWS; row++)
        labels[row] = row % CLASSES;
}

static rfddl_status train(const rfddl_options *options, size_t rows, rfddl_model **model)
{
    return rfddl_train_int_f32(floats, rows, FEATURES, labels, rows, options, model);
}

#define REFUSES(field, value) \
    (options = direct, options.field = value, FAILS(ARGUMENT, "options->" #field " ", train(&options, ROWS, &model)))

static void options_that_the_scheme_cannot_use_are_refused(void)
{
    rfddl_options options;
    rfddl_model *model;
    CHECK(offsetof(rfddl_options, reserved) == 92);
    REFUSES(boundary, 3), REFUSES(metric, 3), REFUSES(roots, 3), REFUSES(anchors, -1), REFUSES(drop_wrong_labels, 2);
    REFUSES(reserved, 1), REFUSES(scaling, RFDDL_SCALING_NONE), REFUSES(alpha, 0.2);
    CHECK(strstr(rfddl_last_error(), "for RFDDL_SCHEME_EMBEDDING and RFDDL_SCHEME_RECONSTRUCTION") != NULL);

    options = direct;
    options.scheme = RFDDL_SCHEME_EMBEDDING;
    options.anchors = 10;
    FAILS(ARGUMENT, "options->anchors is for RFDDL_SCHEME_DIRECT: set options->scheme", train(&options, ROWS, &model));
}

static void the_choices_survive_saving(void)
{
    rfddl_options options = direct;
    rfddl_direct_summary summary;
    rfddl_model *model;
    int32_t scheme;
    options.boundary = RFDDL_BOUNDARY_CURVED;
    options.metric = RFDDL_METRIC_MANHATTAN;
    options.roots = RFDDL_ROOTS_OFF;
    options.scaling = RFDDL_SCALING_STANDARD;
    options.anchors = 30;
    OK(train(&options, ROWS, &model));
    OK(rfddl_save_file(model, "direct", RFDDL_PARTS_ALL));
    OK(rfddl_free(model));
    OK(rfddl_load_file("direct", RFDDL_PARTS_CLASSIFIER, &model));

    OK(rfddl_scheme(model, &scheme));
    CHECK(scheme == RFDDL_SCHEME_DIRECT);
    OK(rfddl_describe_direct(model, &summary, sizeof summary));
    CHECK(summary.boundary == options.boundary && summary.metric == options.metric && summary.roots == options.roots);
    CHECK(summary.scaling == options.scaling && summary.anchor_count == 30 && summary.has_familiarity == 1);
    CHECK(summary.held_out_accuracy == 1 && summary.held_out_count == ROWS && summary.dropped_count == 0);
    CHECK(summary.ridge > 0 && summary.steepness > 0 && summary.held_out_log_loss >= 0);
    OK(rfddl_dropped_rows(model, NULL, 0));
    FAILS(ARGUMENT, "size is 8", rfddl_describe_direct(model, &summary, 8));
    FAILS(ARGUMENT, "summary is NULL", rfddl_describe_direct(model, NULL, sizeof summary));
    OK(rfddl_free(model));
}

static void a_stranger_is_unfamiliar(void)
{
    const float stranger[FEATURES] = {5, 5, 1, 5, 5, 1};
    float alone[ROWS], with_classes[ROWS], least;
    int32_t classes[ROWS];
    int turned_away = 0;
    rfddl_model *model;
    OK(train(&direct, ROWS, &model));
    OK(rfddl_familiarity_f32(model, floats, ROWS, FEATURES, alone, NULL, ROWS));
    OK(rfddl_familiarity_f64(model, doubles, ROWS, FEATURES, with_classes, classes, ROWS));
    for (int row = 0; row < ROWS; row++) {
        CHECK(classes[row] == row % CLASSES && alone[row] == with_classes[row] && alone[row] > 0 && alone[row] <= 1);
        turned_away += alone[row] <= 0.05f;
    }
    CHECK(turned_away <= ROWS / 10);
    OK(rfddl_familiarity_f32(model, stranger, 1, FEATURES, &least, NULL, 1));
    CHECK(fabsf(least - 1.0f / (ROWS + 1)) < 1e-7f);

    FAILS(ARGUMENT, "length of familiarity", rfddl_familiarity_f32(model, floats, 2, FEATURES, alone, NULL, 1));
    FAILS(ARGUMENT, "familiarity is NULL", rfddl_familiarity_f32(model, floats, 1, FEATURES, NULL, classes, 1));
    FAILS(SAMPLES, "features", rfddl_familiarity_f32(model, floats, 1, FEATURES - 1, alone, NULL, 1));
    OK(rfddl_free(model));
}

static void a_wrong_label_is_dropped(void)
{
    rfddl_options options = direct;
    rfddl_direct_summary summary;
    rfddl_model *model;
    size_t rows[2];
    options.drop_wrong_labels = 1;
    labels[MISLABELLED] = (MISLABELLED + 1) % CLASSES;
    OK(train(&options, ROWS, &model));
    labels[MISLABELLED] = MISLABELLED % CLASSES;

    OK(rfddl_describe_direct(model, &summary, sizeof summary));
    OK(rfddl_dropped_rows(model, rows, 1));
    CHECK(summary.dropped_count == 1 && rows[0] == MISLABELLED);
    FAILS(ARGUMENT, "must be 1", rfddl_dropped_rows(model, rows, 2));
    OK(rfddl_free(model));
}

static void a_model_without_familiarity_says_so(void)
{
    rfddl_direct_summary summary;
    rfddl_model *model;
    float familiarity;
    OK(train(NULL, ROWS, &model));
    FAILS(UNSUPPORTED, "RFDDL_SCHEME_DIRECT", rfddl_familiarity_f32(model, floats, 1, FEATURES, &familiarity, NULL, 1));
    FAILS(UNSUPPORTED, "RFDDL_SCHEME_DIRECT", rfddl_describe_direct(model, &summary, sizeof summary));
    FAILS(UNSUPPORTED, "RFDDL_SCHEME_DIRECT", rfddl_dropped_rows(model, NULL, 0));
    OK(rfddl_free(model));

    OK(train(&direct, CLASSES, &model));
    OK(rfddl_describe_direct(model, &summary, sizeof summary));
    CHECK(summary.has_familiarity == 0 && summary.held_out_accuracy == -1);
    CHECK(summary.held_out_standard_error == -1 && summary.chance_accuracy == -1 && summary.is_better_than_chance == -1);
    FAILS(UNSUPPORTED, "held out", rfddl_familiarity_f32(model, floats, 1, FEATURES, &familiarity, NULL, 1));
    OK(rfddl_free(model));
}

int main(void)
{
    make_samples();
    OK(rfddl_default_options(&direct, sizeof direct));
    direct.scheme = RFDDL_SCHEME_DIRECT;

    options_that_the_scheme_cannot_use_are_refused();
    the_choices_survive_saving();
    a_stranger_is_unfamiliar();
    a_wrong_label_is_dropped();
    a_model_without_familiarity_says_so();
    return EXIT_SUCCESS;
}
