/* Holds the library to what rfddl.h says. It writes files in the current folder, and is silent if all is well.
 * It uses only what released/rfddl.h has, and is compiled against that header too. */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

enum { CLASSES = 3, FEATURES = 12, ROWS = 30, VALUES = ROWS * FEATURES, THREADS = 8, MOST_BYTES = 1 << 16 };

/* In sorted order, so that row r has class r % CLASSES under either kind of label. */
static const int64_t integer_names[CLASSES] = {INT64_MIN, -7, INT64_MAX};
static const char *const text_names[CLASSES] = {"07", "caf\xC3\xA9", "\xF0\x9F\x8D\x8C"};

static float floats[VALUES];
static double doubles[VALUES];
static int64_t integers[ROWS];
static const char *texts[ROWS];
static rfddl_model *shared;
static unsigned char saved[MOST_BYTES];
static size_t saved_size;

static void make_samples(void)
{
    for (int i = 0; i < VALUES; i++)
        doubles[i] = floats[i] = (i % FEATURES % CLASSES == i / FEATURES % CLASSES ? 4.0f : 0.0f) + (float)(i * i % 17) / 16;
    for (int row = 0; row < ROWS; row++) {
        integers[row] = integer_names[row % CLASSES];
        texts[row] = text_names[row % CLASSES];
    }
}

static size_t read_file(const char *path, unsigned char *bytes)
{
    FILE *file = fopen(path, "rb");
    CHECK(file != NULL);
    size_t size = fread(bytes, 1, MOST_BYTES, file);
    CHECK(feof(file) && fclose(file) == 0);
    return size;
}

static rfddl_model *load_saved(void)
{
    rfddl_model *model;
    OK(rfddl_load_memory(saved, saved_size, RFDDL_PARTS_CLASSIFIER, &model));
    return model;
}

static rfddl_status train(const rfddl_options *options, rfddl_model **model)
{
    return rfddl_train_int_f32(floats, ROWS, FEATURES, integers, ROWS, options, model);
}

/* Every way to predict finds every class, and writes nothing past its buffer. */
static void check_predictions(const rfddl_model *model)
{
    int32_t one, batch[2][ROWS + 1];
    float shares[2][ROWS * CLASSES + 1];
    size_t count;
    OK(rfddl_feature_count(model, &count));
    CHECK(count == FEATURES);
    OK(rfddl_class_count(model, &count));
    CHECK(count == CLASSES);

    batch[0][ROWS] = batch[1][ROWS] = -1;
    shares[0][ROWS * CLASSES] = shares[1][ROWS * CLASSES] = -1;
    OK(rfddl_predict_batch_f32(model, floats, ROWS, FEATURES, batch[0], ROWS, 1));
    OK(rfddl_predict_batch_f64(model, doubles, ROWS, FEATURES, batch[1], ROWS, 0));
    OK(rfddl_probabilities_f32(model, floats, ROWS, FEATURES, shares[0], ROWS * CLASSES));
    OK(rfddl_probabilities_f64(model, doubles, ROWS, FEATURES, shares[1], ROWS * CLASSES));
    for (int wide = 0; wide < 2; wide++) {
        CHECK(batch[wide][ROWS] == -1 && shares[wide][ROWS * CLASSES] == -1);
        for (int row = 0; row < ROWS; row++) {
            const float *p = shares[wide] + row * CLASSES;
            OK(wide ? rfddl_predict_f64(model, doubles + row * FEATURES, FEATURES, &one)
                    : rfddl_predict_f32(model, floats + row * FEATURES, FEATURES, &one));
            CHECK(one == row % CLASSES && batch[wide][row] == one);
            CHECK(p[one] > 0.5f && fabsf(p[0] + p[1] + p[2] - 1) < 1e-5f);
        }
    }
}

/* The child has its own runtime, so it can also show what happens without OpenBLAS. */
static void a_child_forked_before_the_first_call_can_train(void)
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        rfddl_options options;
        CHECK(setenv("RFDDL_OPENBLAS", "./absent.so", 1) == 0);
        OK(rfddl_default_options(&options, sizeof options));
        options.backend = RFDDL_BACKEND_OPENBLAS;
        FAILS(BACKEND, "absent.so", train(&options, &shared));
        options.backend = RFDDL_BACKEND_MANAGED;
        OK(train(&options, &shared));
        check_predictions(shared);
        _exit(EXIT_SUCCESS);
    }
    CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

static void labels_come_back_as_given(void)
{
    rfddl_model *models[4];
    const char *text;
    size_t length;
    int64_t integer;
    OK(train(NULL, &models[0]));
    OK(rfddl_train_int_f64(doubles, ROWS, FEATURES, integers, ROWS, NULL, &models[1]));
    OK(rfddl_train_text_f32(floats, ROWS, FEATURES, texts, ROWS, NULL, &models[2]));
    OK(rfddl_train_text_f64(doubles, ROWS, FEATURES, texts, ROWS, NULL, &models[3]));
    for (int i = 0; i < 4; i++) {
        OK(rfddl_save_file(models[i], "caf\xC3\xA9", RFDDL_PARTS_ALL));
        check_predictions(models[i]);
        OK(rfddl_free(models[i]));
        OK(rfddl_load_file("caf\xC3\xA9", RFDDL_PARTS_ALL, &models[i]));
        check_predictions(models[i]);
        for (int32_t j = 0; j < CLASSES; j++) {
            OK(rfddl_label_text(models[i], j, &text, &length));
            CHECK(length == strlen(text));
            if (i < 2) {
                OK(rfddl_label_int(models[i], j, &integer));
                CHECK(integer == integer_names[j] && integer == strtoll(text, NULL, 10));
            } else {
                CHECK(strcmp(text, text_names[j]) == 0);
                FAILS(NOT_INTEGER, text, rfddl_label_int(models[i], j, &integer));
            }
        }
        FAILS(ARGUMENT, "from 0 to 2, but is 3", rfddl_label_text(models[i], CLASSES, &text, NULL));
        FAILS(ARGUMENT, "but is -1", rfddl_label_int(models[i], -1, &integer));
        FAILS(ARGUMENT, "text is NULL", rfddl_label_text(models[i], 0, NULL, &length));
        FAILS(ARGUMENT, "label is NULL", rfddl_label_int(models[i], 0, NULL));
        OK(rfddl_free(models[i]));
    }
}

static int trains_as_the_defaults_do(const rfddl_options *options)
{
    static unsigned char bytes[MOST_BYTES];
    rfddl_model *model;
    OK(train(options, &model));
    OK(rfddl_save_file(model, "options", RFDDL_PARTS_ALL));
    OK(rfddl_free(model));
    return read_file("options", bytes) == saved_size && memcmp(bytes, saved, saved_size) == 0;
}

/* A bad value is refused by its field's name, which also proves that both sides lay the struct out alike. */
#define REFUSES(field, value) \
    (options = defaults, options.field = value, FAILS(ARGUMENT, "options->" #field " ", train(&options, &model)))
#define HEEDS(field, value) (options = defaults, options.field = value, CHECK(!trains_as_the_defaults_do(&options)))

static void options_reach_training(void)
{
    rfddl_options defaults, options;
    rfddl_model *model;
    struct { rfddl_options options; unsigned char after[64]; } fenced;
    memset(&fenced, 0xAB, sizeof fenced);
    OK(rfddl_default_options(&fenced.options, sizeof fenced.options));
    CHECK(trains_as_the_defaults_do(&fenced.options));
    for (size_t i = 0; i < sizeof fenced.after; i++)
        CHECK(fenced.after[i] == 0xAB);

    CHECK(offsetof(rfddl_options, threads) == 68);
    FAILS(ARGUMENT, "options is NULL", rfddl_default_options(NULL, sizeof defaults));
    FAILS(ARGUMENT, "size is 8", rfddl_default_options(&defaults, 8));
    FAILS(ARGUMENT, "size is 80", rfddl_default_options(&defaults, 80));
    OK(rfddl_default_options(&defaults, sizeof defaults));
    CHECK(trains_as_the_defaults_do(&defaults));

    REFUSES(size, 0), REFUSES(size, SIZE_MAX), REFUSES(alpha, 0), REFUSES(beta, NAN), REFUSES(gamma, -1);
    REFUSES(tolerance, INFINITY), REFUSES(atoms_per_class, -1), REFUSES(neighbours, 65), REFUSES(max_iterations, 0);
    REFUSES(scaling, 4), REFUSES(priors, 2), REFUSES(scheme, 3), REFUSES(backend, 3), REFUSES(threads, 257);
    HEEDS(alpha, 0.2), HEEDS(beta, 1), HEEDS(gamma, 2), HEEDS(tolerance, 0), HEEDS(atoms_per_class, 2);
    HEEDS(neighbours, 2), HEEDS(max_iterations, 1), HEEDS(scaling, RFDDL_SCALING_NONE);
    HEEDS(priors, RFDDL_PRIORS_UNIFORM), HEEDS(scheme, RFDDL_SCHEME_RECONSTRUCTION);
}

static void bad_training_data_is_refused(void)
{
    rfddl_model *model = shared;
    FAILS(ARGUMENT, "samples is NULL", rfddl_train_int_f32(NULL, ROWS, FEATURES, integers, ROWS, NULL, &model));
    CHECK(model == NULL);
    FAILS(ARGUMENT, "model is NULL", train(NULL, NULL));
    FAILS(ARGUMENT, "labels is NULL", rfddl_train_text_f64(doubles, ROWS, FEATURES, NULL, ROWS, NULL, &model));
    FAILS(ARGUMENT, "is 29, but must be 30", rfddl_train_int_f64(doubles, ROWS, FEATURES, integers, ROWS - 1, NULL, &model));
    FAILS(ARGUMENT, "feature_count is 0", rfddl_train_int_f32(floats, ROWS, 0, integers, ROWS, NULL, &model));
    FAILS(ARGUMENT, "at most", rfddl_train_int_f32(floats, SIZE_MAX, SIZE_MAX, integers, SIZE_MAX, NULL, &model));
    FAILS(SAMPLES, "there are none", rfddl_train_int_f32(NULL, 0, FEATURES, NULL, 0, NULL, &model));
    FAILS(SAMPLES, "two classes", rfddl_train_int_f32(floats, 1, FEATURES, integers, 1, NULL, &model));

    texts[4] = NULL;
    FAILS(ARGUMENT, "labels[4] is NULL", rfddl_train_text_f32(floats, ROWS, FEATURES, texts, ROWS, NULL, &model));
    texts[4] = "caf\xE9";
    FAILS(ARGUMENT, "labels[4] is not valid UTF-8", rfddl_train_text_f32(floats, ROWS, FEATURES, texts, ROWS, NULL, &model));
    floats[2 * FEATURES + 5] = NAN;
    FAILS(SAMPLES, "Row 2, feature 5", train(NULL, &model));

    rfddl_options options;
    OK(rfddl_default_options(&options, sizeof options));
    options.scaling = RFDDL_SCALING_NONE;
    for (int i = 0; i < VALUES; i++)
        doubles[i] *= 1e200;
    FAILS(NUMERIC, "double precision", rfddl_train_int_f64(doubles, ROWS, FEATURES, integers, ROWS, &options, &model));
    make_samples();
}

static void bad_queries_are_refused(void)
{
    const size_t wraps = (size_t)1 << 32;
    int32_t found[ROWS];
    float shares[ROWS * CLASSES];
    FAILS(ARGUMENT, "sample is NULL", rfddl_predict_f32(shared, NULL, FEATURES, found));
    FAILS(ARGUMENT, "class_index is NULL", rfddl_predict_f64(shared, doubles, FEATURES, NULL));
    FAILS(ARGUMENT, "samples is NULL", rfddl_predict_batch_f64(shared, NULL, ROWS, FEATURES, found, ROWS, 1));
    FAILS(ARGUMENT, "class_indices is NULL", rfddl_predict_batch_f32(shared, floats, ROWS, FEATURES, NULL, ROWS, 1));
    FAILS(ARGUMENT, "probabilities is NULL", rfddl_probabilities_f32(shared, floats, 1, FEATURES, NULL, CLASSES));
    FAILS(ARGUMENT, "count is NULL", rfddl_feature_count(shared, NULL));
    FAILS(ARGUMENT, "count is NULL", rfddl_class_count(shared, NULL));
    FAILS(ARGUMENT, "threads", rfddl_predict_batch_f32(shared, floats, ROWS, FEATURES, found, ROWS, -1));
    FAILS(SAMPLES, "11 features", rfddl_predict_f32(shared, floats, FEATURES - 1, found));
    FAILS(SAMPLES, "30 features", rfddl_predict_batch_f64(shared, doubles, FEATURES, ROWS, found, FEATURES, 1));
    FAILS(ARGUMENT, "is 29, but must be 30", rfddl_predict_batch_f32(shared, floats, ROWS, FEATURES, found, ROWS - 1, 1));
    FAILS(ARGUMENT, "is 30, but must be 90", rfddl_probabilities_f64(shared, doubles, ROWS, FEATURES, shares, ROWS));
    OK(rfddl_predict_batch_f32(shared, NULL, 0, FEATURES, NULL, 0, 0));
    OK(rfddl_probabilities_f64(shared, NULL, 0, FEATURES, NULL, 0));

    /* Sizes that would look right once cut to 32 bits, or once their product has wrapped. */
    FAILS(ARGUMENT, "at most", rfddl_predict_f32(shared, floats, wraps + FEATURES, found));
    FAILS(ARGUMENT, "at most", rfddl_predict_batch_f32(shared, floats, wraps + 1, FEATURES, found, wraps + 1, 1));
    FAILS(ARGUMENT, "at most", rfddl_predict_batch_f32(shared, floats, wraps << 30, FEATURES, found, wraps << 30, 1));
    FAILS(ARGUMENT, "at most", rfddl_predict_batch_f32(shared, floats, INT32_MAX, FEATURES, found, INT32_MAX, 1));
    FAILS(ARGUMENT, "at most", rfddl_probabilities_f32(shared, floats, INT32_MAX, 1, shares, (size_t)INT32_MAX * CLASSES));
    FAILS(ARGUMENT, "must be 3", rfddl_probabilities_f32(shared, floats, 1, FEATURES, shares, wraps + CLASSES));

    floats[FEATURES + 3] = NAN;
    doubles[FEATURES + 3] = -INFINITY;
    FAILS(SAMPLES, "NaN", rfddl_predict_f32(shared, floats + FEATURES, FEATURES, found));
    FAILS(SAMPLES, "infinite", rfddl_predict_f64(shared, doubles + FEATURES, FEATURES, found));
    FAILS(SAMPLES, "Row 1, feature 3", rfddl_predict_batch_f32(shared, floats, ROWS, FEATURES, found, ROWS, 1));
    FAILS(SAMPLES, "Row 1, feature 3", rfddl_probabilities_f64(shared, doubles, ROWS, FEATURES, shares, ROWS * CLASSES));
    make_samples();
}

static void a_batch_on_several_threads_agrees_and_reports_its_faults(void)
{
    enum { COPIES = 20000, COUNT = COPIES * ROWS };
    float *many = malloc(COPIES * sizeof floats);
    int32_t *found = malloc(COUNT * sizeof *found);
    CHECK(many && found);
    for (int copy = 0; copy < COPIES; copy++)
        memcpy(many + copy * VALUES, floats, sizeof floats);
    OK(rfddl_predict_batch_f32(shared, many, COUNT, FEATURES, found, COUNT, INT32_MAX));
    for (int row = 0; row < COUNT; row++)
        CHECK(found[row] == row % CLASSES);
    many[COUNT * FEATURES - 1] = NAN;
    FAILS(SAMPLES, "Row 599999, feature 11", rfddl_predict_batch_f32(shared, many, COUNT, FEATURES, found, COUNT, 0));
    free(many);
    free(found);
}

static void a_training_that_cannot_fit_is_refused(void)
{
    enum { COUNT = 1000000 };
    float *many = malloc(COUNT * sizeof *many);
    int64_t *labels = malloc(COUNT * sizeof *labels);
    rfddl_options options;
    rfddl_model *model;
    CHECK(many && labels);
    for (int row = 0; row < COUNT; row++) {
        many[row] = (float)row;
        labels[row] = row % 2;
    }
    OK(rfddl_default_options(&options, sizeof options));
    options.atoms_per_class = INT32_MAX;
    FAILS(MEMORY, "options->atoms_per_class", rfddl_train_int_f32(many, COUNT, 1, labels, COUNT, &options, &model));
    free(many);
    free(labels);
}

static void parts_are_saved_and_loaded(void)
{
    static unsigned char small[MOST_BYTES], again[MOST_BYTES];
    rfddl_model *model = load_saved();
    OK(rfddl_save_file(shared, "small", RFDDL_PARTS_CLASSIFIER));
    OK(rfddl_save_file(model, "again", RFDDL_PARTS_ALL));
    OK(rfddl_free(model));
    size_t size = read_file("small", small);
    CHECK(size < saved_size && read_file("again", again) == size && memcmp(small, again, size) == 0);
    OK(rfddl_load_memory(small, size, RFDDL_PARTS_ALL, &model));
    memset(small, 0, size);
    check_predictions(model);
    OK(rfddl_free(model));
}

static void bad_files_and_bytes_are_refused(void)
{
    static char long_path[20000];
    rfddl_model *model = shared;
    FAILS(FILE, "absent", rfddl_load_file("absent", RFDDL_PARTS_ALL, &model));
    CHECK(model == NULL);
    FAILS(FILE, "a folder", rfddl_load_file(".", RFDDL_PARTS_ALL, &model));
    FAILS(FORMAT, "/dev/null: ", rfddl_load_file("/dev/null", RFDDL_PARTS_ALL, &model));
    FAILS(ARGUMENT, "path is NULL", rfddl_load_file(NULL, RFDDL_PARTS_ALL, &model));
    FAILS(ARGUMENT, "path is empty", rfddl_load_file("", RFDDL_PARTS_ALL, &model));
    FAILS(ARGUMENT, "model is NULL", rfddl_load_file("model", RFDDL_PARTS_ALL, NULL));
    FAILS(ARGUMENT, "parts", rfddl_load_file("model", 2, &model));
    FAILS(ARGUMENT, "path is NULL", rfddl_save_file(shared, NULL, RFDDL_PARTS_ALL));
    FAILS(ARGUMENT, "UTF-8", rfddl_save_file(shared, "\xFF", RFDDL_PARTS_ALL));
    FAILS(ARGUMENT, "parts", rfddl_save_file(shared, "model", -1));
    FAILS(FILE, "folder does not exist", rfddl_save_file(shared, "absent/model", RFDDL_PARTS_ALL));
    FAILS(FILE, "a folder", rfddl_save_file(shared, ".", RFDDL_PARTS_ALL));
    memset(long_path, 'x', sizeof long_path - 1);
    FAILS(FILE, "xxx", rfddl_load_file(long_path, RFDDL_PARTS_ALL, &model));
    FAILS(FILE, "xxx", rfddl_save_file(shared, long_path, RFDDL_PARTS_ALL));

    FAILS(ARGUMENT, "bytes is NULL", rfddl_load_memory(NULL, 1, RFDDL_PARTS_ALL, &model));
    FAILS(ARGUMENT, "model is NULL", rfddl_load_memory(saved, saved_size, RFDDL_PARTS_ALL, NULL));
    FAILS(ARGUMENT, "byte_count", rfddl_load_memory(saved, SIZE_MAX, RFDDL_PARTS_ALL, &model));
    FAILS(FORMAT, "empty", rfddl_load_memory(NULL, 0, RFDDL_PARTS_ALL, &model));
    for (size_t i = 1; i < saved_size; i += 7) {
        FAILS(FORMAT, "cut short", rfddl_load_memory(saved, i, RFDDL_PARTS_ALL, &model));
        saved[i] ^= 0x40;
        FAILS(FORMAT, "model", rfddl_load_memory(saved, saved_size, RFDDL_PARTS_ALL, &model));
        saved[i] ^= 0x40;
    }
}

static void check_refused(rfddl_model *model)
{
    size_t count;
    int32_t found;
    int64_t integer;
    const char *text;
    float shares[CLASSES];
    FAILS(HANDLE, "model", rfddl_feature_count(model, &count));
    FAILS(HANDLE, "model", rfddl_class_count(model, &count));
    FAILS(HANDLE, "model", rfddl_label_text(model, 0, &text, NULL));
    FAILS(HANDLE, "model", rfddl_label_int(model, 0, &integer));
    FAILS(HANDLE, "model", rfddl_save_file(model, "never", RFDDL_PARTS_ALL));
    FAILS(HANDLE, "model", rfddl_predict_f32(model, floats, FEATURES, &found));
    FAILS(HANDLE, "model", rfddl_predict_f64(model, doubles, FEATURES, &found));
    FAILS(HANDLE, "model", rfddl_predict_batch_f32(model, floats, 1, FEATURES, &found, 1, 1));
    FAILS(HANDLE, "model", rfddl_predict_batch_f64(model, doubles, 1, FEATURES, &found, 1, 1));
    FAILS(HANDLE, "model", rfddl_probabilities_f32(model, floats, 1, FEATURES, shares, CLASSES));
    FAILS(HANDLE, "model", rfddl_probabilities_f64(model, doubles, 1, FEATURES, shares, CLASSES));
    CHECK(rfddl_free(model) == (model ? RFDDL_ERROR_HANDLE : RFDDL_OK));
}

static void freed_and_unknown_handles_are_refused(void)
{
    rfddl_model *freed = load_saved();
    OK(rfddl_free(freed));
    check_refused(freed);
    rfddl_model *successor = load_saved();
    check_refused(freed);
    check_refused(NULL);
    check_refused((rfddl_model *)1);
    check_refused((rfddl_model *)UINTPTR_MAX);
    check_refused((rfddl_model *)&successor);
    check_predictions(successor);
    OK(rfddl_free(successor));
}

static rfddl_model *doomed;

/* Each thread trains, predicts on the shared model, fills the table of handles, and keeps an error of its own. */
static void *work(void *argument)
{
    int32_t number = (int32_t)(intptr_t)argument, found;
    rfddl_model *own, *open[50];
    const char *label;
    char words[32];
    int64_t integer;
    CHECK(*rfddl_last_error() == 0);
    snprintf(words, sizeof words, "but is %d.", (int)number);
    FAILS(ARGUMENT, words, rfddl_label_int(shared, number, &integer));
    const char *message = rfddl_last_error();

    OK(train(NULL, &own));
    OK(rfddl_label_text(own, 1, &label, NULL));
    for (int round = 0; round < 10; round++) {
        for (int i = 0; i < 50; i++) {
            open[i] = load_saved();
            check_predictions(shared);
        }
        for (int i = 0; i < 50; i++) {
            check_predictions(open[i]);
            OK(rfddl_free(open[i]));
        }
    }
    CHECK(strstr(message, words) && strcmp(label, "-7") == 0);
    check_predictions(own);
    OK(rfddl_free(own));

    /* One thread frees a model that the others are using: they get the right class until they get a refusal. */
    rfddl_status status;
    for (int call = 0; (status = rfddl_predict_f32(doomed, floats + FEATURES, FEATURES, &found)) == RFDDL_OK; call++) {
        CHECK(found == 1);
        if (number == CLASSES && call == 1000000)
            OK(rfddl_free(doomed));
    }
    CHECK(status == RFDDL_ERROR_HANDLE);
    return NULL;
}

static void threads_share_models_but_not_errors(void)
{
    pthread_t threads[THREADS];
    pthread_attr_t small_stack;
    doomed = load_saved();
    CHECK(pthread_attr_init(&small_stack) == 0 && pthread_attr_setstacksize(&small_stack, 256 * 1024) == 0);
    for (intptr_t i = 0; i < THREADS; i++)
        CHECK(pthread_create(&threads[i], &small_stack, work, (void *)(CLASSES + i)) == 0);
    for (int i = 0; i < THREADS; i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
}

int main(void)
{
    make_samples();
    a_child_forked_before_the_first_call_can_train();

    OK(train(NULL, &shared));
    OK(rfddl_save_file(shared, "model", RFDDL_PARTS_ALL));
    saved_size = read_file("model", saved);

    labels_come_back_as_given();
    options_reach_training();
    bad_training_data_is_refused();
    bad_queries_are_refused();
    a_batch_on_several_threads_agrees_and_reports_its_faults();
    a_training_that_cannot_fit_is_refused();
    parts_are_saved_and_loaded();
    bad_files_and_bytes_are_refused();
    freed_and_unknown_handles_are_refused();
    threads_share_models_but_not_errors();
    return rfddl_free(shared);
}
