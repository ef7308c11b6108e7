/* Holds decision rules, metrics, weights, reasons, updates and one class to what rfddl.h says. It is silent if all is well. */
#include <math.h>

#include "check.h"

/* Class 20 is rare, and overlaps class 10 along feature 0. The last rows are of class 5, which lies apart along feature 2. */
enum { TRAINED = 400, TESTED = 400, LATE = 40, ROWS = TRAINED + TESTED + LATE, FEATURES = 4, COMMON = 0, RARE = 1 };

static float samples[ROWS * FEATURES];
static int64_t labels[ROWS];
static rfddl_options linear;
static rfddl_model *plain;

static const float *const tested = samples + TRAINED * FEATURES;

static double next_noise(void)
{
    static uint32_t state = 1;
    double sum = -6;
    for (int draw = 0; draw < 12; draw++) {
        state = state * 1664525u + 1013904223u;
        sum += (double)(state >> 8) / (1 << 24);
    }
    return sum;
}

static void make_samples(void)
{
    for (int row = 0; row < ROWS; row++) {
        labels[row] = row >= TRAINED + TESTED ? 5 : row % 5 ? 10 : 20;
        for (int place = 0; place < FEATURES; place++)
            samples[row * FEATURES + place] = (float)next_noise();
        samples[row * FEATURES] += labels[row] == 20 ? 1.5f : 0;
        samples[row * FEATURES + 2] += labels[row] == 5 ? 9 : 0;
    }
}

static rfddl_labelled_samples rows_from(size_t first, size_t count)
{
    rfddl_labelled_samples rows = {
        .f32 = samples + first * FEATURES, .int_labels = labels + first, .sample_count = count, .feature_count = FEATURES};
    return rows;
}

static rfddl_status train(const rfddl_options *options, rfddl_model **model)
{
    return rfddl_train_int_f32(samples, TRAINED, FEATURES, labels, TRAINED, options, model);
}

static rfddl_model *reopened(rfddl_model *model, int32_t parts)
{
    size_t size;
    OK(rfddl_saved_size(model, parts, &size));
    void *bytes = malloc(size);
    OK(rfddl_save_memory(model, bytes, size, parts));
    OK(rfddl_free(model));
    OK(rfddl_load_memory(bytes, size, RFDDL_PARTS_ALL, &model));
    free(bytes);
    return model;
}

static rfddl_class_metrics of_rare_class(const rfddl_model *model)
{
    rfddl_labelled_samples rows = rows_from(TRAINED, TESTED);
    rfddl_metrics metrics;
    rfddl_class_metrics classes[2];
    OK(rfddl_evaluate(model, &rows, &metrics, sizeof metrics, classes, 2));
    return classes[RARE];
}

static rfddl_decision decision_of(const rfddl_model *model)
{
    rfddl_decision decision;
    OK(rfddl_describe_decision(model, &decision, sizeof decision));
    return decision;
}

static void check_answers_rare_from(const rfddl_model *model, double threshold)
{
    int32_t found[TESTED], alone;
    float probabilities[2 * TESTED];
    OK(rfddl_predict_batch_f32(model, tested, TESTED, FEATURES, found, TESTED, 1));
    OK(rfddl_probabilities_f32(plain, tested, TESTED, FEATURES, probabilities, 2 * TESTED));
    for (int row = 0; row < TESTED; row++) {
        OK(rfddl_predict_f32(model, tested + row * FEATURES, FEATURES, &alone));
        CHECK(alone == found[row] && alone == (probabilities[2 * row + RARE] >= threshold ? RARE : COMMON));
    }
}

static void metrics_match_a_count_by_hand(void)
{
    rfddl_labelled_samples rows = rows_from(TRAINED, TESTED);
    rfddl_metrics metrics;
    rfddl_class_metrics classes[2];
    float probabilities[2 * TESTED];
    double counts[2][2] = {{0}}, loss = 0, wins = 0;
    OK(rfddl_evaluate(plain, &rows, &metrics, sizeof metrics, classes, 2));
    OK(rfddl_probabilities_f32(plain, tested, TESTED, FEATURES, probabilities, 2 * TESTED));
    for (int row = 0; row < TESTED; row++) {
        int truth = labels[TRAINED + row] == 20;
        counts[truth][probabilities[2 * row + RARE] > 0.5f]++;
        loss -= log(probabilities[2 * row + truth]);
        for (int other = 0; other < TESTED; other++)
            wins += truth && labels[TRAINED + other] == 10 && probabilities[2 * row + RARE] > probabilities[2 * other + RARE];
    }
    CHECK(metrics.accuracy == (counts[0][0] + counts[1][1]) / TESTED);
    CHECK(fabs(metrics.balanced_accuracy - (counts[0][0] / 320 + counts[1][1] / 80) / 2) < 1e-12);
    CHECK(fabs(metrics.log_loss - loss / TESTED) < 1e-6);
    CHECK(classes[RARE].recall == counts[1][1] / 80 && classes[RARE].precision == counts[1][1] / (counts[1][1] + counts[0][1]));
    CHECK(fabs(classes[RARE].roc_auc - wins / (320 * 80)) < 1e-12);
    CHECK(classes[RARE].average_precision > 0.4 && classes[RARE].average_precision < classes[COMMON].average_precision);

    rows = rows_from(1, 1);
    OK(rfddl_evaluate(plain, &rows, &metrics, sizeof metrics, classes, 2));
    CHECK(classes[RARE].recall == -1 && classes[RARE].roc_auc == -1 && classes[COMMON].average_precision == -1);
}

static void every_form_of_samples_is_taken(void)
{
    const float floats[] = {9, 0, 0, 0};
    const double doubles[] = {9, 0, 0, 0};
    const int32_t columns[] = {0}, starts[] = {0, 1};
    const rfddl_sparse_f32 sparse_floats = {floats, columns, starts, 1, 1, FEATURES};
    const rfddl_sparse_f64 sparse_doubles = {doubles, columns, starts, 1, 1, FEATURES};
    const char *texts[] = {"20"};
    rfddl_labelled_samples forms[] = {
        {.f32 = floats}, {.f64 = doubles}, {.sparse_f32 = &sparse_floats}, {.sparse_f64 = &sparse_doubles}};
    rfddl_metrics metrics;
    rfddl_class_metrics classes[2];
    for (int form = 0; form < 4; form++) {
        forms[form].text_labels = texts;
        forms[form].sample_count = 1;
        forms[form].feature_count = FEATURES;
        OK(rfddl_evaluate(plain, &forms[form], &metrics, sizeof metrics, NULL, 0));
        CHECK(metrics.accuracy == 1);
    }

    FAILS(ARGUMENT, "samples is NULL", rfddl_evaluate(plain, NULL, &metrics, sizeof metrics, NULL, 0));
    FAILS(ARGUMENT, "rfddl_metrics", rfddl_evaluate(plain, &forms[0], &metrics, 8, NULL, 0));
    FAILS(ARGUMENT, "classes is 1", rfddl_evaluate(plain, &forms[0], &metrics, sizeof metrics, classes, 1));
    texts[0] = "1";
    FAILS(SAMPLES, "none of these", rfddl_evaluate(plain, &forms[0], &metrics, sizeof metrics, NULL, 0));
    forms[0].f64 = doubles;
    FAILS(ARGUMENT, "one of f32", rfddl_evaluate(plain, &forms[0], &metrics, sizeof metrics, NULL, 0));
    forms[1].int_labels = labels;
    FAILS(ARGUMENT, "one of int_labels", rfddl_evaluate(plain, &forms[1], &metrics, sizeof metrics, NULL, 0));
    forms[2].sample_count = 2;
    FAILS(ARGUMENT, "sparse matrix has 1", rfddl_evaluate(plain, &forms[2], &metrics, sizeof metrics, NULL, 0));
}

static void rules_are_followed_saved_and_cleared(void)
{
    const double costs[] = {0, 1, 9, 0};
    rfddl_labelled_samples held_out = rows_from(TRAINED, TESTED);
    rfddl_model *model, *cleared;
    CHECK(decision_of(plain).goal == RFDDL_GOAL_NONE && decision_of(plain).class_index == -1);

    OK(rfddl_with_threshold(plain, RARE, 0.25, &model));
    model = reopened(model, RFDDL_PARTS_CLASSIFIER);
    rfddl_decision decision = decision_of(model);
    CHECK(decision.goal == RFDDL_GOAL_THRESHOLD && decision.class_index == RARE && decision.threshold == 0.25);
    CHECK(decision.target == -1 && decision.held_out_recall == -1 && decision.costs == NULL);
    check_answers_rare_from(model, 0.25);
    OK(rfddl_without_decision(model, &cleared));
    CHECK(decision_of(cleared).goal == RFDDL_GOAL_NONE);
    check_answers_rare_from(cleared, 0.5);
    OK(rfddl_free(cleared));
    OK(rfddl_free(model));

    OK(rfddl_with_costs(plain, costs, 4, NULL, &model));
    decision = decision_of(model);
    CHECK(decision.goal == RFDDL_GOAL_COSTS && decision.class_index == RARE && decision.threshold < 0.25);
    CHECK(memcmp(decision.costs, costs, sizeof costs) == 0);
    check_answers_rare_from(model, decision.threshold);
    OK(rfddl_free(model));

    OK(rfddl_with_min_recall(plain, RARE, 0.9, NULL, &model));
    decision = decision_of(model);
    CHECK(decision.goal == RFDDL_GOAL_MIN_RECALL && decision.target == 0.9 && decision.held_out_recall >= 0.9);
    CHECK(of_rare_class(model).recall > 0.8 && of_rare_class(plain).recall < 0.6);
    OK(rfddl_free(model));

    OK(rfddl_with_min_precision(plain, RARE, 0.8, &held_out, &model));
    decision = decision_of(model);
    CHECK(decision.goal == RFDDL_GOAL_MIN_PRECISION && decision.held_out_precision >= 0.8);
    CHECK(of_rare_class(model).precision == decision.held_out_precision);
    OK(rfddl_free(model));
}

static void bad_rules_are_refused(void)
{
    const double gains[] = {1, 0, 0, 1}, unknown[] = {0, NAN, 1, 0};
    rfddl_model *dictionary, *model = plain;
    FAILS(ARGUMENT, "2 x 2", rfddl_with_costs(plain, gains, 3, NULL, &model));
    CHECK(model == NULL);
    FAILS(ARGUMENT, "costs is NULL", rfddl_with_costs(plain, NULL, 4, NULL, &model));
    FAILS(ARGUMENT, "gains", rfddl_with_costs(plain, gains, 4, NULL, &model));
    FAILS(ARGUMENT, "not finite", rfddl_with_costs(plain, unknown, 4, NULL, &model));
    FAILS(ARGUMENT, "class_index", rfddl_with_min_recall(plain, 2, 0.5, NULL, &model));
    FAILS(ARGUMENT, "at most 1", rfddl_with_min_precision(plain, RARE, 90, NULL, &model));
    FAILS(ARGUMENT, "from 0 to 1", rfddl_with_threshold(plain, RARE, NAN, &model));
    FAILS(ARGUMENT, "copy is NULL", rfddl_without_decision(plain, NULL));
    FAILS(HANDLE, "model is NULL", rfddl_without_decision(NULL, &model));
    OK(train(NULL, &dictionary));
    FAILS(UNSUPPORTED, "accurate", rfddl_with_threshold(dictionary, RARE, 0.5, &model));
    CHECK(decision_of(dictionary).goal == RFDDL_GOAL_NONE);
    OK(rfddl_free(dictionary));
}

static void weights_favour_a_class(void)
{
    double weights[TRAINED];
    rfddl_options options = linear;
    rfddl_model *model;
    for (int row = 0; row < TRAINED; row++)
        weights[row] = labels[row] == 20 ? 8 : 1;
    options.weights = weights;
    options.weight_length = TRAINED;
    OK(train(&options, &model));
    CHECK(of_rare_class(model).recall > of_rare_class(plain).recall + 0.25);
    OK(rfddl_free(model));

    weights[7] = -1;
    FAILS(SAMPLES, "weight is -1", train(&options, &model));
    options.weight_length = 3;
    FAILS(ARGUMENT, "options->weights", train(&options, &model));
}

static void contributions_add_up_and_find_the_cause(void)
{
    const float sample[FEATURES] = {4, 1, 1, 1};
    const double precise[FEATURES] = {4, 1, 1, 1};
    double parts[FEATURES];
    float scores[2];
    rfddl_explanation why;
    OK(rfddl_scores_f32(plain, sample, 1, FEATURES, scores, 2));
    OK(rfddl_explain_f32(plain, sample, FEATURES, RFDDL_PREDICTED_CLASS, &why, sizeof why, parts, FEATURES));
    CHECK(why.class_index == RARE && why.neighbour_count == 0 && fabs(why.score - scores[RARE]) < 1e-4);
    CHECK(fabs(why.baseline + parts[0] + parts[1] + parts[2] + parts[3] - why.score) < 1e-9);
    CHECK(parts[0] > 5 * (fabs(parts[1]) + fabs(parts[2]) + fabs(parts[3])));
    OK(rfddl_explain_f64(plain, precise, FEATURES, COMMON, &why, sizeof why, parts, FEATURES));
    CHECK(why.class_index == COMMON && parts[0] < 0);

    FAILS(ARGUMENT, "class_index", rfddl_explain_f32(plain, sample, FEATURES, -2, &why, sizeof why, parts, FEATURES));
    FAILS(ARGUMENT, "contributions", rfddl_explain_f32(plain, sample, FEATURES, RARE, &why, sizeof why, parts, 3));
    FAILS(SAMPLES, "features", rfddl_explain_f32(plain, sample, 3, RARE, &why, sizeof why, parts, 3));
}

static void a_training_sample_is_its_own_nearest_neighbour(void)
{
    double parts[FEATURES];
    rfddl_explanation why;
    rfddl_options options = linear;
    rfddl_model *model;
    options.try_everything = 1;
    options.boundary = RFDDL_BOUNDARY_CURVED;
    OK(rfddl_train_int_f32(samples, 30, FEATURES, labels, 30, &options, &model));
    OK(rfddl_explain_f32(model, samples + 15 * FEATURES, FEATURES, COMMON, &why, sizeof why, parts, FEATURES));
    CHECK(why.neighbour_count == RFDDL_MOST_NEIGHBOURS && why.neighbours[4].similarity < why.neighbours[0].similarity);
    CHECK(why.neighbours[0].row == 15 && why.neighbours[0].class_index == RARE && why.neighbours[0].similarity == 1);
    OK(rfddl_free(model));
}

static void updates_add_and_forget_a_class(void)
{
    rfddl_labelled_samples first = rows_from(TRAINED + TESTED, LATE / 2), others = rows_from(ROWS - LATE / 2, LATE / 2);
    rfddl_options options = linear;
    rfddl_direct_summary summary;
    rfddl_metrics metrics;
    rfddl_model *model, *grown, *shrunk;
    const double weight = 1;
    int64_t label;
    options.updatable = 1;
    OK(train(&options, &model));
    model = reopened(model, RFDDL_PARTS_ALL);
    OK(rfddl_update(model, &first, NULL, 0, 1, &grown));
    OK(rfddl_label_int(grown, 0, &label));
    OK(rfddl_evaluate(grown, &others, &metrics, sizeof metrics, NULL, 0));
    OK(rfddl_describe_direct(grown, &summary, sizeof summary));
    CHECK(label == 5 && metrics.accuracy == 1 && summary.is_updatable == 1 && summary.update_count == 1);

    OK(rfddl_forget(grown, 0, 0, &shrunk));
    CHECK(fabs(of_rare_class(shrunk).roc_auc - of_rare_class(model).roc_auc) < 1e-3);
    OK(rfddl_free(shrunk));
    FAILS(UNSUPPORTED, "two classes", rfddl_forget(model, 0, 0, &shrunk));
    FAILS(ARGUMENT, "length of weights", rfddl_update(model, &first, &weight, 1, 1, &shrunk));
    FAILS(ARGUMENT, "threads", rfddl_update(model, &first, NULL, 0, -1, &shrunk));
    grown = reopened(grown, RFDDL_PARTS_CLASSIFIER);
    FAILS(UNSUPPORTED, "options->updatable", rfddl_update(grown, &first, NULL, 0, 1, &shrunk));
    OK(rfddl_free(grown));
    OK(rfddl_free(model));

    options.scheme = RFDDL_SCHEME_EMBEDDING;
    options.boundary = RFDDL_BOUNDARY_AUTO;
    FAILS(ARGUMENT, "options->updatable is for RFDDL_SCHEME_DIRECT", train(&options, &model));
}

static void one_class_refuses_another(void)
{
    static const int64_t good[TRAINED];
    float familiarity[TESTED + LATE];
    int refused[2] = {0};
    rfddl_options options;
    rfddl_model *model, *copy;
    OK(rfddl_preset_options(&options, sizeof options, RFDDL_PRESET_BEST));
    OK(rfddl_train_int_f32(samples, TRAINED, FEATURES, good, TRAINED, &options, &model));
    model = reopened(model, RFDDL_PARTS_ALL);
    OK(rfddl_familiarity_f32(model, tested, TESTED + LATE, FEATURES, familiarity, NULL, TESTED + LATE));
    for (int row = 0; row < TESTED + LATE; row++)
        refused[row >= TESTED] += familiarity[row] <= 0.05f;
    CHECK(refused[0] > 0.01 * TESTED && refused[0] < 0.1 * TESTED && refused[1] == LATE);
    FAILS(UNSUPPORTED, "one class", rfddl_with_threshold(model, 0, 0.5, &copy));
    OK(rfddl_free(model));
}

int main(void)
{
    make_samples();
    OK(rfddl_preset_options(&linear, sizeof linear, RFDDL_PRESET_ACCURATE));
    linear.boundary = RFDDL_BOUNDARY_LINEAR;
    OK(train(&linear, &plain));
    metrics_match_a_count_by_hand();
    every_form_of_samples_is_taken();
    rules_are_followed_saved_and_cleared();
    bad_rules_are_refused();
    weights_favour_a_class();
    contributions_add_up_and_find_the_cause();
    a_training_sample_is_its_own_nearest_neighbour();
    updates_add_and_forget_a_class();
    one_class_refuses_another();
    OK(rfddl_free(plain));
    return 0;
}
