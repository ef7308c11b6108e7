using System.Globalization;

namespace RfddlFast.Data.Columns.Coding;

/// <summary>
/// Where a file keeps its features and labels. A model carries this, so that later files are read the same way.
/// </summary>
internal sealed record DataLayout(int FeatureCount)
{
    private const string Prefix = "rfddl.";

    /// <summary>Empty when the file names none. A name never holds a line end.</summary>
    public ImmutableArray<string> FeatureNames { get; init; } = [];

    /// <summary>The name of the label column or variable.</summary>
    public string? LabelName { get; init; }

    /// <summary>The name of the column or variable that gave the groups.</summary>
    public string? GroupName { get; init; }

    /// <summary>The column, from 0, that gave the groups. Its role is <see cref="ColumnRole.Ignored"/>.</summary>
    public int? GroupColumn { get; init; }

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

    /// <summary>The value to fill in where each feature is missing. Empty when missing values are refused.</summary>
    public ImmutableArray<double> Means { get; init; } = [];

    /// <summary>Whether anything is known of the features but their number.</summary>
    public bool DescribesFeatures =>
        !FeatureNames.IsEmpty || ColumnRoles.Length > 0 || FeaturesVariable is not null || FirstIndex is not null
        || ImageShape is not null;

    /// <summary>Whether a model's metadata holds a layout.</summary>
    public static bool IsIn(IReadOnlyDictionary<string, string> metadata) => metadata.ContainsKey(Prefix + "samples-in");

    public static ImageShape? ShapeIn(int featureCount, IReadOnlyDictionary<string, string> metadata) =>
        Data.ImageShape.FromMetadata(metadata.GetValueOrDefault(Prefix + "image"), featureCount);

    public static DataLayout FromMetadata(int featureCount, IReadOnlyDictionary<string, string> metadata)
    {
        string? Get(string key) => metadata.GetValueOrDefault(Prefix + key) is { Length: > 0 } value ? value : null;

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
            LabelName = Get("label-name"),
            GroupName = Get("group-name"),
            GroupColumn = int.TryParse(Get("group-column"), CultureInfo.InvariantCulture, out int number) && number > 0
                ? number - 1
                : null,
            ColumnRoles = roles.AsSpan().Count((char)ColumnRole.Feature) == coding.CountColumns(featureCount) ? roles : "",
            Coding = coding,
            FeaturesVariable = Get("features-variable"),
            SamplesInColumns = Get("samples-in") == "columns",
            Means = means.Length == featureCount && means.All(double.IsFinite) ? [.. means] : [],
            FirstIndex = Get("first-index") switch { "0" => 0, "1" => 1, _ => null },
            ImageShape = ShapeIn(featureCount, metadata),
        };
    }

    /// <summary>Whether the features and labels lie in the same places, and are coded alike.</summary>
    public bool HasFeaturesOf(DataLayout other) =>
        (FeatureCount, ColumnRoles, LabelName ?? "") == (other.FeatureCount, other.ColumnRoles, other.LabelName ?? "")
        && (SamplesInColumns, FirstIndex, ImageShape) == (other.SamplesInColumns, other.FirstIndex, other.ImageShape)
        && FeatureNames.SequenceEqual(other.FeatureNames)
        && Coding.Format() == other.Coding.Format();

    /// <summary>Every key, even the empty ones, so that they replace those of an earlier layout.</summary>
    /// <remarks>The keys of groups are left out where they would say nothing and replace nothing.</remarks>
    public Dictionary<string, string> ToMetadata(IReadOnlyDictionary<string, string>? replacing = null)
    {
        Dictionary<string, string> metadata = DescribeFeaturesAndLabels();
        if (GroupName is not null || GroupColumn is not null || replacing?.ContainsKey(Prefix + "group-name") == true)
        {
            metadata[Prefix + "group-name"] = GroupName ?? "";
            metadata[Prefix + "group-column"] = $"{GroupColumn + 1}";
        }

        return metadata;
    }

    private Dictionary<string, string> DescribeFeaturesAndLabels() => new()
    {
        [Prefix + "feature-names"] = string.Join('\n', FeatureNames),
        [Prefix + "label-name"] = LabelName ?? "",
        [Prefix + "column-roles"] = ColumnRoles,
        [Prefix + "column-coding"] = Coding.Format(),
        [Prefix + "features-variable"] = FeaturesVariable ?? "",
        [Prefix + "samples-in"] = SamplesInColumns ? "columns" : "rows",
        [Prefix + "means"] = string.Join(' ', Means.Select(mean => mean.ToString("R", CultureInfo.InvariantCulture))),
        [Prefix + "first-index"] = $"{FirstIndex}",
        [Prefix + "image"] = ImageShape?.ToMetadata() ?? "",
    };
}
