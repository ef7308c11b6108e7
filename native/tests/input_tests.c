/* Holds frames and streams to what rfddl.h says. It is silent if all is well. */
#include <math.h>

#include "check.h"

enum { ROWS = 20, FEATURES = 6, WIDTH = 80, HEIGHT = 40, STRIDE = 4 * WIDTH + 8 };

static const rfddl_sample_shape picture = {RFDDL_SHAPE_PICTURE, 3, 2, 1, 0, 0};
static const rfddl_sample_shape signal_shape = {RFDDL_SHAPE_SIGNAL, 3, 1, 2, 0, 0};

/* Class 0 is high in the first half of its values, and class 1 in the second. */
static rfddl_model *train(rfddl_sample_shape shape)
{
    float samples[ROWS * FEATURES];
    int64_t labels[ROWS];
    for (int i = 0; i < ROWS * FEATURES; i++) {
        labels[i / FEATURES] = i / FEATURES % 2;
        samples[i] = (float)(i * i % 31 + (i % FEATURES / 3 == labels[i / FEATURES] ? 200 : 0));
    }
    rfddl_options options;
    rfddl_model *model;
    OK(rfddl_default_options(&options, sizeof options));
    options.shape = shape;
    OK(rfddl_train_int_f32(samples, ROWS, FEATURES, labels, ROWS, &options, &model));
    return model;
}

static void test_frames(const rfddl_model *model)
{
    /* The left half is white above black, and the right half black above white. The alpha is 0. */
    static uint8_t pixels[STRIDE * HEIGHT];
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            memset(pixels + y * STRIDE + 4 * x, (x < WIDTH / 2) == (y < HEIGHT / 2) ? 255 : 0, 3);
    rfddl_frame_view frame = {
        .pixels = pixels, .byte_count = sizeof pixels, .width = WIDTH, .height = HEIGHT, .format = RFDDL_FRAME_BGRX,
        .stride = STRIDE,
    };
    rfddl_rectangle halves[] = {{0, 0, WIDTH / 2, HEIGHT}, {WIDTH / 2, 0, WIDTH / 2, HEIGHT}};
    float samples[2 * FEATURES];
    int32_t classes[2];
    rfddl_frame_reader *reader;
    OK(rfddl_frame_reader_for(model, 255, &reader));

    OK(rfddl_frame_reader_read(reader, &frame, halves, 2, samples, 2 * FEATURES));
    OK(rfddl_predict_batch_f32(model, samples, 2, FEATURES, classes, 2, 1));
    CHECK(classes[0] == 0 && classes[1] == 1);
    frame.stride = -STRIDE;
    OK(rfddl_frame_reader_read(reader, &frame, halves, 2, samples, 2 * FEATURES));
    OK(rfddl_predict_batch_f32(model, samples, 2, FEATURES, classes, 2, 1));
    CHECK(classes[0] == 1 && classes[1] == 0);
    frame.format = RFDDL_FRAME_BGRA;
    OK(rfddl_frame_reader_read(reader, &frame, NULL, 0, samples, FEATURES));
    CHECK(fabsf(samples[0] - 255) < 0.01f && fabsf(samples[2] - 255) < 0.01f);
    OK(rfddl_frame_reader_read(reader, &frame, NULL, 0, NULL, 0));

    FAILS(ARGUMENT, "length of samples", rfddl_frame_reader_read(reader, &frame, halves, 2, samples, FEATURES));
    FAILS(ARGUMENT, "rectangles is NULL", rfddl_frame_reader_read(reader, &frame, NULL, 1, samples, FEATURES));
    FAILS(ARGUMENT, "frame is NULL", rfddl_frame_reader_read(reader, NULL, NULL, 0, samples, FEATURES));
    halves[1].x++;
    FAILS(ARGUMENT, "Rectangle 1", rfddl_frame_reader_read(reader, &frame, halves, 2, samples, 2 * FEATURES));
    CHECK(!strstr(rfddl_last_error(), "Parameter"));
    frame.byte_count -= 9;
    FAILS(ARGUMENT, "buffer holds", rfddl_frame_reader_read(reader, &frame, NULL, 0, samples, FEATURES));
    frame.stride = WIDTH;
    FAILS(ARGUMENT, "shorter than a row", rfddl_frame_reader_read(reader, &frame, NULL, 0, samples, FEATURES));
    frame.format = 10;
    FAILS(ARGUMENT, "no frame format", rfddl_frame_reader_read(reader, &frame, NULL, 0, samples, FEATURES));
    frame.chroma = pixels;
    FAILS(ARGUMENT, "only for", rfddl_frame_reader_read(reader, &frame, NULL, 0, samples, FEATURES));

    FAILS(HANDLE, "model", rfddl_free((rfddl_model *)reader));
    FAILS(HANDLE, "reader", rfddl_frame_reader_free((rfddl_frame_reader *)model));
    OK(rfddl_frame_reader_free(reader));
    FAILS(HANDLE, "freed", rfddl_frame_reader_read(reader, &frame, NULL, 0, samples, FEATURES));
    OK(rfddl_frame_reader_free(NULL));
}

static void test_planes_that_lie_apart(void)
{
    const uint8_t luma[] = {81, 81, 81, 81}, chroma[] = {90, 240};
    const rfddl_sample_shape dot = {RFDDL_SHAPE_PICTURE, 1, 1, 3, 0, 0};
    const rfddl_frame_view red = {luma, sizeof luma, 2, 2, RFDDL_FRAME_NV12, 0, chroma, sizeof chroma, 0, 0};
    float levels[3];
    rfddl_frame_reader *reader;
    OK(rfddl_frame_reader_new(&dot, 1, &reader));
    OK(rfddl_frame_reader_read(reader, &red, NULL, 0, levels, 3));
    CHECK(levels[0] > 0.99f && levels[0] <= 1 && levels[1] < 0.01f && levels[2] < 0.01f);
    OK(rfddl_frame_reader_free(reader));
    FAILS(ARGUMENT, "picture", rfddl_frame_reader_new(&signal_shape, 255, &reader));
    CHECK(reader == NULL);
    FAILS(ARGUMENT, "White", rfddl_frame_reader_new(&dot, 0, &reader));
}

static void test_streams(const rfddl_model *model)
{
    const float values[] = {200, 200, 200, 9, 9, 9, 9, 200, 200, 200, 5, 5}, bad[] = {1, NAN};
    const float *sample;
    size_t taken;
    int32_t class_index, hop;
    int64_t steps;
    rfddl_sliding_window *window;
    OK(rfddl_sliding_window_for(model, 2, &window));

    OK(rfddl_sliding_window_push(window, values, 12, &taken, &sample));
    CHECK(taken == 6 && memcmp(sample, values, FEATURES * sizeof *sample) == 0);
    OK(rfddl_predict_f32(model, sample, FEATURES, &class_index));
    CHECK(class_index == 0);
    OK(rfddl_sliding_window_push(window, values + 6, 6, &taken, &sample));
    OK(rfddl_predict_f32(model, sample, FEATURES, &class_index));
    CHECK(taken == 4 && class_index == 1);
    OK(rfddl_sliding_window_push(window, values + 10, 2, &taken, &sample));
    CHECK(taken == 2 && sample == NULL);

    FAILS(SAMPLES, "step 6, channel 1", rfddl_sliding_window_push(window, bad, 2, &taken, &sample));
    FAILS(SAMPLES, "2 channels", rfddl_sliding_window_push(window, values, 3, &taken, &sample));
    OK(rfddl_sliding_window_describe(window, &hop, &steps));
    CHECK(hop == 2 && steps == 6 && taken == 0);
    OK(rfddl_sliding_window_reset(window));
    OK(rfddl_sliding_window_push(window, values, 4, &taken, &sample));
    CHECK(sample == NULL);
    OK(rfddl_sliding_window_free(window));
    FAILS(HANDLE, "window", rfddl_sliding_window_reset(window));

    OK(rfddl_sliding_window_new(&signal_shape, 0, &window));
    OK(rfddl_sliding_window_describe(window, &hop, NULL));
    CHECK(hop == 1);
    OK(rfddl_sliding_window_free(window));
    FAILS(ARGUMENT, "hop", rfddl_sliding_window_for(model, -1, &window));
    FAILS(ARGUMENT, "signal", rfddl_sliding_window_new(&picture, 0, &window));
}

int main(void)
{
    rfddl_model *of_pictures = train(picture), *of_signals = train(signal_shape);
    test_frames(of_pictures);
    test_planes_that_lie_apart();
    test_streams(of_signals);
    OK(rfddl_free(of_pictures));
    OK(rfddl_free(of_signals));
    return 0;
}
