/* Records, on a model whose metadata describes a number, a category and a vector. */
#include <math.h>

#include "check.h"

enum { FEATURES = 6, ROWS = 4, SIZE = 0, COLOUR = 1, SPOT = 2 };

static rfddl_model *with(rfddl_model *model, const char *key, const char *value)
{
    rfddl_model *copy;
    OK(rfddl_with_metadata(model, key, value, &copy));
    OK(rfddl_free(model));
    return copy;
}

static rfddl_model *train(void)
{
    const float rows[ROWS * FEATURES] = {1, 1, 0, 0, 1, 2, 2, 0, 1, 0, 2, 1, 8, 0, 0, 1, 3, 4, 9, 0, 0, 1, 4, 3};
    const int64_t labels[ROWS] = {0, 0, 1, 1};
    rfddl_model *model;
    OK(rfddl_train_int_f32(rows, ROWS, FEATURES, labels, ROWS, NULL, &model));
    return with(model, "rfddl.column-coding", "number size\nlevels colour  gr%C3%BCn red\nvector spot 2");
}

static int holds(const rfddl_record *record, const float *expected)
{
    const float *values;
    size_t count;
    OK(rfddl_record_values(record, &values, &count));
    return count == FEATURES && memcmp(values, expected, sizeof(float) * FEATURES) == 0;
}

static void values_become_features(const rfddl_model *model, rfddl_record *record)
{
    int32_t column, red, again, is_known, found;
    const float *values;
    size_t count;
    OK(rfddl_record_column(record, "Colour", &column));
    OK(rfddl_record_category(record, column, "red", &red, &is_known));
    OK(rfddl_record_category(record, column, "red", &again, NULL));
    CHECK(column == COLOUR && is_known == 1 && again == red);

    OK(rfddl_record_set_number(record, SIZE, 8));
    FAILS(SAMPLES, "lacks columns that the model needs: \"colour\", \"spot\"", rfddl_record_values(record, &values, &count));
    OK(rfddl_record_set_category(record, red));
    OK(rfddl_record_set_vector_f32(record, SPOT, (float[]){3, 4}, 2));
    CHECK(holds(record, (float[]){8, 0, 0, 1, 3, 4}));
    OK(rfddl_record_values(record, &values, &count));
    OK(rfddl_predict_f32(model, values, count, &found));
    CHECK(found == 1);

    OK(rfddl_record_set_text(record, COLOUR, "gr\xC3\xBCn,red", 5, &is_known));
    OK(rfddl_record_set_vector_f64(record, SPOT, (double[]){5, 6}, 2));
    CHECK(is_known == 1 && holds(record, (float[]){8, 0, 1, 0, 5, 6}));
    OK(rfddl_record_set_text(record, COLOUR, NULL, 0, NULL));
    CHECK(holds(record, (float[]){8, 1, 0, 0, 5, 6}));
    OK(rfddl_record_set_numbers(record, (int32_t[]){SIZE}, (double[]){7}, 1));
    OK(rfddl_record_set_categories(record, &red, 1));
    CHECK(holds(record, (float[]){7, 0, 0, 1, 5, 6}));
}

static void unknown_names_get_warnings(rfddl_record *record)
{
    int32_t unused, is_known;
    size_t count;
    const char *first, *second;
    OK(rfddl_record_column(record, "owner", &unused));
    OK(rfddl_record_warning(record, 0, &first));
    OK(rfddl_record_set_number(record, unused, 1));
    OK(rfddl_record_set_text(record, COLOUR, "blue", 4, NULL));
    OK(rfddl_record_set_text(record, COLOUR, "pink", 4, &is_known));
    CHECK(is_known == 0 && holds(record, (float[]){7, 0, 0, 0, 5, 6}));
    OK(rfddl_record_warning_count(record, &count));
    OK(rfddl_record_warning(record, 1, &second));
    CHECK(count == 2 && strstr(first, "does not use column \"owner\"") && strstr(second, "\"blue\" is no level"));
    FAILS(ARGUMENT, "below 2", rfddl_record_warning(record, 2, &first));
}

static void mistakes_are_refused(rfddl_model *model, rfddl_record *record)
{
    const float *values;
    size_t count;
    int32_t column;
    rfddl_record *other = record;
    FAILS(SAMPLES, "\"size\": the value is missing", rfddl_record_set_missing(record, SIZE));
    FAILS(SAMPLES, "needs: \"size\".", rfddl_record_values(record, &values, &count));
    FAILS(SAMPLES, "infinite", rfddl_record_set_number(record, SIZE, INFINITY));
    FAILS(SAMPLES, "takes a category, and not a number", rfddl_record_set_number(record, COLOUR, 1));
    FAILS(SAMPLES, "has 1 numbers, and not 2", rfddl_record_set_vector_f32(record, SPOT, (float[]){3}, 1));
    FAILS(SAMPLES, "not valid UTF-8", rfddl_record_set_text(record, COLOUR, "\xFF", 1, NULL));
    FAILS(ARGUMENT, "column is -1", rfddl_record_set_number(record, -1, 1));
    FAILS(ARGUMENT, "category is 9", rfddl_record_set_category(record, 9));
    FAILS(ARGUMENT, "numbers is NULL", rfddl_record_set_numbers(record, (int32_t[]){SIZE}, NULL, 1));
    FAILS(ARGUMENT, "at most", rfddl_record_set_text(record, COLOUR, "red", SIZE_MAX, NULL));
    FAILS(ARGUMENT, "name is NULL", rfddl_record_column(record, NULL, &column));
    FAILS(ARGUMENT, "values is NULL", rfddl_record_values(record, NULL, &count));
    FAILS(HANDLE, "not a handle", rfddl_record_clear((rfddl_record *)model));
    FAILS(HANDLE, "not a handle", rfddl_free((rfddl_model *)record));
    FAILS(HANDLE, "model is NULL", rfddl_record_for(NULL, &other));
    CHECK(other == NULL);
}

static void means_fill_a_record_that_outlives_its_model(rfddl_model *model)
{
    const float *values;
    size_t count;
    rfddl_record *record;
    model = with(model, "rfddl.means", "5 0.25 0.25 0.5 2.5 1.5");
    OK(rfddl_record_for(model, &record));
    OK(rfddl_free(model));
    OK(rfddl_record_set_number(record, SIZE, NAN));
    OK(rfddl_record_set_missing(record, COLOUR));
    OK(rfddl_record_set_missing(record, SPOT));
    CHECK(holds(record, (float[]){5, 1, 0, 0, 2.5f, 1.5f}));
    OK(rfddl_record_clear(record));
    FAILS(SAMPLES, "\"size\", \"colour\", \"spot\"", rfddl_record_values(record, &values, &count));
    OK(rfddl_record_free(record));
    FAILS(HANDLE, "record has been freed", rfddl_record_free(record));
    OK(rfddl_record_free(NULL));
}

int main(void)
{
    rfddl_model *model = train();
    rfddl_record *record;
    OK(rfddl_record_for(model, &record));
    values_become_features(model, record);
    unknown_names_get_warnings(record);
    mistakes_are_refused(model, record);
    OK(rfddl_record_free(record));
    means_fill_a_record_that_outlives_its_model(model);
    return EXIT_SUCCESS;
}
