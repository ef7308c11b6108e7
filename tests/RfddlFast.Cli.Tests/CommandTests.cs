using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Tests;

/// <summary>Runs the command in this process, with a folder of its own for each test.</summary>
public abstract class CommandTests : IDisposable
{
    protected static readonly string DigitsTrain = Path.Combine(Repository.Root, "samples", "digits", "train.csv");
    protected static readonly string DigitsTest = Path.Combine(Repository.Root, "samples", "digits", "test.csv");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("rfddl-").FullName;

    protected string Model => PathOf("model.rfddl");

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Outcome Run(params string[] arguments)
    {
        using StringWriter output = new(), errors = new();
        int exitCode = CommandLine.Run(arguments, new Terminal(output, errors));
        return new(exitCode, output.ToString(), errors.ToString());
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Write(string name, params IEnumerable<string> lines)
    {
        File.WriteAllLines(PathOf(name), lines);
        return PathOf(name);
    }

    /// <summary>A file with six samples of each class, in turn, in clusters far apart. The labels are CSV fields.</summary>
    protected string Clusters(params string[] labels)
    {
        var random = new Random(1);
        return Write("clusters.csv", ["x,y,z,kind", .. Enumerable.Range(0, 6 * labels.Length).Select(Row)]);

        string Row(int row)
        {
            (double sin, double cos) = Math.SinCos(Math.Tau * (row % labels.Length) / labels.Length);
            return $"{Near(10 * cos)},{Near(10 * sin)},{Near(5)},{labels[row % labels.Length]}";
        }

        double Near(double centre) => Math.Round(centre + random.NextDouble(), 3);
    }

    protected Outcome Train(string data, params string[] flags) => Run(["train", data, "-o", Model, .. flags]);
}
