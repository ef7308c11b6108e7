using RfddlFast.Data.Input;

namespace RfddlFast.Data.Contents;

/// <summary>Where a data set came from, so that it can be read again as a model needs it.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Options">What it was read with.</param>
/// <param name="Count">The samples that were read, before any subset was taken.</param>
internal sealed record Origin(string Name, DatasetOptions Options, int Count)
{
    /// <summary>Reads the same data with other options. It gives null for a stream, and for a file that has changed.</summary>
    public Func<DatasetOptions, FileContents?> ReadAgain { get; init; } = _ => null;

    /// <summary>The rows of a subset. Null for all of them.</summary>
    public int[]? Rows { get; init; }

    /// <summary>
    /// Data that <paramref name="read"/> gives again for as long as none of the <paramref name="paths"/> changes.
    /// </summary>
    public static Origin Of(
        string name, string[] paths, DatasetOptions options, FileContents contents, Func<DatasetOptions, FileContents> read)
    {
        string[] watched = options.LabelsFile is { } labels ? [.. paths, labels] : paths;
        Stamp?[] stamps = Array.ConvertAll(watched, StampOf);
        bool IsUnchanged() => stamps.All(stamp => stamp is not null) && watched.Select(StampOf).SequenceEqual(stamps);
        return new(name, options, contents.Store.Samples.Count) { ReadAgain = other => IsUnchanged() ? read(other) : null };
    }

    public Origin Subset(int[] rows) =>
        this with { Rows = Rows is { } earlier ? Array.ConvertAll(rows, row => earlier[row]) : rows };

    /// <summary>Null for what cannot be read twice, such as a pipe, which has no length.</summary>
    private static Stamp? StampOf(string path)
    {
        if (path == InputFile.StandardInput)
            return null;
        try
        {
            if (Directory.Exists(path))
                return new(Path.GetFullPath(path), 0, default);
            var file = new FileInfo(path);
            file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            return file is { Exists: true, Length: > 0 } ? new(file.FullName, file.Length, file.LastWriteTimeUtc) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private readonly record struct Stamp(string FullPath, long Length, DateTime Written);
}
