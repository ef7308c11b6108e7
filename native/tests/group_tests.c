/* Holds groups and the held-out figures to what rfddl.h says. It is silent if all is well. */
#include "check.h"

enum { GROUPS = 60, COPIES = 5, FEATURES = 8, ROWS = GROUPS * COPIES };

static double samples[ROWS * FEATURES];
static int64_t labels[ROWS], groups[ROWS];
static rfddl_options plain, grouped;

static double next_noise(void)
{
    static uint32_t state = 1;
    state = state * 1664525u + 1013904223u;
    return (double)(state >> 8) / (1 << 24);
}

/* Near copies of random points, whose labels mean nothing: only a copy can tell a sample's class. */
static void make_samples(void)
{
    double centre[FEATURES] = {0};
    for (int row = 0; row < ROWS; row++) {
        for (int feature = 0; feature < FEATURES; feature++) {
            if (row % COPIES == 0)
                centre[feature] = next_noise();
            samples[row * FEATURES + feature] = centre[feature] + next_noise() / 100;
        }
        labels[row] = row / COPIES % 2;

        /* They differ only beyond 32 bits. */
        groups[row] = (row / COPIES - 7) * ((int64_t)1 << 32);
    }
}

static rfddl_status train(const rfddl_options *options, rfddl_model **model)
{
    return rfddl_train_int_f64(samples, ROWS, FEATURES, labels, ROWS, options, model);
}

static rfddl_direct_summary summary_after(const rfddl_options *options)
{
    rfddl_direct_summary summary;
    rfddl_model *model;
    OK(train(options, &model));
    OK(rfddl_describe_direct(model, &summary, sizeof summary));
    OK(rfddl_free(model));
    return summary;
}

static void groups_make_the_figures_honest(void)
{
    rfddl_direct_summary flattered = summary_after(&plain), honest = summary_after(&grouped);
    CHECK(flattered.group_count == 0 && flattered.held_out_accuracy > 0.95 && flattered.is_better_than_chance == 1);
    CHECK(honest.group_count == GROUPS && honest.held_out_accuracy < 0.7 && honest.is_better_than_chance == 0);
    CHECK(honest.chance_accuracy == 0.5 && honest.reserved == 0);
    CHECK(honest.held_out_standard_error > 0.02 && honest.held_out_standard_error < 0.1);
}

static void near_copies_are_reported(void)
{
    rfddl_model *model;
    double share;
    int32_t has_near_copies;
    OK(train(&plain, &model));
    OK(rfddl_near_copies(model, &share, &has_near_copies));
    CHECK(share > 0.9 && share <= 1 && has_near_copies == 1);
    FAILS(ARGUMENT, "share is NULL", rfddl_near_copies(model, NULL, &has_near_copies));
    FAILS(ARGUMENT, "has_near_copies is NULL", rfddl_near_copies(model, &share, NULL));
    OK(rfddl_free(model));
    CHECK(rfddl_near_copies(model, &share, &has_near_copies) == RFDDL_ERROR_HANDLE);

    OK(train(&grouped, &model));
    OK(rfddl_near_copies(model, &share, &has_near_copies));
    CHECK(share == -1 && has_near_copies == 0);
    OK(rfddl_free(model));
}

static void groups_that_do_not_fit_are_refused(void)
{
    rfddl_options options = grouped;
    rfddl_model *model;
    options.group_length = GROUPS;
    FAILS(ARGUMENT, "length of options->groups is 60, but must be 300", train(&options, &model));
    options.group_length = 0;
    FAILS(ARGUMENT, "length of options->groups is 0", train(&options, &model));
    options = plain;
    options.group_length = ROWS;
    FAILS(ARGUMENT, "options->groups is NULL", train(&options, &model));
}

static void the_shorter_structs_of_older_headers_are_not_overrun(void)
{
    rfddl_options options = grouped;
    rfddl_direct_summary summary;
    rfddl_model *model;
    CHECK(offsetof(rfddl_options, groups) == 120 && offsetof(rfddl_direct_summary, held_out_standard_error) == 80);
    OK(rfddl_default_options(&options, 120));
    CHECK(options.size == 120 && options.groups == groups);
    options.scheme = RFDDL_SCHEME_DIRECT;
    CHECK(summary_after(&options).group_count == 0);

    OK(train(&options, &model));
    summary.held_out_standard_error = 7;
    OK(rfddl_describe_direct(model, &summary, 80));
    CHECK(summary.has_familiarity == 1 && summary.held_out_standard_error == 7);
    OK(rfddl_free(model));
}

int main(void)
{
    make_samples();
    OK(rfddl_default_options(&plain, sizeof plain));
    CHECK(plain.groups == NULL && plain.group_length == 0);
    plain.scheme = RFDDL_SCHEME_DIRECT;
    grouped = plain;
    grouped.groups = groups;
    grouped.group_length = ROWS;

    groups_that_do_not_fit_are_refused();
    the_shorter_structs_of_older_headers_are_not_overrun();
    groups_make_the_figures_honest();
    near_copies_are_reported();
    return EXIT_SUCCESS;
}
