using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Values;

using System.Globalization;

namespace RfddlFast.Data.Contents;

/// <summary>Checks and copies samples that a program gives, in place of a file's.</summary>
internal static class GivenSamples
{
    public const string Name = "the data set";

    public static FileContents Copy(
        Samples samples, IEnumerable<string>? labels, IEnumerable<string>? featureNames, ImageShape? imageShape)
    {
        int width = samples.FeatureCount;
        if (samples.Count == 0 || width == 0)
            throw new SampleException(samples.Count == 0 ? "there are none" : "they have no features");
        if (imageShape is { } shape && (shape.Width < 1 || shape.FeatureCount != width))
        {
            throw new ArgumentException(
                $"Pictures of {shape.Width}x{shape.Height}x{shape.Channels} do not have {width} features.", nameof(imageShape));
        }

        SampleStore store = samples.IsSparse ? CopySparse(samples) : new DenseStore(CopyValues(samples), width);
        if (store.FindNonFinite() is var (row, feature, value))
            throw new SampleException(double.IsNaN(value) ? "the value is NaN" : "the value is infinite", row, feature);
        var layout = new DataLayout(width)
        {
            FeatureNames = CheckNames(featureNames, width),
            ImageShape = imageShape,
            OtherShape = imageShape is null ? samples.Shape : null,
        };
        return new(store, layout, DescribePlace)
        {
            Labels = CheckLabels(labels, samples.Count),
            LabelSource = labels is null ? null : "the given labels",
            Groups = [.. samples.Groups.ToArray().Select(group => group.ToString(CultureInfo.InvariantCulture))],
            Weights = [.. samples.Weights],
        };
    }

    private static string DescribePlace(int row, int? feature) =>
        feature is null ? $"row {row} (counted from 0)" : $"row {row}, feature {feature} (counted from 0)";

    private static ImmutableArray<string> CheckLabels(IEnumerable<string>? labels, int count)
    {
        if (labels is null)
            return [];
        string[] all = [.. labels];
        if (all.Length != count)
            throw new SampleException($"there are {count} samples but {all.Length} labels");
        if (Array.FindIndex(all, label => label is null) is >= 0 and int row)
            throw new SampleException("its label is null", row);
        return [.. all];
    }

    private static ImmutableArray<string> CheckNames(IEnumerable<string>? featureNames, int width)
    {
        if (featureNames is null)
            return [];
        string[] names = [.. featureNames];
        if (names.Length != width)
            throw new ArgumentException($"There are {names.Length} names for {width} features.", nameof(featureNames));
        HashSet<string> seen = [];
        foreach ((int index, string name) in names.Index())
        {
            if (string.IsNullOrEmpty(name) || name.AsSpan().ContainsAny('\r', '\n') || !seen.Add(name))
                throw new ArgumentException($"Name {index} is empty, repeated or more than one line.", nameof(featureNames));
        }

        return [.. names];
    }

    private static SparseStore CopySparse(Samples samples)
    {
        List<int> starts = [0], columns = [];
        for (int row = 0; row < samples.Count; row++)
        {
            int previous = -1;
            foreach (int column in samples.GetColumns(row))
            {
                if (column <= previous || column >= samples.FeatureCount)
                {
                    throw new SampleException(
                        $"its columns must rise from 0 to below {samples.FeatureCount}, but one is {column}", row);
                }

                columns.Add(column);
                previous = column;
            }

            starts.Add(columns.Count);
        }

        return new([.. starts], [.. columns], CopyValues(samples), samples.FeatureCount);
    }

    private static ValueBuffer CopyValues(Samples samples)
    {
        int length = 0;
        for (int row = 0; row < samples.Count; row++)
            length = checked(length + (samples.IsSparse ? samples.GetColumns(row).Length : samples.FeatureCount));

        var values = new ValueBuffer(length);
        int next = 0;
        for (int row = 0; row < samples.Count; row++)
        {
            if (samples.IsDouble)
            {
                values.Write(next, samples.GetDoubles(row));
                next += samples.GetDoubles(row).Length;
                continue;
            }

            foreach (float value in samples.GetFloats(row))
                values.Write(next++, [value]);
        }

        return values;
    }
}
