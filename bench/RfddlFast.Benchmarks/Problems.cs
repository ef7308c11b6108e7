using System.Text.Json;
using RfddlFast.Data;

namespace RfddlFast.Benchmarks;

/// <summary>The data that the benchmarks run on. A protocol is its first split.</summary>
internal static class Problems
{
    private const string DataCure = "Set RFDDL_DATA to the folder of the research data sets";

    private static readonly Dictionary<string, Problem> Loaded = [];

    private static readonly Dictionary<string, SampleShape> PicturesAndSignals = new()
    {
        ["cifar10"] = SampleShape.Picture(32, 32, channels: 3),
        ["neu_steel"] = SampleShape.Picture(32, 32),
        ["scenes15"] = SampleShape.Picture(32, 32),
        ["scenes15_64"] = SampleShape.Picture(64, 64),
        ["Epilepsy"] = SampleShape.Signal(206, channels: 3),
        ["GunPoint"] = SampleShape.Signal(150),
        ["OSULeaf"] = SampleShape.Signal(427),
    };

    public static string Root { get; } = FindRoot();

    public static string ResearchData => Path.GetFullPath(Environment.GetEnvironmentVariable("RFDDL_DATA") ?? Path.Combine(Root, "..", "shared", "data"));

    public static string FashionMnist => Environment.GetEnvironmentVariable("RFDDL_FASHION_MNIST") ?? "/usr/share/datasets/fashion-mnist";

    /// <summary>Classes × features.</summary>
    public static string[] Shapes => ["20x1024", "68x1024", "10x784", "10x64"];

    public static string[] LargeTables =>
    [
        "abalone", "bank_marketing", "churn", "coil2000", "krkopt", "letter", "mfeat_zernike", "nursery", "telco_churn",
        "white_wine",
    ];

    public static Problem OfShape(string shape) => Get(shape switch
    {
        "20x1024" => "coil20",
        "68x1024" => "pie20",
        "10x784" => "fashion6000",
        _ => "digits",
    });

    /// <summary>"digits", a protocol, pictures or signals, "large/" and a table, or "fashion" and its training rows.</summary>
    public static Problem Get(string name) => Loaded.TryGetValue(name, out Problem? problem) ? problem : Loaded[name] = name switch
    {
        "digits" => new(Digits("train"), Digits("test"), new()),
        _ when name.StartsWith("fashion", StringComparison.Ordinal) => new(Fashion("train", int.Parse(name["fashion".Length..], null)), Fashion("t10k", 10_000), new()),
        _ when PicturesAndSignals.TryGetValue(name, out SampleShape shape) =>
            Marked(Path.Combine(shape.Kind == SampleKind.Picture ? "pictures" : "signals", name), shape),
        _ when name.StartsWith("large/", StringComparison.Ordinal) => Marked(name, shape: null),
        _ => Protocol(name),
    };

    private static Dataset Digits(string part) => Dataset.Load(Path.Combine(Root, "samples", "digits", part + ".csv"));

    public static Dataset Fashion(string part, int rows)
    {
        string images = Existing(Path.Combine(FashionMnist, $"{part}-images-idx3-ubyte.gz"), "Install Debian's dataset-fashion-mnist, or set RFDDL_FASHION_MNIST");
        var all = Dataset.Load(images, new() { LabelsFile = Path.Combine(FashionMnist, $"{part}-labels-idx1-ubyte.gz") });
        return rows == all.Count ? all : all.Subset([.. Enumerable.Range(0, rows)]);
    }

    /// <summary>Every set of a folder of the research data, without the pictures that are there at two sizes.</summary>
    public static IEnumerable<Problem> AllIn(string folder)
    {
        string path = Path.Combine(ResearchData, folder);
        IEnumerable<string> names = (Directory.Exists(path) ? Directory.GetFiles(path, "*.npz") : [Existing(path, DataCure)])
            .Select(file => Path.Combine(folder, Path.GetFileNameWithoutExtension(file)))
            .Where(name => !name.EndsWith("_64", StringComparison.Ordinal));
        return names.Order(StringComparer.Ordinal).Select(name => folder == "tables" ? Protocol(name) : Marked(name, ShapeOf(name)));

        SampleShape? ShapeOf(string name) => folder == "large"
            ? null
            : Dataset.Load(Path.Combine(ResearchData, name + ".npz"), new() { Features = "X", Label = "y", Signals = folder == "signals" }).Samples.Shape;
    }

    public static Problem Protocol(string name, int split = 0)
    {
        using var document = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(Root, "bench", "splits", name + ".json")));
        JsonElement header = document.RootElement;
        var all = Dataset.Load(Existing(Path.Combine(ResearchData, Path.GetDirectoryName(name)!, header.GetProperty("file").GetString()!), DataCure),
            new() { Features = header.GetProperty("features").GetString(), Label = header.GetProperty("labels").GetString() });
        int[] training = [.. header.GetProperty("splits")[split].GetProperty("train_rows").EnumerateArray().Select(row => row.GetInt32())];
        return new(all.Subset(training), all.Subset([.. Enumerable.Range(0, all.Count).Except(training)]),
            new() { AtomsPerClass = header.TryGetProperty("atoms_per_class", out JsonElement atoms) ? atoms.GetInt32() : null });
    }

    /// <summary>From a file that marks its training rows.</summary>
    private static Problem Marked(string name, SampleShape? shape)
    {
        string path = Existing(Path.Combine(ResearchData, name + ".npz"), DataCure);
        var all = Dataset.Load(path, new() { Features = "X", Label = "y" });
        var marks = Dataset.Load(path, new() { Features = "X", Label = "train" });
        ILookup<bool, int> rows = Enumerable.Range(0, all.Count).ToLookup(row => marks.Labels[row] is "1" or "True");
        return new(all.Subset([.. rows[true]]), all.Subset([.. rows[false]]), new()) { Shape = shape };
    }

    private static string Existing(string path, string cure) => File.Exists(path) ? path : throw new FileNotFoundException($"{path} is missing. {cure}.");

    private static string FindRoot()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "RfddlFast.sln")))
            folder = Path.GetDirectoryName(folder) ?? throw new FileNotFoundException("The benchmarks must run from inside the checkout.");
        return folder;
    }
}
