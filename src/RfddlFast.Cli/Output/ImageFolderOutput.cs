using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Output;

/// <summary>
/// A new folder of PNG files with a subfolder for each class, which can be trained on. It appears whole or not at all.
/// </summary>
internal sealed class ImageFolderOutput
{
    private const int LongestName = 60;

    private readonly SavePath _target;

    public ImageFolderOutput(string path, string?[] inputs)
    {
        Name = path;
        _target = new(path);
        try
        {
            _target.CheckFolder();
        }
        catch (IOException failure)
        {
            throw new UsageException($"--output: {failure.Message} Choose another name.");
        }

        if (inputs.FirstOrDefault(input => Directory.Exists(input) && OutputFile.IsWithin(path, input)) is { } holder)
        {
            throw new UsageException(
                $"--output {path} lies inside the input {holder}, where it would become a class. Choose another place.");
        }
    }

    public string Name { get; }

    public void Write(Dataset data, double[] rows) =>
        Interruption.Defer(cancellation => _target.WriteFolder(folder => Fill(folder, data, rows, cancellation)));

    private static void Fill(string folder, Dataset data, double[] rows, CancellationToken cancellation)
    {
        (double black, double white) = LevelRange(data);
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, string> classFolders = data
            .Labels.Distinct()
            .ToDictionary(label => label, label => Unique(Path.Combine(folder, Safe(label)), "", taken));
        for (int row = 0; row < data.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            string parent = Directory.CreateDirectory(data.HasLabels ? classFolders[data.Labels[row]] : folder).FullName;
            string stem = data.FileNames.IsEmpty
                ? $"row-{row + 1:D5}"
                : Safe(Path.GetFileNameWithoutExtension(data.FileNames[row]));
            byte[] png = SampleWriter.EncodePng(
                rows.AsSpan(row * data.FeatureCount, data.FeatureCount),
                data.ImageShape!.Value,
                black,
                white);
            File.WriteAllBytes(Unique(Path.Combine(parent, stem), ".png", taken), png);
        }
    }

    /// <summary>Pixels from image files keep their levels. Any others are stretched over the input's own range.</summary>
    private static (double Black, double White) LevelRange(Dataset data)
    {
        if (!data.FileNames.IsEmpty)
            return (0, 255);
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        double[] values = new double[data.FeatureCount];
        for (int row = 0; row < data.Count; row++)
        {
            data.CopyRow(row, values);
            (low, high) = (Math.Min(low, values.Min()), Math.Max(high, values.Max()));
        }

        return low >= 0 && high is > 127 and <= 255 ? (0, 255) : (low, high);
    }

    /// <summary>
    /// A label is any text, and must name neither a place outside the folder nor, on Windows, a device or another label's place.
    /// </summary>
    private static string Safe(string name)
    {
        string kept = string.Concat(
            name.EnumerateRunes()
                .Take(LongestName)
                .Select(rune =>
                    rune.Value < ' ' || (rune.IsAscii && "/\\:*?\"<>|".Contains((char)rune.Value)) ? "_" : rune.ToString()));
        bool isDevice =
            kept.Split('.')[0].TrimEnd().ToUpperInvariant()
            is "CON"
                or "PRN"
                or "AUX"
                or "NUL"
                or ['C', 'O', 'M', >= '0' and <= '9']
                or ['L', 'P', 'T', >= '0' and <= '9'];
        return (isDevice || kept is "" or ['.', ..] ? "_" : "") + kept + (kept is [.., '.' or ' '] ? "_" : "");
    }

    private static string Unique(string stem, string extension, HashSet<string> taken)
    {
        string path = stem + extension;
        for (int copy = 2; !taken.Add(path); copy++)
            path = $"{stem}-{copy}{extension}";
        return path;
    }
}
