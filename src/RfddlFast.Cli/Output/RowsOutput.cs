using System.Text;
using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Output;

/// <summary>Where recover and encode put a row of numbers for each sample. The name tells the format.</summary>
internal sealed class RowsOutput
{
    private readonly OutputFile? _file;
    private readonly ImageFolderOutput? _folder;
    private readonly TextWriter? _standardOutput;
    private readonly bool _isNumpy;

    public RowsOutput(Terminal terminal, string path, bool allowImages, string?[] inputs)
    {
        string extension = Path.GetExtension(path).ToUpperInvariant();
        if (path == "-")
        {
            _standardOutput = terminal.Table;
            terminal.ClaimStandardOutput("--output");
        }
        else if (path.Length == 0 || IsStream(path)
            || (extension is ".CSV" or ".NPY" && !(allowImages && Directory.Exists(path))))
        {
            _file = new(terminal, "--output", path, inputs);
            _isNumpy = extension == ".NPY";
        }
        else if (allowImages && (extension.Length == 0 || Directory.Exists(path)))
        {
            _folder = new(path, inputs);
        }
        else
        {
            throw new UsageException(
                $"--output {path}: end the name in .csv or .npy{(allowImages ? ", or name a folder for images" : "")}.");
        }
    }

    /// <summary>Checks, before the work, that the rows can be written, and returns room for them.</summary>
    public double[] Prepare(Dataset data, int width)
    {
        if (_folder is not null && data.ImageShape is null)
        {
            throw new UsageException(
                $"--output {_folder.Name} would be a folder of images, but these samples have no picture size. "
                + "Give --size WxH, or end the name in .csv or .npy.");
        }

        return (long)data.Count * width <= Array.MaxLength
            ? GC.AllocateUninitializedArray<double>(data.Count * width)
            : throw new UsageException($"{data.Count} rows of {width} numbers are too many to write at once. Split the input.");
    }

    public void WriteSamples(Terminal terminal, Dataset data, double[] rows)
    {
        if (_folder is not null)
        {
            _folder.Write(data, rows);
            terminal.Note($"Wrote {data.Count} images to {_folder.Name}.");
            return;
        }

        int[] shape = (data.FeatureNames.IsEmpty ? data.ImageShape : null) switch
        {
            { IsColumnMajor: false, IsColour: true } image => [data.Count, image.Height, image.Width, 3],
            { IsColumnMajor: false } image => [data.Count, image.Height, image.Width],
            _ => [data.Count, data.FeatureCount],
        };
        Write(terminal, data, rows, data.FeatureNames.IsEmpty ? Numbered("x", data.FeatureCount) : [.. data.FeatureNames], shape);
    }

    public void WriteCodes(Terminal terminal, Dataset data, double[] codes) =>
        Write(terminal, data, codes, Numbered("code", codes.Length / data.Count), [data.Count, codes.Length / data.Count]);

    /// <summary>A pipe or a device takes CSV, whatever its name, unless that ends in .npy.</summary>
    private static bool IsStream(string path) => new SavePath(path).IsStream;

    private static string[] Numbered(string stem, int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"{stem}{number}")];

    /// <summary>The label comes last, so that the file can be trained on.</summary>
    private static void WriteCsv(TextWriter csv, Dataset data, double[] rows, string[] names, CancellationToken cancellation)
    {
        string labelName = data.LabelName is { } name && !data.FeatureNames.IsEmpty ? name : "label";
        csv.WriteLine(string.Join(',', (data.HasLabels ? names.Append(labelName) : names).Select(CsvField.Escape)));
        Span<char> number = stackalloc char[32];
        for (int row = 0; row < data.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = 0; j < names.Length; j++)
            {
                rows[row * names.Length + j]
                    .TryFormat(number, out int length, provider: System.Globalization.CultureInfo.InvariantCulture);
                csv.Write(j > 0 ? "," : "");
                csv.Write(number[..length]);
            }

            csv.WriteLine(data.HasLabels ? $",{CsvField.Escape(data.Labels[row])}" : "");
        }

        csv.Flush();
    }

    private void Write(Terminal terminal, Dataset data, double[] rows, string[] names, int[] shape)
    {
        if (_file is null)
        {
            WriteCsv(_standardOutput!, data, rows, names, CancellationToken.None);
            return;
        }

        _file.Write((stream, cancellation) =>
        {
            if (_isNumpy)
                SampleWriter.WriteNpy(stream, rows, shape, cancellation);
            else
                WriteCsv(new StreamWriter(stream, new UTF8Encoding(false), 1 << 16), data, rows, names, cancellation);
        });
        terminal.Note($"Wrote {data.Count} rows of {names.Length} numbers to {_file.Name}.");
    }
}
