using RfddlFast.Export.Source;
using RfddlFast.Simd;

namespace RfddlFast.Export.C;

/// <summary>The code that turns a picture or a signal into the pooled codes of its patches.</summary>
internal static class PatchCode
{
    private const string OfPicture = """
        /* Adds values to each cell, by its weight for one place on a grid. */
        @_STATIC void $_pool(float *features, const float *values, int count, int x, int y, int across, int down)
        {
            for (int row = 0; row < @_CELLS; row++) {
                int height = $_tent(down, row, y);
                for (int column = 0; column < @_CELLS && height > 0; column++) {
                    float *cell = features + (row * @_CELLS + column) * @_CELL_FEATURES;
                    $_add(cell, values, count, height * $_tent(across, column, x));
                }
            }
        }

        /* For each cell of the grid, the roots of its pooled codes and then its pooled channels. */
        @_STATIC void $_code(const float *sample, float *features)
        {
            const int side = 4, across = @_WIDTH - side + 1, down = @_HEIGHT - side + 1;
            float patch[@_PATCH], codes[@_CODES];
            memset(features, 0, @_FEATURES * sizeof *features);
            for (int top = 0; top < down; top++) {
                for (int left = 0; left < across; left++) {
                    for (int i = 0; i < side * side; i++)
                        $_read(sample, (top + i / side) * @_WIDTH + left + i % side, patch + i * @_CHANNELS);
                    $_centre(patch, @_PATCH, 1);
                    $_respond(patch, 0, codes);
                    $_pool(features, codes, @_CODES, left, top, across, down);
                }
            }
            for (int place = 0; place < @_WIDTH * @_HEIGHT; place++) {
                $_read(sample, place, patch);
                $_pool(features + @_CODES, patch, @_CHANNELS, place % @_WIDTH, place / @_WIDTH, @_WIDTH, @_HEIGHT);
            }
            for (int cell = 0; cell < @_CELLS * @_CELLS; cell++) {
                int row = cell / @_CELLS, column = cell % @_CELLS;
                float of_codes = $_tent_total(down, row) * $_tent_total(across, column);
                float of_channels = $_tent_total(@_HEIGHT, row) * $_tent_total(@_WIDTH, column);
                $_finish(features + cell * @_CELL_FEATURES, of_codes, of_channels);
            }
        }
        """;

    private const string OfSignal = """
        /* Adds values to each cell, by its weight for one step. */
        @_STATIC void $_pool(float *features, const float *values, int count, int step)
        {
            for (int cell = 0; cell < @_CELLS; cell++)
                $_add(features + cell * @_CELL_FEATURES, values, count, $_tent(@_WIDTH, cell, step));
        }

        /* The channels of a step. Beyond either end, the end's repeat. */
        @_STATIC inline const float *$_step(const float *steps, int step)
        {
            return steps + (step < 0 ? 0 : step < @_WIDTH ? step : @_WIDTH - 1) * @_CHANNELS;
        }

        /* For each cell, the roots of each bank's pooled codes and then its pooled channels. */
        @_STATIC void $_code(const float *sample, float *features)
        {
            const int taps = 7;
            float steps[@_INPUTS], patch[@_PATCH], codes[@_CODES];
            memset(features, 0, @_FEATURES * sizeof *features);
            for (int x = 0; x < @_WIDTH; x++) {
                $_read(sample, x, steps + x * @_CHANNELS);
                $_pool(features + @_BANKS * @_CODES, steps + x * @_CHANNELS, @_CHANNELS, x);
            }
            for (int bank = 0; bank < @_BANKS; bank++) {
                int dilation = 1 << bank;
                for (int x = 0; x < @_WIDTH; x++) {
                    for (int tap = 0; tap < taps; tap++) {
                        const float *step = $_step(steps, x + (tap - taps / 2) * dilation);
                        memcpy(patch + tap * @_CHANNELS, step, @_CHANNELS * sizeof *step);
                    }
                    for (int c = 0; c < @_CHANNELS; c++)
                        $_centre(patch + c, taps, @_CHANNELS);
                    $_respond(patch, bank, codes);
                    $_pool(features + bank * @_CODES, codes, @_CODES, x);
                }
                for (int x = 0; x < @_WIDTH; x++) {
                    const float *later = $_step(steps, x + dilation);
                    for (int c = 0; c < @_CHANNELS; c++)
                        steps[x * @_CHANNELS + c] = (steps[x * @_CHANNELS + c] + later[c]) * 0.5f;
                }
            }
            for (int cell = 0; cell < @_CELLS; cell++) {
                float total = $_tent_total(@_WIDTH, cell);
                $_finish(features + cell * @_CELL_FEATURES, total, total);
            }
        }
        """;

    private const string Responses = """
        /* Takes their mean off values that lie a stride apart. */
        @_STATIC inline void $_centre(float *values, int count, int stride)
        {
            float mean = 0;
            for (int i = 0; i < count; i++)
                mean += values[i * stride];
            mean /= (float)count;
            for (int i = 0; i < count; i++)
                values[i * stride] -= mean;
        }

        /* How far a centred patch's response to each filter passes the threshold, upward and then downward. */
        @_STATIC void $_respond(const float *patch, int bank, float *codes)
        {
            const int atoms = @_CODES / 2;
            const float *filter = $_filters + bank * atoms * @_PATCH;
            float threshold = $_thresholds[bank], squares = 0;
            for (int i = 0; i < @_PATCH; i++)
                squares += patch[i] * patch[i];
            float gain = 1 / sqrtf(squares / @_PATCH + $_floors[bank]);
            for (int atom = 0; atom < atoms; atom++, filter += @_PATCH) {
                float response = 0;
                @_UNROLL
                for (int i = 0; i < @_PATCH; i++)
                    response += filter[i] * patch[i];
                response *= gain;
                codes[atom] = response > threshold ? response - threshold : 0;
                codes[atoms + atom] = -response > threshold ? -response - threshold : 0;
            }
        }
        """;

    private const string Pooling = """
        /* A cell's weight for one of so many places in a line. It falls to 0 at the centres of the cells beside it. */
        @_STATIC inline int $_tent(int places, int cell, int place)
        {
            int away = (2 * place + 1) * @_CELLS - (2 * cell + 1) * places;
            int height = 2 * places - (away < 0 ? -away : away);
            return @_CELLS == 1 ? 1 : height > 0 ? height : 0;
        }

        @_STATIC float $_tent_total(int places, int cell)
        {
            int total = 0;
            for (int place = 0; place < places; place++)
                total += $_tent(places, cell, place);
            return (float)total;
        }

        @_STATIC inline void $_add(float *sums, const float *values, int count, int weight)
        {
            for (int k = 0; k < count && weight > 0; k++)
                sums[k] += (float)weight * values[k];
        }

        /* Divides a cell's sums by their total weights, and takes the roots of its codes. */
        @_STATIC void $_finish(float *cell, float of_codes, float of_channels)
        {
            for (int k = 0; k < @_CELL_FEATURES; k++)
                cell[k] = k < @_BANKS * @_CODES ? sqrtf(cell[k] / of_codes) : cell[k] / of_channels;
        }
        """;

    public static void Write(Text text, Blueprint model)
    {
        PatchView view = model.Patches!;
        FilterBank[] banks = view.Plan.Banks;
        text.Code($"""
            #define @_WIDTH {view.Shape.Width}
            #define @_HEIGHT {view.Shape.Height}
            #define @_CHANNELS {view.Shape.Channels}
            #define @_PATCH {view.PatchShape.ValueCount}
            #define @_BANKS {view.BankCount}
            #define @_CODES {2 * view.AtomsPerBank}
            #define @_CELLS {view.Cells}
            #define @_CELL_FEATURES (@_BANKS * @_CODES + @_CHANNELS)
            """);
        text.Floats("filters", "Bank after bank, and filter after filter.", banks.SelectMany(bank => bank.Filters));
        text.Floats("floors", "For each bank, what is added to a patch's variance.", banks.Select(bank => bank.Floor));
        text.Floats("thresholds", "", banks.Select(bank => bank.Threshold));
        WriteReading(text, view, Precision.OfChannels(model));
        text.Code(Responses);
        text.Code(Pooling);
        text.Code(view is PicturePatches ? OfPicture : OfSignal);
    }

    private static void WriteReading(Text text, PatchView view, Precision real)
    {
        text.Reals("channel_mean", "", view.Plan.Mean, real.IsDouble);
        text.Reals("channel_scale", "", view.Plan.Scale, real.IsDouble);
        string term = view is PicturePatches ? "0" : "c";
        string scaled = $"(value - $_channel_mean[{term}]) * $_channel_scale[{term}]";
        text.Code($$"""
            /* The scaled channels of one pixel or step. */
            @_STATIC inline void $_read(const float *sample, int place, float *channels)
            {
                const int place_stride = {{view.Shape.PlaceStride}}, channel_stride = {{view.Shape.ChannelStride}};
                for (int c = 0; c < @_CHANNELS; c++) {
                    {{real.Type}} value = {{real.Cast}}sample[place * place_stride + c * channel_stride];
                    channels[c] = {{(real.IsDouble ? $"(float)({scaled})" : scaled)}};
                }
            }
            """);
    }
}
