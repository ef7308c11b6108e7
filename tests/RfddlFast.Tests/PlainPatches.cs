using RfddlFast.Simd;

namespace RfddlFast.Tests;

/// <summary>The patch views in scalar doubles, as docs/model-format.md words them.</summary>
internal static class PlainPatches
{
    public static double[] OfPicture(PatchPlan plan, double[] sample)
    {
        SampleShape shape = plan.Shape;
        double At(int x, int y, int channel) => (sample[shape.IndexOf(x, y, channel)] - plan.Mean[0]) * plan.Scale[0];
        int across = shape.Width - 3, down = shape.Height - 3;
        double[][] codes = [.. from top in Count(down) from left in Count(across)
                               select Codes(plan.Banks[0], Centred([.. from y in Count(4) from x in Count(4) from c in Count(shape.Channels) select At(left + x, top + y, c)]))];
        double[][] pixels = [.. from y in Count(shape.Height) from x in Count(shape.Width) select Count(shape.Channels).Select(c => At(x, y, c)).ToArray()];
        return [.. from row in Count(plan.Cells) from column in Count(plan.Cells)
                   from feature in Pool(codes, Tent(down, plan.Cells, row), Tent(across, plan.Cells, column)).Select(Math.Sqrt)
                       .Concat(Pool(pixels, Tent(shape.Height, plan.Cells, row), Tent(shape.Width, plan.Cells, column)))
                   select feature];
    }

    public static double[] OfSignal(PatchPlan plan, double[] sample)
    {
        int length = plan.Shape.Length, channels = plan.Shape.Channels;
        double[][] steps = [.. Count(length).Select(x => Count(channels).Select(c => (sample[plan.Shape.IndexOf(x, 0, c)] - plan.Mean[c]) * plan.Scale[c]).ToArray())];
        List<double[][]> scales = [];
        double[][] smooth = steps;
        foreach ((int scale, FilterBank bank) in plan.Banks.Index())
        {
            double[] At(int x) => smooth[Math.Clamp(x, 0, length - 1)];
            double[] Patch(int x)
            {
                double[][] taps = [.. Count(channels).Select(c => Centred([.. Count(7).Select(tap => At(x + (tap - 3) * (1 << scale))[c])]))];
                return [.. from tap in Count(7) from c in Count(channels) select taps[c][tap]];
            }

            scales.Add([.. Count(length).Select(x => Codes(bank, Patch(x)))]);
            smooth = [.. Count(length).Select(x => At(x).Zip(At(x + (1 << scale)), (a, b) => (a + b) / 2).ToArray())];
        }

        return [.. from cell in Count(plan.Cells)
                   let tent = Tent(length, plan.Cells, cell)
                   from feature in scales.SelectMany(codes => Pool(codes, [1], tent)).Select(Math.Sqrt).Concat(Pool(steps, [1], tent))
                   select feature];
    }

    private static IEnumerable<int> Count(int count) => Enumerable.Range(0, count);

    private static double[] Centred(double[] values)
    {
        double mean = values.Average();
        return [.. values.Select(value => value - mean)];
    }

    private static double[] Codes(FilterBank bank, double[] patch)
    {
        double contrast = Math.Sqrt(patch.Average(value => value * value) + bank.Floor);
        double[] responses = [.. bank.Filters.Chunk(patch.Length).Select(filter => filter.Zip(patch, (a, b) => a * b).Sum() / contrast)];
        return [.. responses.Concat(responses.Select(response => -response)).Select(response => Math.Max(response - bank.Threshold, 0))];
    }

    private static double[] Tent(int length, int cells, int cell)
    {
        double[] heights = [.. Count(length).Select(place => cells == 1 ? 1 : Math.Max(0, 1 - Math.Abs((place + 0.5) * cells / length - 0.5 - cell)))];
        double total = heights.Sum();
        return [.. heights.Select(height => height / total)];
    }

    private static double[] Pool(double[][] places, double[] down, double[] across)
    {
        double[] pooled = new double[places[0].Length];
        for (int i = 0; i < places.Length; i++)
        {
            for (int k = 0; k < pooled.Length; k++)
                pooled[k] += down[i / across.Length] * across[i % across.Length] * places[i][k];
        }

        return pooled;
    }
}
