using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Contents;

/// <summary>Replaces the NaN that readers leave for a missing value with the training mean of its feature.</summary>
internal static class MeanFiller
{
    /// <summary>Works in place. The means are kept even when nothing is missing, because a later file may need them.</summary>
    public static FileContents Fill(FileContents contents, string file, DataLayout? trained)
    {
        SampleStore store = contents.Store;
        ImmutableArray<double> means = trained?.Means ?? FindMeans(contents);
        int filled = 0;
        for (int index = 0; index < store.Values.Length; index++)
        {
            if (double.IsNaN(store.Values[index]))
            {
                store.Values.Write(index, [means[store.FeatureOf(index)]]);
                filled++;
            }
        }

        return contents with
        {
            Layout = contents.Layout with { Means = means },
            HasFilledValues = filled > 0,
            Warnings = filled > 0 ? contents.Warnings.Add(Report(file, filled)) : contents.Warnings,
        };
    }

    public static string Report(string file, long filled) => filled == 1
        ? $"{file}: 1 missing value was filled with its feature's training mean."
        : $"{file}: {filled} missing values were filled with their features' training means.";

    private static ImmutableArray<double> FindMeans(FileContents contents)
    {
        SampleStore store = contents.Store;
        double[] means = new double[contents.Layout.FeatureCount];
        int[] present = new int[means.Length], absent = new int[means.Length];
        for (int index = 0; index < store.Values.Length; index++)
        {
            // A running mean cannot overflow, and is exact for a constant feature, which scaling must still see as one.
            (int feature, double value) = (store.FeatureOf(index), store.Values[index]);
            if (double.IsNaN(value))
                absent[feature]++;
            else if (double.IsFinite(value))
                means[feature] += (value / ++present[feature]) - (means[feature] / present[feature]);
        }

        int rows = store.Samples.Count;
        for (int feature = 0; feature < means.Length; feature++)
        {
            if (absent[feature] == rows)
            {
                throw new DataFileException(
                    contents.DescribePlace(0, feature),
                    "no sample has a value for this feature, so it has no mean",
                    $"Remove it, or leave a column out with {OptionNames.Ignore}");
            }

            // The zeros that a sparse matrix leaves out count too.
            means[feature] *= (double)present[feature] / (rows - absent[feature]);
        }

        return [.. means];
    }
}
