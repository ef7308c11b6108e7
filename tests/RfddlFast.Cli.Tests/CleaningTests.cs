using System.Globalization;

namespace RfddlFast.Cli.Tests;

/// <summary>audit, recover and encode.</summary>
public sealed class CleaningTests : CommandTests
{
    private const int Side = 8, Rows = 90;

    private readonly double[][] _clean;
    private readonly double[][] _given;
    private readonly string[] _labels = [.. Enumerable.Range(0, Rows).Select(row => new[] { "-1", "=cmd", "../up" }[row % 3])];

    /// <summary>Three patterns with a little noise. Row 41 is ruined.</summary>
    public CleaningTests()
    {
        var random = new Random(2);
        double[] Noise(double size) => [.. Enumerable.Range(0, Side * Side).Select(_ => size * random.NextDouble())];
        double[][] patterns = [Noise(200), Noise(200), Noise(200)];
        _clean = [.. Enumerable.Range(0, Rows).Select(row => patterns[row % 3].Zip(Noise(20), (a, b) => Math.Round(a + b)).ToArray())];
        _given = [.. _clean];
        _given[40] = [.. _clean[40].Select(value => random.Next(3) == 0 ? 255 * random.Next(2) : value)];
    }

    private string Data => Write("data.csv", [
        string.Join(',', Enumerable.Range(0, Side * Side).Select(j => $"p{j}")) + ",kind",
        .. _given.Select((row, i) => $"{string.Join(',', row)},{_labels[i]}")]);

    [Fact]
    public void Audit_lists_every_row_with_the_wrong_label_first()
    {
        _labels[9] = "=cmd";
        Outcome outcome = Run("audit", Data);
        string[][] rows = [.. outcome.Lines.Skip(1).Select(line => line.Split(','))];

        Assert.Equal("row,label,suggested_label,label_doubt,corruption", outcome.Lines[0]);
        Assert.Equal(["10", "'=cmd", "-1"], rows[0][..3]);
        Assert.Equal(Enumerable.Range(1, Rows), rows.Select(row => (int)Number(row[0])).Order());
        Assert.Equal(rows.Select(row => Number(row[3])).OrderDescending(), rows.Select(row => Number(row[3])));
        Assert.Equal("41", rows.MaxBy(row => Number(row[4]))![0]);
        Assert.Contains("Most doubtful: row 10.", outcome.Errors);
        Assert.Contains("Worst: row 41.", outcome.Errors);
    }

    [Fact]
    public void Clean_digits_are_not_called_damaged() =>
        Assert.Contains("No row stands out as damaged", Run("audit", DigitsTrain).Succeeded().Errors);

    [Fact]
    public void A_closed_pipe_is_quiet_and_costs_neither_the_report_nor_the_summary()
    {
        using var errors = new StringWriter();
        using var pipe = new ClosedPipe();

        Assert.Equal(0, CommandLine.Run(["audit", Data, "--report", PathOf("audit.html")], new(pipe, errors)));
        Assert.True(File.Exists(PathOf("audit.html")));
        Assert.EndsWith("Worst: row 41.", errors.ToString().TrimEnd());
    }

    [Fact]
    public void Recover_moves_a_ruined_row_towards_its_clean_self_and_can_be_trained_on()
    {
        Run("recover", Data, "--atoms-per-class", "1", "--alpha", "0.2", "-o", PathOf("clean.csv")).Succeeded();
        string[] lines = File.ReadAllLines(PathOf("clean.csv"));

        Assert.Equal(File.ReadLines(Data).First(), lines[0]);
        Assert.InRange(Distance(lines[41], _clean[40]), 0, 0.5 * Distance(string.Join(',', _given[40]), _clean[40]));
        Train(PathOf("clean.csv")).Succeeded();
    }

    [Fact]
    public void A_model_reconstructs_and_encodes_as_the_library_does()
    {
        Train(Data, "--atoms-per-class", "2").Succeeded();
        RfddlModel<string> model = Rfddl.Load<string>(Model);
        double[] drawn = new double[Side * Side], code = new double[6];
        model.Reconstruct((ReadOnlySpan<double>)_given[0], drawn);
        model.WithScheme(Scheme.Reconstruction).Encode((ReadOnlySpan<double>)_given[0], code);

        Assert.Equal(0, Distance(Run("recover", Data, "--model", Model, "-o", "-").Lines[1], drawn));
        string[] codes = Run("encode", Model, Data, "--scheme", "r", "-o", "-").Lines;
        Assert.Equal("code1,code2,code3,code4,code5,code6,kind", codes[0]);
        Assert.Equal(0, Distance(codes[1], code));

        Run("encode", Model, Data, "--scheme", "r", "-o", PathOf("codes.npy")).Succeeded();
        var loaded = RfddlFast.Data.Dataset.Load(PathOf("codes.npy"), new() { RequireLabels = false });
        double[] first = new double[6];
        loaded.CopyRow(0, first);
        Assert.Equal(code, first);
    }

    [Fact]
    public void Images_go_into_a_new_folder_whatever_the_labels_say()
    {
        string data = Data, folder = PathOf("clean");
        Run("recover", data, "-o", folder).Refused("--size");
        Run("recover", data, "--size", "8x8", "-o", folder).Succeeded();

        Assert.Equal(["-1", "=cmd", "_.._up"], Directory.GetDirectories(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.Equal(Rows, Directory.GetFiles(Folder, "*.png", SearchOption.AllDirectories).Length);
        Assert.Equal(Rows, Train(folder, "--json").Json.GetProperty("samples").GetInt32());
        Run("recover", data, "--size", "8x8", "-o", folder).Refused("already exists");
        Run("recover", folder, "-o", Path.Combine(folder, "again")).Refused("inside the input");
        Run("train", folder, "-o", Directory.GetFiles(folder, "*.png", SearchOption.AllDirectories)[0]).Refused("overwrite");
    }

    [Fact]
    public void Class_folders_are_distinct_and_legal_on_every_system()
    {
        Run("recover", Clusters("a", "A", "a.", "nul"), "--size", "3x1", "-o", PathOf("clean")).Succeeded();
        Assert.Equal(["A-2", "_nul", "a", "a._"], Directory.GetDirectories(PathOf("clean")).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Mistaken_requests_are_refused_before_any_work()
    {
        Train(Data, "--classifier-only").Succeeded();
        Run("encode", Model, Data, "-o", "-").Refused("--classifier-only");
        Run("recover", Data, "-o", Data).Refused("overwrite");
        Run("recover", Data, "-o", PathOf("clean.xlsx")).Refused(".csv or .npy");
        Run("recover", Data, "--model", Model, "--alpha", "1", "-o", "-").Refused("--alpha", "--model");
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double Distance(string line, double[] values) => Math.Sqrt(values.Zip(line.Split(','), (value, text) => Math.Pow(value - Number(text), 2)).Sum());

    private sealed class ClosedPipe : StringWriter
    {
        public override void Flush() => throw new IOException("Broken pipe", 32);
    }
}
