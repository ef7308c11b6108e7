using System.Runtime.CompilerServices;

namespace RfddlFast.Data.Pictures.Pixels;

/// <summary>Resizes with a Catmull-Rom cubic, widened when shrinking so that fine patterns do not alias.</summary>
internal static class Resampler
{
    private const int Radius = 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Resize(Picture picture, Channel channel, int width, int height)
    {
        Window[] across = Windows(picture.Width, width), down = Windows(picture.Height, height);
        double[] row = new double[picture.Width], narrowed = new double[width], resized = new double[width * height];
        int firstOpen = 0;
        for (int source = 0; source < picture.Height; source++)
        {
            picture.ReadRow(source, channel, row);
            for (int x = 0; x < width; x++)
                narrowed[x] = across[x].Apply(row);

            while (down[firstOpen].End <= source)
                firstOpen++;
            for (int y = firstOpen; y < height && down[y].Start <= source; y++)
            {
                double weight = down[y].Weights[source - down[y].Start];
                for (int x = 0; x < width; x++)
                    resized[(y * width) + x] += weight * narrowed[x];
            }
        }

        return resized;
    }

    private static Window[] Windows(int sourceLength, int targetLength)
    {
        double step = (double)sourceLength / targetLength, stretch = Math.Max(step, 1);
        var windows = new Window[targetLength];
        for (int target = 0; target < targetLength; target++)
        {
            double centre = (target + 0.5) * step;
            int start = Math.Max((int)(centre - (Radius * stretch) + 0.5), 0);
            int end = Math.Min((int)(centre + (Radius * stretch) + 0.5), sourceLength);
            double[] weights = new double[end - start];
            double total = 0;
            for (int i = 0; i < weights.Length; i++)
                total += weights[i] = Cubic(Math.Abs(start + i + 0.5 - centre) / stretch);
            for (int i = 0; i < weights.Length; i++)
                weights[i] /= total;
            windows[target] = new(start, weights);
        }

        return windows;
    }

    // Exactly 1 at 0 and 0 at other whole distances, so a picture at the size is unchanged.
    private static double Cubic(double distance) => distance switch
    {
        < 1 => (((1.5 * distance) - 2.5) * distance * distance) + 1,
        < Radius => -0.5 * (distance - 1) * (distance - 2) * (distance - 2),
        _ => 0,
    };

    /// <summary>The source pixels that make one target pixel.</summary>
    private readonly record struct Window(int Start, double[] Weights)
    {
        public int End => Start + Weights.Length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Apply(double[] row)
        {
            double sum = 0;
            for (int i = 0; i < Weights.Length; i++)
                sum += Weights[i] * row[Start + i];
            return sum;
        }
    }
}
