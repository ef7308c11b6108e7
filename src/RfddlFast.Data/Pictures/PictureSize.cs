using RfddlFast.Data.Pictures.Pixels;

namespace RfddlFast.Data.Pictures;

/// <summary>Chooses the size for a folder of pictures, from those that it holds.</summary>
internal static class PictureSize
{
    private const int MostSurveyed = 63;

    /// <summary>The longest side of a common size that is kept, and of a size that is chosen.</summary>
    private const int LongestKept = 128, LongestChosen = 64;

    /// <summary>Shrinking stops here on the short side, so that patches still fit across it.</summary>
    private const int ShortestChosen = 8;

    /// <summary>The size that most have, if it is small enough. Otherwise their median proportions, at a small size.</summary>
    public static (int Width, int Height) Choose(
        ImmutableArray<string> files, Func<string, Picture> open, CancellationToken cancellation)
    {
        var sizes = new (int Width, int Height)[Math.Min(files.Length, MostSurveyed)];
        for (int i = 0; i < sizes.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            sizes[i] = open(files[(int)((long)i * files.Length / sizes.Length)]).UprightSize;
        }

        ((int Width, int Height) common, int count) = sizes.CountBy(size => size).MaxBy(entry => entry.Value);
        if (2 * count > sizes.Length && Math.Max(common.Width, common.Height) <= LongestKept)
            return common;

        double aspect = Median(sizes.Select(size => (double)size.Width / size.Height));
        int longer = Math.Min(LongestChosen, Median(sizes.Select(size => Math.Max(size.Width, size.Height))));
        int least = Math.Min(ShortestChosen, Median(sizes.Select(size => Math.Min(size.Width, size.Height))));
        int shorter = Math.Max(least, (int)Math.Round(longer * Math.Min(aspect, 1 / aspect)));
        return aspect >= 1 ? (longer, shorter) : (shorter, longer);
    }

    private static T Median<T>(IEnumerable<T> values)
    {
        T[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }
}
