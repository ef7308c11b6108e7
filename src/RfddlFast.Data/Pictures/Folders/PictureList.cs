using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Pictures.Folders;

/// <summary>The pictures to read, with the labels and groups that their subfolders or a table give them.</summary>
internal sealed record PictureList(
    ImmutableArray<string> Files, ImmutableArray<string> Labels, string? LabelSource, ImmutableArray<string> Warnings)
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".txt"];

    public ImmutableArray<string> Groups { get; init; } = [];

    /// <summary>The heading of the table's column of groups.</summary>
    public string? GroupName { get; init; }

    public int? GroupColumn { get; init; }

    public ImmutableArray<double> Weights { get; init; } = [];

    public string? WeightName { get; init; }

    public int? WeightColumn { get; init; }

    public static PictureList Of(string path, DatasetOptions options)
    {
        if (options is { Group: not null, GroupFolders: true })
        {
            throw new DataFileException(
                path, "the groups are given twice", $"Give either {OptionNames.Group} or {OptionNames.GroupFolders}");
        }

        var folder = new ImageFolder(path);
        if (options.LabelsFile is { } given)
            return FromTable(folder, new(given, NamesIn(folder)), options);

        List<string> faults = [];
        List<LabelTable> tables = FindTables(folder, faults);
        if (tables.Count == 0)
            return FromClasses(folder, options, faults);
        if (options.RequireLabels || (options.Label ?? options.Group ?? options.Weight) is not null || options.GroupFolders)
            return FromTable(folder, Only(folder, tables), options);

        // Prediction needs no labels, so a table that nobody asked for may neither stop it nor cost it a picture.
        try
        {
            PictureList listed = FromTable(folder, Only(folder, tables), options);
            if (listed.Files.Length == folder.AllFiles.Count)
                return listed;
        }
        catch (DataFileException)
        {
            // The table is then reported as a stray file.
        }

        return FromSubfolders(folder, options, faults);
    }

    /// <summary>Whether a file in a folder of pictures is one that its labels would be read from.</summary>
    public static bool IsLabelTable(string folder, string file) =>
        FindTables(new(folder), faults: []).Exists(table => Path.GetFileName(table.Name) == Path.GetFileName(file));

    private static PictureNames NamesIn(ImageFolder folder) => new(folder.Root, folder.AllFiles);

    private static List<LabelTable> FindTables(ImageFolder folder, List<string> faults)
    {
        string[] paths = [.. folder.OtherFiles.Where(IsNamedAsTable)];
        if (!folder.IsFlat || paths.Length == 0)
            return [];

        PictureNames names = NamesIn(folder);
        List<LabelTable> tables = [];
        foreach (string path in paths)
        {
            try
            {
                tables.Add(new(path, names));
            }
            catch (DataFileException e)
            {
                faults.Add(e.Message.TrimEnd('.'));
            }
        }

        return tables.FindAll(table => table.NamesPictures && !table.HoldsResults);
    }

    private static bool IsNamedAsTable(string path) =>
        TableExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private static LabelTable Only(ImageFolder folder, List<LabelTable> tables) => tables is [var only]
        ? only
        : throw new DataFileException(
            folder.Root,
            "several tables name its pictures: "
            + Phrases.List(tables.Select(table => Phrases.Quote(Path.GetFileName(table.Name)))),
            $"Choose one with {OptionNames.LabelsFile}");

    private static PictureList FromTable(ImageFolder folder, LabelTable table, DatasetOptions options)
    {
        if (options.GroupFolders)
        {
            throw new DataFileException(
                folder.Root,
                $"{OptionNames.GroupFolders} needs a folder for each class, and the labels come from {table.Name}",
                $"Add a column of groups to that table, and name it with {OptionNames.Group}");
        }

        PictureList listed = table.Apply(options);
        return listed with { Warnings = [.. folder.WarningsBeside(table.Name), .. listed.Warnings] };
    }

    /// <summary>Looks for the classes' folders, which may lie in one of the subfolders.</summary>
    private static PictureList FromClasses(ImageFolder folder, DatasetOptions options, List<string> faults)
    {
        List<string> warnings = [];
        string? inner = new TopFolders(folder, options, path => FindTables(new(path), faults: []).Count > 0).Choose(warnings);
        if (inner is null)
            ClassContents.Narrow(folder, options, warnings);
        PictureList list = inner is null ? FromSubfolders(folder, options, faults) : Of(inner, options);
        return list with { Warnings = [.. warnings, .. list.Warnings] };
    }

    private static PictureList FromSubfolders(ImageFolder folder, DatasetOptions options, List<string> faults)
    {
        if (options.Label is not null)
        {
            throw new DataFileException(
                folder.Root, $"{OptionNames.Label} does not apply to pictures with no table of labels", "Leave it out");
        }

        if (options.Group is not null)
        {
            throw new DataFileException(
                folder.Root,
                $"{OptionNames.Group} names a column, and these pictures have no table of labels",
                $"Put each group in a subfolder of its class, and give {OptionNames.GroupFolders}");
        }

        if (options.Weight is not null)
        {
            throw new DataFileException(
                folder.Root,
                $"{OptionNames.Weight} names a column, and these pictures have no table of labels",
                $"Give a table of file,label,weight with {OptionNames.LabelsFile}");
        }

        if (options.RequireLabels && folder.Labels.Count == 0)
        {
            string cure = $"Put each class in a subfolder, or give a table of file,label with {OptionNames.LabelsFile}. "
                + $"If all are of one class, name it with {OptionNames.LabelAll}";
            throw new DataFileException(
                folder.Root,
                "its pictures are in no subfolders and no table lists them, so they have no labels",
                faults.Count == 0 ? cure : $"{cure}. A file in it could not be read as one: {faults[0]}");
        }

        string? source = folder.Labels.Count > 0 ? "the subfolders' names" : null;
        List<string> warnings = folder.WarningsForClasses();
        ImmutableArray<string> groups = options.GroupFolders ? FolderGroups.Of(folder, warnings) : [];
        return new([.. folder.Files], [.. folder.Labels], source, [.. warnings]) { Groups = groups };
    }
}
