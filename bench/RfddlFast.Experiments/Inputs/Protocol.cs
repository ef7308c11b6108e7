using System.Collections.Concurrent;
using RfddlFast.Cli;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Validation;
using RfddlFast.Data;

namespace RfddlFast.Experiments.Inputs;

/// <summary>A data set with its fixed splits.</summary>
internal sealed record Protocol(Sheet Data, Split[] Splits, int AtomsPerClass)
{
    public const string Fashion = "fashion";

    private static readonly ConcurrentDictionary<string, Lazy<Protocol>> Protocols = [];
    private static readonly Dictionary<(string, string?), Sheet> Sheets = [];

    private static readonly Dictionary<string, string> Sources = new()
    {
        ["COIL20"] = "by Nene, Nayar and Murase; COIL20.mat is in the GitHub repository jundongl/scikit-feature",
        ["ORL"] = "by AT&T Laboratories Cambridge; ORL.mat is in the GitHub repository jundongl/scikit-feature",
        ["PIE"] =
            "by Sim, Baker and Bsat; PIE.mat packs the 32 x 32 JPEGs of the GitHub repository Zavier-Ong/EE5907-Pattern-Recognition-P2",
        ["UMIST"] = "by Graham and Allinson; UMIST.mat is from the GitHub repository greatQntgz/MPRBC",
        ["ETH80"] = "by Leibe and Schiele; ETH80.mat holds the images of the GitHub repository Kai-Xuan/ETH-80 at 32 x 32",
        ["TDT2"] =
            "by NIST and the Linguistic Data Consortium; TDT2.mat is from the GitHub repository Saeidhoseinipour/NMTFcoclust",
        ["YaleB"] =
            "by Georghiades, Belhumeur, Kriegman, Lee and Ho; YaleB.mat is from the GitHub repository tansyab1/CNN-Sparse",
    };

    public static string[] Names { get; } =
    ["coil20", "umist", "eth80", "tdt2", "pie5", "pie10", "pie15", "pie20", "orl", "yaleb"];

    /// <summary>Those of bench/splits/tables, which only the comparison with scikit-learn uses.</summary>
    public static string[] TableNames { get; } =
    [
        "digits", "dna", "glass", "ionosphere", "iris", "letter", "musk", "pima", "satellite", "shuttle", "sonar", "soybean",
        "spam", "vehicle", "vowel", "wdbc", "wine",
    ];

    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    public static Protocol Named(string name) =>
        Protocols.GetOrAdd(name, key => new(() => key == Fashion ? LoadFashion() : Load(key))).Value;

    /// <summary>Says what is missing and where it comes from, or returns null.</summary>
    public static string? FindMissing(string name)
    {
        if (name == Fashion)
        {
            return File.Exists(FashionFile("images-idx3"))
                ? null
                : $"{FashionFile("images-idx3")} is missing. Install Debian's dataset-fashion-mnist, or set RFDDL_FASHION_MNIST.";
        }

        string set = Sources.Keys.First(key => name.StartsWith(key, StringComparison.OrdinalIgnoreCase));
        return File.Exists(DataFile(set + ".mat"))
            ? null
            : $"{DataFile(set + ".mat")} is missing. {set} is {Sources[set]}. Set RFDDL_DATA to its folder.";
    }

    private static string DataFile(string name) =>
        Path.GetFullPath(
            Path.Combine(Environment.GetEnvironmentVariable("RFDDL_DATA") ?? Path.Combine(Root, "..", "shared", "data"), name));

    private static string FashionFile(string part) =>
        Path.Combine(
            Environment.GetEnvironmentVariable("RFDDL_FASHION_MNIST") ?? "/usr/share/datasets/fashion-mnist",
            $"t10k-{part}-ubyte.gz");

    private static Protocol Load(string name)
    {
        var splits = SplitsFile.Load(Path.Combine(Root, "bench", "splits", name + ".json"));
        string path = DataFile(splits.DataFile ?? throw new UsageException($"The splits of {name} name no data file."));
        Sheet? sheet;
        lock (Sheets)
        {
            if (!Sheets.TryGetValue((path, splits.Label), out sheet))
            {
                Sheets[(path, splits.Label)] = sheet = Sheet.Of(
                    Dataset.Load(path, new() { Features = splits.Features, Label = splits.Label }));
            }
        }

        return new(sheet, splits.For(sheet.Count), splits.AtomsPerClass ?? int.MaxValue);
    }

    /// <summary>For pictures that may be shown: 30 images of each class, and 5 atoms.</summary>
    private static Protocol LoadFashion()
    {
        Dataset data = Dataset
            .Load(FashionFile("images-idx3"), new() { LabelsFile = FashionFile("labels-idx1") })
            .Subset([.. Enumerable.Range(0, 1000)]);
        return new(Sheet.Of(data), [.. Split.PerClass(data.Labels, 30, repeats: 1, seed: 0)], 5);
    }
}
