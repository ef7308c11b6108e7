using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Contents;

/// <summary>Puts the features that are in memory into a model's order, or refuses where that would take a guess.</summary>
internal static class FeatureArranger
{
    /// <summary>The source of a feature that is zero in every sample, such as a level that no sample has.</summary>
    private const int Zero = -1;

    public static DataFileException Refuse(string name, string cause) =>
        new(name, cause, "Give the features that the model was trained on, or load the file with DatasetOptions.For(model)");

    public static FileContents Arrange(FileContents contents, Origin origin, DataLayout trained)
    {
        DataLayout own = contents.Layout;
        if (origin.Options.Trained is not null && (!own.Coding.Columns.IsEmpty || own.FirstIndex is not null))
            throw Refuse(origin.Name, "it was read for another model, which may have left out levels or features");
        if (origin.Options.Label is null && HasOtherLabelColumn(own, trained))
        {
            string columns = $"{Phrases.Quote(own.LabelName)}, and the model's from {Phrases.Quote(trained.LabelName)}";
            throw Refuse(origin.Name, $"its labels were taken from {columns}");
        }

        if (own.HasFeaturesOf(trained))
            return contents;
        if (own.Recording is not null && trained.Recording is not null && !HasSameChannels(own, trained))
            throw Refuse(origin.Name, "its windows or its channels are not those of the model's training recording");
        if (trained.OtherShape is not null && ShapeMatch.IsNeeded(own, trained))
            return ShapeMatch.Apply(origin.Name, contents, trained);
        if (!own.FeatureNames.IsEmpty && !trained.FeatureNames.IsEmpty)
            return Take(contents, SourcesByName(origin.Name, own, trained), trained);
        if (trained.DescribesFeatures && DiffersByPosition(own, trained))
            throw Refuse(origin.Name, "it was not read as the model's training file was, and there are no names to match it by");

        // LIBSVM text does not show the features after the last that is not zero.
        if (own.FirstIndex is not null && own.FeatureCount < trained.FeatureCount)
            return Take(contents, Widen(own.FeatureCount, trained.FeatureCount), trained);
        return ArrangePixels(origin.Name, contents, trained);
    }

    /// <summary>Checks the width and the pictures' size, and turns pixels that lie by rows to lie by columns, or back.</summary>
    public static FileContents ArrangePixels(string name, FileContents contents, DataLayout trained)
    {
        contents = ShapeMatch.Apply(name, contents, trained);
        DataLayout own = contents.Layout;
        if (own.ImageShape is not { } shape || trained.ImageShape is not { } wanted || shape == wanted)
        {
            return own.FeatureCount == trained.FeatureCount
                ? contents
                : throw Refuse(name, $"the samples have {own.FeatureCount} features, and the model takes {trained.FeatureCount}");
        }

        if (shape with { IsColumnMajor = wanted.IsColumnMajor } != wanted)
            throw Refuse(name, $"its pictures are {Describe(shape)}, and the model takes {Describe(wanted)}");
        if (!own.FeatureNames.IsEmpty && !trained.FeatureNames.IsEmpty)
            return contents;
        IEnumerable<(int X, int Y, int Channel)> pixels = Enumerable.Range(0, trained.FeatureCount).Select(wanted.Locate);
        return Take(contents, [.. pixels.Select(pixel => shape.IndexOf(pixel.X, pixel.Y, pixel.Channel))], trained);
    }

    private static bool HasSameChannels(DataLayout own, DataLayout trained) =>
        own.Signal == trained.Signal && own.OfRows.FeatureNames.SequenceEqual(trained.OfRows.FeatureNames)
        && (!own.OfRows.FeatureNames.IsEmpty || !DiffersByPosition(own.OfRows, trained.OfRows));

    private static int[] Widen(int width, int wanted) =>
        [.. Enumerable.Range(0, width), .. Enumerable.Repeat(Zero, wanted - width)];

    private static string Describe(ImageShape shape) => $"{shape.Width}x{shape.Height} in {(shape.IsColour ? "colour" : "grey")}";

    private static bool HasOtherLabelColumn(DataLayout own, DataLayout trained) =>
        own is { ColumnRoles.Length: > 0, LabelName: not null } && trained is { ColumnRoles.Length: > 0, LabelName: not null }
        && !own.LabelName.Equals(trained.LabelName, StringComparison.OrdinalIgnoreCase);

    private static bool DiffersByPosition(DataLayout own, DataLayout trained)
    {
        bool areTables = own.ColumnRoles.Length > 0 && trained.ColumnRoles.Length > 0;
        bool hasOnlyFeatures = own.ColumnRoles.All(role => role == (char)ColumnRole.Feature);
        bool hasOtherCoding = own.ColumnRoles.Length > 0 && !own.Coding.HasColumnsOf(trained.Coding);
        return (areTables && !hasOnlyFeatures && own.ColumnRoles != trained.ColumnRoles)
            || hasOtherCoding
            || (own.FirstIndex is { } first && trained.FirstIndex is { } trainedFirst && first != trainedFirst);
    }

    /// <summary>For each of the model's features, the data's. Equal names pair up in order, and exact matches go first.</summary>
    private static int[] SourcesByName(string name, DataLayout own, DataLayout trained)
    {
        int[] sources = [.. Enumerable.Repeat(Zero, trained.FeatureCount)];
        bool[] isLevel = FindLevelsOfSharedColumns(own, trained);
        foreach (IEqualityComparer<string> comparer in NumberNames.Comparers)
        {
            var free = Enumerable.Range(0, own.FeatureCount).Except(sources)
                .GroupBy(feature => own.FeatureNames[feature], comparer)
                .ToDictionary(group => group.Key, group => new Queue<int>(group), comparer);
            for (int i = 0; i < sources.Length; i++)
            {
                // Levels in another letter case are other levels.
                bool isSought = sources[i] == Zero && (StringComparer.Ordinal.Equals(comparer) || !isLevel[i]);
                if (isSought && free.GetValueOrDefault(trained.FeatureNames[i])?.TryDequeue(out int source) == true)
                    sources[i] = source;
            }
        }

        string[] lacking = [.. trained.FeatureNames.Where((_, i) => sources[i] == Zero && !isLevel[i]).Select(Quote)];
        if (lacking.Length > 0)
            throw Refuse(name, $"it lacks features that the model needs: {Phrases.List(lacking)}");
        if (own.Coding.Columns.Any(column => trained.Coding.Columns.Any(other => IsOtherVector(column, other))))
            throw Refuse(name, "its vectors are not of the length that the model was trained on");
        return sources;
    }

    private static string Quote(string name) => Phrases.Quote(name);

    private static bool IsOtherVector(CodedColumn column, CodedColumn other) =>
        column.Name == other.Name && column.VectorLength != other.VectorLength;

    /// <summary>Whether each of the model's features is a level of a column that the data has coded as levels too.</summary>
    private static bool[] FindLevelsOfSharedColumns(DataLayout own, DataLayout trained)
    {
        if (trained.Coding.Columns.IsEmpty)
            return new bool[trained.FeatureCount];
        HashSet<string> coded = [.. own.Coding.Columns.Where(column => !column.Levels.IsEmpty).Select(column => column.Name)];
        bool IsShared(CodedColumn column) => !column.Levels.IsEmpty && coded.Contains(column.Name);
        return [.. trained.Coding.Columns.SelectMany(column => Enumerable.Repeat(IsShared(column), column.Width))];
    }

    private static FileContents Take(FileContents contents, int[] sources, DataLayout trained) => contents with
    {
        Store = contents.Store is SparseStore ? TakeSparse(contents.Store, sources) : TakeDense(contents.Store, sources),
        Layout = trained,
        DescribePlace = (row, feature) =>
            contents.DescribePlace(row, feature is { } index && sources[index] != Zero ? sources[index] : null),
    };

    private static DenseStore TakeDense(SampleStore store, int[] sources)
    {
        int count = store.Samples.Count;
        var values = new ValueBuffer(checked(count * sources.Length));
        double[] taken = new double[sources.Length];
        for (int row = 0; row < count; row++)
        {
            for (int i = 0; i < sources.Length; i++)
                taken[i] = sources[i] == Zero ? 0 : store.Values[store.StartOf(row) + sources[i]];
            values.Write(row * sources.Length, taken);
        }

        return new(values, sources.Length);
    }

    private static SparseStore TakeSparse(SampleStore store, int[] sources)
    {
        var targets = sources.Index().Where(pair => pair.Item != Zero).ToDictionary(pair => pair.Item, pair => pair.Index);
        IEnumerable<(int, int, double)> entries = store.NonZeros()
            .Where(entry => targets.ContainsKey(entry.Feature))
            .Select(entry => (entry.Row, targets[entry.Feature], entry.Value))
            .Order();
        return SparseStore.FromEntries(entries, store.Samples.Count, sources.Length);
    }
}
