/*
 * Runs each model that models.h lists on the rows in NAME.in. NAME.out gets floats: for each row its class, familiarity and
 * probabilities, and at the end the stack that the first row took and the stack that the header states. NAME.txt gets the names.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "stack.h"

struct model {
    const char *name;
    size_t inputs, classes, stack_bytes;
    const char *const *class_names;
    int (*predict)(const float *);
    int (*predict_probabilities)(const float *, float *);
    int (*predict_familiarity)(const float *, float *, float *);
};

#include "models.h"

static void require(int holds, const struct model *model, const char *fault)
{
    if (!holds) {
        fprintf(stderr, "%s: %s\n", model->name, fault);
        exit(1);
    }
}

static FILE *open_file(const struct model *model, const char *ending, const char *mode)
{
    char path[100];
    snprintf(path, sizeof path, "%s.%s", model->name, ending);
    FILE *file = fopen(path, mode);
    require(file != NULL, model, "a file would not open");
    return file;
}

/* Returns the stack of the three calls, if it was asked to measure that. */
static size_t answer(const struct model *model, const float *sample, float *result, float *spare, int measures)
{
    if (measures)
        paint_stack();
    int label = model->predict(sample), second = model->predict_probabilities(sample, result + 2), third = label;
    if (model->predict_familiarity)
        third = model->predict_familiarity(sample, spare, result + 1);
    size_t stack = measures ? stack_used() : 0;
    require(second == label && third == label, model, "the functions gave different classes");
    result[0] = (float)label;
    if (model->predict_familiarity && label >= 0) {
        float familiarity = -1;
        require(memcmp(spare, result + 2, model->classes * sizeof *spare) == 0, model, "the probabilities differ");
        model->predict_familiarity(sample, NULL, &familiarity);
        require(familiarity == result[1], model, "the familiarity depends on the probabilities' pointer");
    }
    return stack;
}

static void run(const struct model *model)
{
    FILE *rows = open_file(model, "in", "rb"), *answers = open_file(model, "out", "wb"), *names = open_file(model, "txt", "wb");
    float *sample = (float *)calloc(model->inputs, sizeof(float)), *spare = (float *)calloc(model->classes, sizeof(float));
    float *result = (float *)calloc(2 + model->classes, sizeof(float));
    float stack[2] = {0, (float)model->stack_bytes};
    for (int row = 0; fread(sample, sizeof(float), model->inputs, rows) == model->inputs; row++) {
        memset(result, 0, (2 + model->classes) * sizeof(float));
        stack[0] += (float)answer(model, sample, result, spare, MEASURES_STACK && row == 0);
        fwrite(result, sizeof(float), 2 + model->classes, answers);
    }
    fwrite(stack, sizeof(float), 2, answers);
    for (size_t c = 0; c < model->classes; c++)
        fwrite(model->class_names[c], 1, strlen(model->class_names[c]) + 1, names);
    require(fclose(rows) == 0 && fclose(answers) == 0 && fclose(names) == 0, model, "a file would not close");
    free(sample);
    free(spare);
    free(result);
}

int main(void)
{
    for (size_t i = 0; i < sizeof models / sizeof *models; i++)
        run(&models[i]);
    return 0;
}
