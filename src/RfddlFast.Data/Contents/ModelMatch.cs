using RfddlFast.Data.Columns.Matching;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Contents;

/// <summary>Holds a whole file against what a model remembers of its training data.</summary>
internal static class ModelMatch
{
    public static FileContents Apply(string file, FileContents contents, DatasetOptions options)
    {
        if (options.KnownLabels is { } known && contents.LabelSource is { } source)
        {
            contents = contents with { Labels = known.Respell(contents.Labels) };

            // Strangers are what a model of one class is tested on.
            bool expectsOthers = options.IsForUpdate || options.LabelAll is not null || known.Count == 1;
            if (!expectsOthers && !contents.Labels.Any(known.Contains))
            {
                string doubt = known.NoneKnown(file, source, contents.Labels[0]);
                contents = contents with { Warnings = contents.Warnings.Add(doubt) };
            }
        }

        if (WatchFor(file, options) is not { } watch)
            return contents;
        SampleStore store = contents.Store;
        for (int row = 0; row < Math.Min(store.Samples.Count, RangeWatch.MostRows); row++)
        {
            for (int index = store.StartOf(row); index < store.StartOf(row + 1); index++)
                watch.Add(store.FeatureOf(index), store.Values[index]);
            watch.EndRow();
        }

        return watch.Warning() is { } warning ? contents with { Warnings = contents.Warnings.Add(warning) } : contents;
    }

    public static RangeWatch? WatchFor(string file, DatasetOptions options) =>
        options is { Ranges: { } ranges, Trained: { } trained } ? new(file, ranges, trained.FeatureNames) : null;
}
