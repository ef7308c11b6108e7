using System.Globalization;

namespace RfddlFast.Data.Columns.Coding;

/// <summary>
/// Where a file keeps its features and labels. A model carries this, so that later files are read the same way.
/// </summary>
internal sealed record DataLayout(int FeatureCount)
{
    public const string CodingKey = Prefix + "column-coding";

    private const string Prefix = "rfddl.";

    /// <summary>Whether the model was saved before the readers learnt more, so that it reads its files as it did then.</summary>
    public bool IsFirstEdition { get; init; }

    /// <summary>The sheet of a workbook that held the samples.</summary>
    public string? Sheet { get; init; }

    /// <summary>Empty when the file names none. A name never holds a line end.</summary>
    public ImmutableArray<string> FeatureNames { get; init; } = [];

    /// <summary>The name of the label column or variable.</summary>
    public string? LabelName { get; init; }

    /// <summary>The name of the column or variable that gave the groups.</summary>
    public string? GroupName { get; init; }

    /// <summary>The column, from 0, that gave the groups. Its role is <see cref="ColumnRole.Ignored"/>.</summary>
    public int? GroupColumn { get; init; }

    /// <summary>As <see cref="GroupName"/>, for the weights.</summary>
    public string? WeightName { get; init; }

    /// <summary>As <see cref="GroupColumn"/>, for the weights.</summary>
    public int? WeightColumn { get; init; }

    /// <summary>One letter for each column of a table: see <see cref="ColumnRole"/>. Empty for other formats.</summary>
    public string ColumnRoles { get; init; } = "";

    /// <summary>The levels and vectors that a table's columns hold, and the columns of its one-hot label.</summary>
    public TableCoding Coding { get; init; } = TableCoding.None;

    public string? FeaturesVariable { get; init; }

    public bool SamplesInColumns { get; init; }

    /// <summary>The index of the first feature of LIBSVM text, 0 or 1. Null for other formats.</summary>
    public int? FirstIndex { get; init; }

    /// <summary>Null when the samples are not known to be pictures.</summary>
    public ImageShape? ImageShape { get; init; }

    /// <summary>
    /// The shape of signals, and of pictures that <see cref="ImageShape"/> does not describe. A model keeps it as its own shape,
    /// and not in its metadata.
    /// </summary>
    public SampleShape? OtherShape { get; init; }

    public SampleShape? Shape => ImageShape?.AsStored ?? OtherShape;

    public SampleShape? Signal => OtherShape is { Kind: SampleKind.Signal } ? OtherShape : null;

    /// <summary>How a picture file is read for a model of this layout, before any channels are put first.</summary>
    public ImageShape? ShapeOfFiles => ImageShape ?? (OtherShape is { Kind: SampleKind.Picture, Channels: 1 or 3 } shape
        ? new ImageShape(shape.Width, shape.Height) { IsColour = shape.Channels == 3 }
        : null);

    /// <summary>The named columns that a table of signals left out. Its features' names cannot tell, as lengths vary.</summary>
    public ImmutableArray<string> LeftOutNames { get; init; } = [];

    /// <summary>Null unless the samples are windows of a recording.</summary>
    public Recording? Recording { get; init; }

    /// <summary>The layout of the file's own rows, which for a recording are its steps.</summary>
    public DataLayout OfRows => Recording?.Steps ?? this;

    /// <summary>The value to fill in where each feature is missing. Empty when missing values are refused.</summary>
    public ImmutableArray<double> Means { get; init; } = [];

    /// <summary>Whether anything is known of the features but their number.</summary>
    public bool DescribesFeatures =>
        !FeatureNames.IsEmpty || ColumnRoles.Length > 0 || FeaturesVariable is not null || FirstIndex is not null
        || Shape is not null;

    /// <summary>Only the best preset learns from a picture's shape, so other models take arrays of any shape as rows.</summary>
    public static DataLayout Of(RfddlModel<string> model)
    {
        DataLayout layout = FromMetadata(model.FeatureCount, model.Metadata);
        return layout.ImageShape is null && HoldsToShape(model)
            ? layout with { OtherShape = model.Shape, Recording = Recording.Of(model) }
            : layout;
    }

    /// <summary>Only what <see cref="Of"/> says of the shape, which is quick enough to ask for each picture.</summary>
    public static DataLayout ShapeOf(RfddlModel<string> model) => ShapeIn(model.FeatureCount, model.Metadata) is { } shape
        ? new(model.FeatureCount) { ImageShape = shape }
        : new(model.FeatureCount) { OtherShape = HoldsToShape(model) ? model.Shape : null };

    /// <summary>Whether a model's metadata holds a layout.</summary>
    public static bool IsIn(IReadOnlyDictionary<string, string> metadata) => metadata.ContainsKey(Prefix + "samples-in");

    public static bool IsFirstEditionIn(IReadOnlyDictionary<string, string> metadata) =>
        metadata.GetValueOrDefault(Prefix + "reading") is null or "1";

    public static ImageShape? ShapeIn(int featureCount, IReadOnlyDictionary<string, string> metadata) =>
        Data.ImageShape.FromMetadata(metadata.GetValueOrDefault(Prefix + "image"), featureCount);

    public static DataLayout FromMetadata(int featureCount, IReadOnlyDictionary<string, string> metadata)
    {
        string? Get(string key) => metadata.GetValueOrDefault(Prefix + key) is { Length: > 0 } value ? value : null;
        int? Column(string key) =>
            int.TryParse(Get(key), CultureInfo.InvariantCulture, out int number) && number > 0 ? number - 1 : null;

        // Anyone may write metadata, so lists that do not fit the model are left out.
        string[] names = Get("feature-names")?.Split('\n') ?? [];
        string roles = Get("column-roles") ?? "";
        var coding = TableCoding.Parse(Get("column-coding"), featureCount);
        double[] means = Array.ConvertAll(
            Get("means")?.Split(' ') ?? [],
            text => double.TryParse(text, CultureInfo.InvariantCulture, out double mean) ? mean : double.NaN);
        return new(featureCount)
        {
            FeatureNames = names.Length == featureCount ? [.. names] : [],
            IsFirstEdition = IsFirstEditionIn(metadata),
            Sheet = Get("sheet"),
            LabelName = Get("label-name"),
            GroupName = Get("group-name"),
            LeftOutNames = [.. Get("left-out")?.Split('\n') ?? []],
            GroupColumn = Column("group-column"),
            WeightName = Get("weight-name"),
            WeightColumn = Column("weight-column"),
            ColumnRoles = roles.AsSpan().Count((char)ColumnRole.Feature) == coding.CountColumns(featureCount) ? roles : "",
            Coding = coding,
            FeaturesVariable = Get("features-variable"),
            SamplesInColumns = Get("samples-in") == "columns",
            Means = means.Length == featureCount && means.All(double.IsFinite) ? [.. means] : [],
            FirstIndex = Get("first-index") switch { "0" => 0, "1" => 1, _ => null },
            ImageShape = ShapeIn(featureCount, metadata),
        };
    }

    /// <summary>Whether a name, in any letter case, is that of the groups or the weights, which a model does not need.</summary>
    public bool SetsAside(string name) =>
        name.Equals(GroupName, StringComparison.OrdinalIgnoreCase) || name.Equals(WeightName, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a model of this layout can take samples so wide. Signals of any length are resampled.</summary>
    public bool Takes(long featureCount) => featureCount == FeatureCount || Signal is not null;

    /// <summary>The layout after resampling: the other columns keep their places before and after the features.</summary>
    public DataLayout Resized(int featureCount)
    {
        if (featureCount == FeatureCount)
            return this;
        const char feature = (char)ColumnRole.Feature;
        int first = ColumnRoles.IndexOf(feature);
        string roles = first < 0 ? "" : ColumnRoles.Replace($"{feature}", "").Insert(first, new(feature, featureCount));
        return this with { FeatureCount = featureCount, FeatureNames = [], ColumnRoles = roles };
    }

    /// <summary>Whether the features and labels lie in the same places, and are coded alike.</summary>
    public bool HasFeaturesOf(DataLayout other) =>
        (FeatureCount, ColumnRoles, LabelName ?? "") == (other.FeatureCount, other.ColumnRoles, other.LabelName ?? "")
        && (SamplesInColumns, FirstIndex, ImageShape) == (other.SamplesInColumns, other.FirstIndex, other.ImageShape)
        && (OtherShape == other.OtherShape || (other.OtherShape is null && Signal is null))
        && (Recording is null || other.Recording is null || OfRows.HasFeaturesOf(other.OfRows))
        && FeatureNames.SequenceEqual(other.FeatureNames)
        && Coding.Format() == other.Coding.Format();

    /// <summary>Every key, even the empty ones, so that they replace those of an earlier layout.</summary>
    /// <remarks>The keys of groups, weights and signals are left out where they would say nothing and replace nothing.</remarks>
    public Dictionary<string, string> ToMetadata(IReadOnlyDictionary<string, string>? replacing = null)
    {
        Dictionary<string, string> metadata = DescribeFeaturesAndLabels();
        NoteColumn("group", GroupName, GroupColumn);
        NoteColumn("weight", WeightName, WeightColumn);
        if (Sheet is not null || replacing?.ContainsKey(Prefix + "sheet") == true)
            metadata[Prefix + "sheet"] = Sheet ?? "";
        if (!LeftOutNames.IsEmpty || replacing?.ContainsKey(Prefix + "left-out") == true)
            metadata[Prefix + "left-out"] = string.Join('\n', LeftOutNames);
        Recording.Note(Recording, metadata, replacing?.Keys ?? []);
        return metadata;

        void NoteColumn(string use, string? name, int? column)
        {
            if (name is null && column is null && replacing?.ContainsKey($"{Prefix}{use}-name") != true)
                return;
            metadata[$"{Prefix}{use}-name"] = name ?? "";
            metadata[$"{Prefix}{use}-column"] = $"{column + 1}";
        }
    }

    private static bool HoldsToShape(RfddlModel<string> model) =>
        model.Options.TryEverything || model.Shape?.Kind == SampleKind.Signal;

    private Dictionary<string, string> DescribeFeaturesAndLabels() => new()
    {
        [Prefix + "feature-names"] = string.Join('\n', FeatureNames),
        [Prefix + "reading"] = IsFirstEdition ? "1" : "2",
        [Prefix + "label-name"] = LabelName ?? "",
        [Prefix + "column-roles"] = ColumnRoles,
        [CodingKey] = Coding.Format(),
        [Prefix + "features-variable"] = FeaturesVariable ?? "",
        [Prefix + "samples-in"] = SamplesInColumns ? "columns" : "rows",
        [Prefix + "means"] = string.Join(' ', Means.Select(mean => mean.ToString("R", CultureInfo.InvariantCulture))),
        [Prefix + "first-index"] = $"{FirstIndex}",
        [Prefix + "image"] = ImageShape?.ToMetadata() ?? "",
    };
}
