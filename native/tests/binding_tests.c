/* Holds sparse samples, top k, scores, saving to memory, metadata and progress to what rfddl.h says, for each scheme.
 * It writes a file in the current folder, and is silent if all is well. */
#include <math.h>
#include <pthread.h>

#include "check.h"

enum { CLASSES = 3, FEATURES = 12, ROWS = 60, VALUES = ROWS * FEATURES, CELLS = ROWS * CLASSES, MOST_BYTES = 1 << 16 };

static float dense[VALUES], floats[VALUES];
static double dense_doubles[VALUES], doubles[VALUES];
static int32_t columns[VALUES], starts[ROWS + 1];
static int64_t labels[ROWS];
static const char *names[ROWS];
static rfddl_sparse_f32 sparse = {floats, columns, starts, 0, ROWS, FEATURES};
static rfddl_sparse_f64 sparse_doubles = {doubles, columns, starts, 0, ROWS, FEATURES};
static rfddl_options defaults;
static rfddl_model *model;

static void make_samples(void)
{
    static const char *const letters[] = {"a", "b", "c"};
    uint32_t state = 1;
    int32_t entries = 0;
    for (int i = 0; i < VALUES; i++) {
        int row = i / FEATURES, column = i % FEATURES, is_own = column % CLASSES == row % CLASSES;
        state = state * 1664525u + 1013904223u;
        if (is_own || state >> 30 == 0) {
            dense_doubles[i] = dense[i] = (is_own ? 4.0f : 1.0f) + (float)(state >> 16 & 255) / 128;
            doubles[entries] = floats[entries] = dense[i];
            columns[entries++] = column;
        }
        starts[row + 1] = entries;
        labels[row] = row % CLASSES;
        names[row] = letters[row % CLASSES];
    }
    sparse.entry_count = sparse_doubles.entry_count = (size_t)entries;
}

static int agree(const float *left, const float *right, int count)
{
    for (int i = 0; i < count; i++) {
        if (!(fabsf(left[i] - right[i]) <= 1e-4f * (1 + fabsf(left[i]))))
            return 0;
    }
    return 1;
}

static void check_and_free(rfddl_model *trained)
{
    int32_t from_floats[ROWS], from_doubles[ROWS];
    OK(rfddl_predict_sparse_f32(trained, &sparse, from_floats, ROWS, 1));
    OK(rfddl_predict_sparse_f64(trained, &sparse_doubles, from_doubles, ROWS, 0));
    for (int row = 0; row < ROWS; row++)
        CHECK(from_floats[row] == labels[row] && from_doubles[row] == labels[row]);
    OK(rfddl_free(trained));
}

static void sparse_samples_train(void)
{
    rfddl_model *trained[4];
    OK(rfddl_train_int_sparse_f32(&sparse, labels, ROWS, &defaults, &trained[0]));
    OK(rfddl_train_int_sparse_f64(&sparse_doubles, labels, ROWS, &defaults, &trained[1]));
    OK(rfddl_train_text_sparse_f32(&sparse, names, ROWS, &defaults, &trained[2]));
    OK(rfddl_train_text_sparse_f64(&sparse_doubles, names, ROWS, &defaults, &trained[3]));
    for (int i = 0; i < 4; i++)
        check_and_free(trained[i]);
}

#define AGREES(count, call) (memset(found, 0xFF, sizeof found), OK(call), CHECK(agree(expected, found, count)))

static void every_form_of_samples_gives_the_same(void)
{
    float expected[CELLS], found[CELLS];
    OK(rfddl_probabilities_f32(model, dense, ROWS, FEATURES, expected, CELLS));
    AGREES(CELLS, rfddl_probabilities_sparse_f32(model, &sparse, found, CELLS));
    AGREES(CELLS, rfddl_probabilities_sparse_f64(model, &sparse_doubles, found, CELLS));

    OK(rfddl_scores_f32(model, dense, ROWS, FEATURES, expected, CELLS));
    CHECK(!agree(expected, found, CELLS));
    for (int i = 0; i < CELLS; i++)
        CHECK(expected[i] <= expected[i - i % CLASSES + labels[i / CLASSES]]);
    AGREES(CELLS, rfddl_scores_f64(model, dense_doubles, ROWS, FEATURES, found, CELLS));
    AGREES(CELLS, rfddl_scores_sparse_f32(model, &sparse, found, CELLS));
    AGREES(CELLS, rfddl_scores_sparse_f64(model, &sparse_doubles, found, CELLS));
    FAILS(SAMPLES, "features", rfddl_scores_f32(model, dense, 1, FEATURES - 1, found, CLASSES));
    FAILS(ARGUMENT, "length of scores", rfddl_scores_f32(model, dense, 1, FEATURES, found, 1));

    if (defaults.scheme != RFDDL_SCHEME_DIRECT) {
        FAILS(UNSUPPORTED, "familiarity", rfddl_familiarity_sparse_f32(model, &sparse, found, NULL, ROWS));
        return;
    }

    /* Familiarity is a rank, and rounding may move a training sample past its neighbour. */
    OK(rfddl_familiarity_f32(model, dense, ROWS, FEATURES, expected, NULL, ROWS));
    OK(rfddl_familiarity_sparse_f32(model, &sparse, found, NULL, ROWS));
    OK(rfddl_familiarity_sparse_f64(model, &sparse_doubles, found + ROWS, NULL, ROWS));
    for (int i = 0; i < 2 * ROWS; i++)
        CHECK(fabsf(found[i] - expected[i % ROWS]) < 1.5f / (ROWS + 1));
}

static void the_top_classes_are_the_likeliest(void)
{
    enum { K = 2, LENGTH = ROWS * K };
    float all[CELLS], expected[LENGTH], found[LENGTH];
    int32_t classes[LENGTH];
    OK(rfddl_probabilities_f32(model, dense, ROWS, FEATURES, all, CELLS));
    OK(rfddl_top_f32(model, dense, ROWS, FEATURES, K, classes, expected, LENGTH));
    for (int i = 0; i < LENGTH; i++) {
        CHECK(agree(&expected[i], &all[i / K * CLASSES + classes[i]], 1));
        CHECK((classes[i] == labels[i / K]) == (i % K == 0));
    }
    AGREES(LENGTH, rfddl_top_f64(model, dense_doubles, ROWS, FEATURES, K, classes, found, LENGTH));
    AGREES(LENGTH, rfddl_top_sparse_f32(model, &sparse, K, classes, found, LENGTH));
    AGREES(LENGTH, rfddl_top_sparse_f64(model, &sparse_doubles, K, classes, found, LENGTH));
    FAILS(ARGUMENT, "k must be from 1 to 3", rfddl_top_sparse_f32(model, &sparse, 0, classes, found, 0));
    FAILS(ARGUMENT, "but is 4", rfddl_top_f32(model, dense, 1, FEATURES, 4, classes, found, 4));
    FAILS(ARGUMENT, "length of class_indices", rfddl_top_sparse_f32(model, &sparse, K, classes, found, ROWS));
    FAILS(ARGUMENT, "probabilities is NULL", rfddl_top_sparse_f32(model, &sparse, K, classes, NULL, LENGTH));
}

#define ALL_REFUSE(status, words)                                                      \
    (FAILS(status, words, rfddl_predict_sparse_f32(model, &bad, classes, ROWS, 1)),    \
     FAILS(status, words, rfddl_scores_sparse_f32(model, &bad, scores, CELLS)),        \
     FAILS(status, words, rfddl_train_int_sparse_f32(&bad, labels, ROWS, &defaults, &none)))
#define BAD_FIELD(field, value) (bad.field = value, ALL_REFUSE(ARGUMENT, #field), bad = sparse)
#define BAD_ELEMENT(place, value, status, words) (kept = place, place = value, ALL_REFUSE(status, words), place = kept)

static void bad_sparse_samples_are_refused(void)
{
    rfddl_sparse_f32 bad = sparse, empty = {NULL, NULL, starts, 0, 0, FEATURES};
    rfddl_model *none;
    int32_t classes[ROWS];
    float scores[CELLS], kept;
    OK(rfddl_predict_sparse_f32(model, &empty, NULL, 0, 1));
    FAILS(ARGUMENT, "samples is NULL", rfddl_predict_sparse_f32(model, NULL, classes, ROWS, 1));
    BAD_FIELD(values, NULL), BAD_FIELD(columns, NULL), BAD_FIELD(row_starts, NULL), BAD_FIELD(feature_count, 0);
    BAD_FIELD(entry_count, 5), BAD_FIELD(entry_count, SIZE_MAX), BAD_FIELD(sample_count, SIZE_MAX);
    BAD_ELEMENT(starts[0], 1, ARGUMENT, "from 0");
    BAD_ELEMENT(starts[2], -1, ARGUMENT, "row_starts[2]");
    BAD_ELEMENT(columns[0], -1, SAMPLES, "olumn");
    BAD_ELEMENT(columns[1], columns[0], SAMPLES, "olumn");
    BAD_ELEMENT(columns[starts[1] - 1], FEATURES, SAMPLES, "olumn");
    BAD_ELEMENT(floats[0], NAN, SAMPLES, "NaN");
}

static void memory_gets_the_bytes_of_the_file(int32_t parts)
{
    static unsigned char in_file[MOST_BYTES], bytes[MOST_BYTES];
    size_t size;
    OK(rfddl_save_file(model, "binding", parts));
    FILE *file = fopen("binding", "rb");
    OK(rfddl_saved_size(model, parts, &size));
    CHECK(file && fread(in_file, 1, MOST_BYTES, file) == size && fclose(file) == 0);
    OK(rfddl_save_memory(model, bytes, size, parts));
    CHECK(memcmp(bytes, in_file, size) == 0);

    unsigned char fence = bytes[size - 1] ^= 0xFF;
    FAILS(ARGUMENT, "rfddl_saved_size", rfddl_save_memory(model, bytes, size - 1, parts));
    CHECK(bytes[size - 1] == fence);
    FAILS(ARGUMENT, "rfddl_saved_size", rfddl_save_memory(model, bytes, size + 1, parts));
    FAILS(ARGUMENT, "bytes is NULL", rfddl_save_memory(model, NULL, size, parts));
    FAILS(ARGUMENT, "parts", rfddl_saved_size(model, 2, &size));
    FAILS(ARGUMENT, "byte_count is NULL", rfddl_saved_size(model, parts, NULL));
    FAILS(HANDLE, "NULL", rfddl_save_memory(NULL, bytes, size, parts));
}

static void metadata_survives_saving(void)
{
    rfddl_model *first, *second, *loaded;
    const char *key, *value;
    size_t count;
    OK(rfddl_with_metadata(model, "z", "", &first));
    OK(rfddl_with_metadata(first, "place", "caf\xC3\xA9", &second));
    OK(rfddl_save_file(second, "binding", RFDDL_PARTS_CLASSIFIER));
    check_and_free(first);
    check_and_free(second);
    OK(rfddl_load_file("binding", RFDDL_PARTS_ALL, &loaded));
    CHECK(rfddl_metadata_count(model, &count) == RFDDL_OK && count == 0);
    CHECK(rfddl_metadata_count(loaded, &count) == RFDDL_OK && count == 2);
    OK(rfddl_metadata_entry(loaded, 0, &key, &value, &count));
    CHECK(strcmp(key, "place") == 0 && strcmp(value, "caf\xC3\xA9") == 0 && count == 5);
    FAILS(ARGUMENT, "index is 2", rfddl_metadata_entry(loaded, 2, &key, &value, NULL));
    FAILS(ARGUMENT, "key is NULL", rfddl_metadata_entry(loaded, 0, NULL, &value, NULL));
    FAILS(ARGUMENT, "value is not valid UTF-8", rfddl_with_metadata(loaded, "key", "\xFF", &first));
    CHECK(first == NULL);
    FAILS(ARGUMENT, "copy is NULL", rfddl_with_metadata(loaded, "key", "value", NULL));
    OK(rfddl_free(loaded));
}

struct listener { pthread_t thread; int reports, stop_at; int32_t done; };

static int32_t listen_to(void *user_data, int32_t done, int32_t total, double objective)
{
    struct listener *listener = user_data;
    CHECK(pthread_equal(listener->thread, pthread_self()) && done > listener->done && done <= total && isfinite(objective));
    listener->done = done;
    return ++listener->reports == listener->stop_at;
}

static void progress_is_reported_and_cancels(void)
{
    struct listener whole = {pthread_self(), 0, 0, 0};
    rfddl_options options = defaults;
    rfddl_model *trained;
    volatile int32_t cancel = 0;
    options.progress = listen_to;
    options.user_data = &whole;
    options.cancel = &cancel;
    OK(rfddl_train_int_f32(dense, ROWS, FEATURES, labels, ROWS, &options, &trained));
    check_and_free(trained);
    CHECK(whole.reports > 1);

    for (int stop_at = 1; stop_at <= whole.reports; stop_at += whole.reports - 1) {
        struct listener stopping = {pthread_self(), 0, stop_at, 0};
        options.user_data = &stopping;
        FAILS(CANCELLED, "cancelled", rfddl_train_int_f32(dense, ROWS, FEATURES, labels, ROWS, &options, &trained));
        CHECK(trained == NULL && stopping.reports == stop_at);
    }

    cancel = 1;
    options.progress = NULL;
    FAILS(CANCELLED, "cancelled", rfddl_train_int_sparse_f32(&sparse, labels, ROWS, &options, &trained));
    options.size = offsetof(rfddl_options, progress);
    OK(rfddl_train_int_sparse_f32(&sparse, labels, ROWS, &options, &trained));
    check_and_free(trained);
}

int main(void)
{
    make_samples();
    OK(rfddl_default_options(&defaults, sizeof defaults));
    defaults.backend = RFDDL_BACKEND_MANAGED; /* as in level_tests.c, because this runs under emulation too */
    FAILS(ARGUMENT, "name is NULL", rfddl_simd(NULL));
    for (int pass = 0; pass < 4; pass++) {
        defaults.scheme = pass < RFDDL_SCHEME_DIRECT ? pass : RFDDL_SCHEME_DIRECT;
        defaults.boundary = pass > RFDDL_SCHEME_DIRECT ? RFDDL_BOUNDARY_CURVED : RFDDL_BOUNDARY_AUTO;
        OK(rfddl_train_int_f32(dense, ROWS, FEATURES, labels, ROWS, &defaults, &model));
        sparse_samples_train();
        every_form_of_samples_gives_the_same();
        the_top_classes_are_the_likeliest();
        bad_sparse_samples_are_refused();
        memory_gets_the_bytes_of_the_file(RFDDL_PARTS_ALL);
        memory_gets_the_bytes_of_the_file(RFDDL_PARTS_CLASSIFIER);
        metadata_survives_saving();
        progress_is_reported_and_cancels();
        OK(rfddl_free(model));
    }
    return EXIT_SUCCESS;
}
