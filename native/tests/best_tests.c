/* Holds the best preset, shapes and faults to what rfddl.h says. It is silent if all is well. */
#include <math.h>

#include "check.h"

enum { ROWS = 120, TRAINED = 80, WIDTH = 16, HEIGHT = 12, FEATURES = WIDTH * HEIGHT };

static float samples[ROWS * FEATURES];
static int64_t labels[ROWS];
static rfddl_options best;

static const rfddl_sample_shape picture = {RFDDL_SHAPE_PICTURE, WIDTH, HEIGHT, 1, 0, 0};
static const rfddl_sample_shape two_channels = {RFDDL_SHAPE_SIGNAL, FEATURES / 2, 1, 2, 1, 0};

static double next_noise(void)
{
    static uint32_t state = 1;
    state = state * 1664525u + 1013904223u;
    return (double)(state >> 8) / (1 << 24);
}

/* Stripes across or down, of any phase and width, so that no single pixel tells the class. */
static void make_samples(void)
{
    for (int row = 0; row < ROWS; row++) {
        double phase = 7 * next_noise(), step = 0.8 + 2 * next_noise();
        labels[row] = row % 2;
        for (int place = 0; place < FEATURES; place++) {
            int along = row % 2 ? place % WIDTH : place / WIDTH;
            samples[row * FEATURES + place] = (float)(sin(phase + step * along) + next_noise());
        }
    }
}

static rfddl_status train(const rfddl_options *options, rfddl_model **model)
{
    return rfddl_train_int_f32(samples, TRAINED, FEATURES, labels, TRAINED, options, model);
}

static rfddl_model *reopened(rfddl_model *model)
{
    size_t size;
    OK(rfddl_saved_size(model, RFDDL_PARTS_ALL, &size));
    void *bytes = malloc(size);
    OK(rfddl_save_memory(model, bytes, size, RFDDL_PARTS_ALL));
    OK(rfddl_free(model));
    OK(rfddl_load_memory(bytes, size, RFDDL_PARTS_ALL, &model));
    free(bytes);
    return model;
}

static void presets_fill_the_options(void)
{
    rfddl_options defaults, options;
    OK(rfddl_default_options(&defaults, sizeof defaults));
    OK(rfddl_preset_options(&options, sizeof options, RFDDL_PRESET_DEFAULT));
    CHECK(memcmp(&options, &defaults, sizeof options) == 0);
    defaults.scheme = RFDDL_SCHEME_DIRECT;
    OK(rfddl_preset_options(&options, sizeof options, RFDDL_PRESET_ACCURATE));
    CHECK(memcmp(&options, &defaults, sizeof options) == 0);
    defaults.try_everything = 1;
    CHECK(memcmp(&best, &defaults, sizeof best) == 0);
    FAILS(ARGUMENT, "preset must be", rfddl_preset_options(&options, sizeof options, 3));
    FAILS(ARGUMENT, "before RFDDL_PRESET_BEST", rfddl_preset_options(&options, 120, RFDDL_PRESET_BEST));
}

static void patches_learn_stripes_and_survive_saving(rfddl_sample_shape shape)
{
    rfddl_options options = best;
    rfddl_direct_summary summary;
    rfddl_candidate_score score;
    rfddl_sample_shape kept;
    rfddl_model *model;
    int32_t found[ROWS - TRAINED];
    options.shape = shape;
    options.view = RFDDL_VIEW_PATCHES;
    OK(train(&options, &model));
    model = reopened(model);
    OK(rfddl_shape(model, &kept));
    CHECK(memcmp(&kept, &shape, sizeof shape) == 0);
    OK(rfddl_predict_batch_f32(model, samples + TRAINED * FEATURES, ROWS - TRAINED, FEATURES, found, ROWS - TRAINED, 1));
    for (int row = TRAINED; row < ROWS; row++)
        CHECK(found[row - TRAINED] == labels[row]);

    int chosen = 0;
    OK(rfddl_describe_direct(model, &summary, sizeof summary));
    CHECK(summary.view == RFDDL_VIEW_PATCHES && summary.cells > 0);
    for (size_t index = 0; index < summary.candidate_count; index++) {
        OK(rfddl_candidate(model, index, &score, sizeof score));
        chosen += score.is_chosen;
        if (score.is_chosen) {
            CHECK(score.view == summary.view && score.cells == summary.cells && score.anchor_count == summary.anchor_count);
            CHECK(score.held_out_accuracy > 0.9 && score.held_out_log_loss < 0.3 && !score.has_learned_anchors);
        }
    }
    CHECK(chosen == 1);
    FAILS(ARGUMENT, "candidates", rfddl_candidate(model, summary.candidate_count, &score, sizeof score));
    FAILS(ARGUMENT, "score is NULL", rfddl_candidate(model, 0, NULL, sizeof score));
    FAILS(ARGUMENT, "size is 8", rfddl_candidate(model, 0, &score, 8));
    OK(rfddl_free(model));
}

static void plain_vectors_keep_their_values(void)
{
    rfddl_options options = best;
    rfddl_direct_summary summary;
    rfddl_sample_shape shape = picture;
    rfddl_model *model;
    OK(train(&options, &model));
    OK(rfddl_describe_direct(model, &summary, sizeof summary));
    CHECK(summary.view == RFDDL_VIEW_VALUES && summary.cells == 0 && summary.candidate_count > 0);
    OK(rfddl_shape(model, &shape));
    CHECK(shape.kind == RFDDL_SHAPE_NONE && shape.width == 0);
    FAILS(ARGUMENT, "shape is NULL", rfddl_shape(model, NULL));
    OK(rfddl_free(model));
    options.view = RFDDL_VIEW_PATCHES;
    CHECK(train(&options, &model) == RFDDL_ERROR_SAMPLES);
}

static void wrong_shapes_are_refused(void)
{
    static const struct {
        rfddl_sample_shape shape;
        const char *words;
    } cases[] = {
        {{RFDDL_SHAPE_NONE, WIDTH, HEIGHT, 1, 0, 0}, "shape.kind"},
        {{3, WIDTH, HEIGHT, 1, 0, 0}, "shape.kind"},
        {{RFDDL_SHAPE_PICTURE, -WIDTH, -HEIGHT, 1, 0, 0}, "shape.width"},
        {{RFDDL_SHAPE_SIGNAL, WIDTH, HEIGHT, 1, 0, 0}, "1 for a signal"},
        {{RFDDL_SHAPE_PICTURE, WIDTH, HEIGHT, 0, 0, 0}, "shape.channels must"},
        {{RFDDL_SHAPE_PICTURE, WIDTH, HEIGHT, 1, 2, 0}, "shape.channels_first"},
        {{RFDDL_SHAPE_PICTURE, WIDTH, HEIGHT, 1, 0, 1}, "shape.reserved"},
        {{RFDDL_SHAPE_PICTURE, WIDTH, HEIGHT, 3, 0, 0}, "16 x 12 x 3 values, but feature_count is 192"},
        {{RFDDL_SHAPE_PICTURE, INT32_MAX, INT32_MAX, FEATURES, 0, 0}, "feature_count is 192"},
    };
    rfddl_options options = best;
    rfddl_model *model;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        options.shape = cases[i].shape;
        FAILS(ARGUMENT, cases[i].words, train(&options, &model));
    }
}

static rfddl_fault fault_of(const rfddl_options *options, int32_t kind, const char *option)
{
    rfddl_fault fault;
    rfddl_model *model;
    CHECK(train(options, &model) == RFDDL_ERROR_ARGUMENT);
    OK(rfddl_last_fault(&fault, sizeof fault));
    CHECK(fault.kind == kind && strcmp(fault.option, option) == 0);
    return fault;
}

static void faults_come_as_fields(void)
{
    rfddl_options options = best;
    options.anchors = -1;
    rfddl_fault fault = fault_of(&options, RFDDL_FAULT_OUT_OF_RANGE, "anchors");
    CHECK(strcmp(fault.reason, "must be 1 or more, but is -1") == 0 && fault.suggested_value == -1 && fault.bytes_free == -1);
    options = best;
    options.atoms_per_class = 3;
    CHECK(*fault_of(&options, RFDDL_FAULT_NEEDS_DICTIONARY, "atoms_per_class").reason == '\0');
    options = best;
    options.scaling = RFDDL_SCALING_NONE;
    fault_of(&options, RFDDL_FAULT_NEEDS_SCALING, "scaling");
    options = best;
    options.scheme = RFDDL_SCHEME_EMBEDDING;
    fault_of(&options, RFDDL_FAULT_NEEDS_DIRECT_SCHEME, "try_everything");
    options = best;
    options.try_everything = 0;
    options.view = RFDDL_VIEW_VALUES;
    fault_of(&options, RFDDL_FAULT_NEEDS_BEST_PRESET, "view");

    /* A failure of another sort leaves nothing of the one before. */
    options.try_everything = 2;
    CHECK(*fault_of(&options, RFDDL_FAULT_NONE, "").reason == '\0');
    FAILS(ARGUMENT, "fault is NULL", rfddl_last_fault(NULL, sizeof fault));
    FAILS(ARGUMENT, "size is 8", rfddl_last_fault(&fault, 8));
}

static void a_saved_model_fits_the_least_budget_with_its_metadata(void)
{
    rfddl_options options = best;
    rfddl_model *model, *noted;
    rfddl_fault fault;
    size_t size;
    options.max_size = 100;
    options.reserved_size = 8 + strlen("note") + strlen("stripes");
    FAILS(ARGUMENT, "options->max_size is 100 bytes, but the smallest model needs", train(&options, &model));
    OK(rfddl_last_fault(&fault, sizeof fault));
    CHECK(fault.kind == RFDDL_FAULT_BUDGET_TOO_SMALL && strcmp(fault.option, "max_size") == 0);

    options.max_size = fault.suggested_value - 1;
    FAILS(ARGUMENT, "the smallest model needs", train(&options, &model));
    options.max_size = fault.suggested_value;
    OK(train(&options, &model));
    OK(rfddl_with_metadata(model, "note", "stripes", &noted));
    OK(rfddl_saved_size(noted, RFDDL_PARTS_ALL, &size));
    CHECK(size <= (size_t)options.max_size);
    OK(rfddl_free(noted));
    OK(rfddl_free(model));

    options.try_everything = 0;
    FAILS(ARGUMENT, "options->max_size is for RFDDL_PRESET_BEST", train(&options, &model));
}

static void a_feature_that_no_sample_has_is_ignored(void)
{
    static float rows[TRAINED * FEATURES];
    rfddl_model *model;
    rfddl_direct_summary summary;
    size_t features[FEATURES];
    for (int place = 0; place < TRAINED * FEATURES; place++)
        rows[place] = place % FEATURES < 4 ? samples[place] : 0;
    OK(rfddl_train_int_f32(rows, TRAINED, FEATURES, labels, TRAINED, &best, &model));
    OK(rfddl_describe_direct(model, &summary, sizeof summary));
    CHECK(summary.ignored_count == FEATURES - 4 && summary.has_learned_anchors == 0);
    OK(rfddl_ignored_features(model, features, summary.ignored_count));
    CHECK(features[0] == 4 && features[FEATURES - 5] == FEATURES - 1);
    FAILS(ARGUMENT, "must be 188", rfddl_ignored_features(model, features, FEATURES));
    OK(rfddl_free(model));
}

int main(void)
{
    make_samples();
    OK(rfddl_preset_options(&best, sizeof best, RFDDL_PRESET_BEST));

    presets_fill_the_options();
    wrong_shapes_are_refused();
    faults_come_as_fields();
    a_saved_model_fits_the_least_budget_with_its_metadata();
    a_feature_that_no_sample_has_is_ignored();
    plain_vectors_keep_their_values();
    patches_learn_stripes_and_survive_saving(picture);
    patches_learn_stripes_and_survive_saving(two_channels);
    return EXIT_SUCCESS;
}
