/* Says how a parcel should travel. The argument is a model that was trained on samples/Parcels/parcels.csv. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <rfddl.h>

static void check(rfddl_status status)
{
    if (status != RFDDL_OK) {
        fprintf(stderr, "%s\n", rfddl_last_error());
        exit(EXIT_FAILURE);
    }
}

int main(int count, char **arguments)
{
    if (count != 2) {
        fputs("Usage: record MODEL\n", stderr);
        return EXIT_FAILURE;
    }

    rfddl_model *model;
    rfddl_record *record;
    check(rfddl_load_file(arguments[1], RFDDL_PARTS_CLASSIFIER, &model));
    check(rfddl_record_for(model, &record));

    /* Once: */
    int32_t weight, distance, fragile, service, region, express;
    check(rfddl_record_column(record, "weight", &weight));
    check(rfddl_record_column(record, "distance", &distance));
    check(rfddl_record_column(record, "fragile", &fragile));
    check(rfddl_record_column(record, "service", &service));
    check(rfddl_record_column(record, "region", &region));
    check(rfddl_record_category(record, service, "express", &express, NULL));

    /* For each parcel: */
    const float *sample;
    size_t features;
    int32_t found;
    check(rfddl_record_set_number(record, weight, 2.5));
    check(rfddl_record_set_missing(record, distance));
    check(rfddl_record_set_number(record, fragile, 0));
    check(rfddl_record_set_category(record, express));
    check(rfddl_record_set_text(record, region, "north", strlen("north"), NULL));
    check(rfddl_record_values(record, &sample, &features));
    check(rfddl_predict_f32(model, sample, features, &found));

    const char *label;
    check(rfddl_label_text(model, found, &label, NULL));
    puts(label);
    check(rfddl_record_free(record));
    check(rfddl_free(model));
    return EXIT_SUCCESS;
}
