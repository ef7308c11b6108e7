using System.Runtime.InteropServices;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Input;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Formats.Libsvm;

/// <summary>Reads a whole file of LIBSVM text into memory, and keeps it sparse.</summary>
internal static class LibsvmLoader
{
    public static bool IsLibsvm(InputFile input) => LibsvmDetector.Matches(input.Content);

    public static FileContents Load(InputFile input, DatasetOptions options)
    {
        string file = input.Name;
        var reader = new LibsvmReader(input, options) { MayReadAhead = true };
        var values = new ValueBuffer(0);
        var pool = new LabelPool();
        List<int> rowStarts = [0], columns = [];
        List<long> lines = [];
        List<string> labels = [];
        while (reader.Read())
        {
            lines.Add(reader.Line);
            Limits.CheckShape(file, lines.Count, features: 1, (long)columns.Count + reader.Indices.Length);
            columns.AddRange(reader.Indices);
            values.Append(reader.Values);
            rowStarts.Add(columns.Count);
            if (reader.Label is { } label)
                labels.Add(pool.Intern(label));
        }

        int firstIndex = reader.FirstIndex ?? 1;
        if (options.Trained is null)
        {
            foreach (ref int column in CollectionsMarshal.AsSpan(columns))
                column -= firstIndex;
        }

        int width = options.Trained?.FeatureCount ?? (columns.Count == 0 ? 0 : columns.Max() + 1);
        Limits.CheckShape(file, lines.Count, width, columns.Count);
        bool hasLabels = labels.Count == lines.Count;
        var store = new SparseStore([.. rowStarts], [.. columns], values, width);
        return new(store, new(width) { FirstIndex = firstIndex }, Describer(file, lines, firstIndex))
        {
            Labels = hasLabels ? [.. labels] : [],
            LabelSource = hasLabels ? "the start of each line" : null,
            Warnings = [.. reader.Warnings],
        };
    }

    private static PlaceDescriber Describer(string file, List<long> lines, int firstIndex) => (row, feature) =>
        feature is null ? $"{file}, line {lines[row]}" : $"{file}, line {lines[row]}, index {feature + firstIndex}";
}
