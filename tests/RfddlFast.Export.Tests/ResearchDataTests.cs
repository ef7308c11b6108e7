using RfddlFast.Data;

namespace RfddlFast.Export.Tests;

/// <summary>
/// Trains on the even rows of each research data set, and holds both exports to the library on the odd ones. That takes minutes,
/// so it runs only with <c>-explicit only</c>. Add <c>-showLiveOutput</c> for each set's figures.
/// </summary>
public sealed class ResearchDataTests
{
    [Theory(Explicit = true)]
    [InlineData("tables/iris.npz", Scheme.Direct, true)]
    [InlineData("tables/iris.npz", Scheme.Direct, false)]
    [InlineData("tables/iris.npz", Scheme.Reconstruction, false)]
    [InlineData("signals/Car.npz", Scheme.Direct, true)]
    [InlineData("pictures/cifar10.npz", Scheme.Direct, true)]
    public void Both_exports_answer_as_the_library_does(string oneOfTheFolder, Scheme scheme, bool isBest)
    {
        var options = new RfddlOptions { Scheme = scheme, TryEverything = isBest, Threads = 1 };
        string folder = Path.GetDirectoryName(Repository.DataFile(oneOfTheFolder));
        Agreement inC = new(), inOnnx = new();

        foreach (Case each in Directory.GetFiles(folder, "*.npz").Order().Select(path => Train(path, options)))
        {
            using var program = new CProgram("gcc -std=c99 -O2", each);
            using var onnx = new OnnxSession(each.Model);
            Record($"{each.Name} in C", inC, each, program.AnswersTo(each));
            Record($"{each.Name} in ONNX", inOnnx, each, onnx.Run(each.Rows));
            Assert.InRange(program.Stack(each).Used, 1, program.Stack(each).Stated);
        }

        TestContext.Current.TestOutputHelper.WriteLine($"All in C: {inC}\nAll in ONNX: {inOnnx}");
        inC.Require("C");
        inOnnx.Require("ONNX");
    }

    private static void Record(string subject, Agreement total, Case each, Answer[] answers)
    {
        total.Add(each, answers);
        Model.Chain chain = each.Model.Content.Chain;
        string kind = $"{chain.View.GetType().Name}, {chain.FeatureCount} features, {chain.Curve?.AnchorCount ?? 0} anchors";
        TestContext.Current.TestOutputHelper.WriteLine($"{subject} ({kind}): {new Agreement().Add(each, answers)}");
    }

    private static Case Train(string path, RfddlOptions options)
    {
        bool areSignals = Path.GetFileName(Path.GetDirectoryName(path)) == "signals";
        Dataset data = Dataset.Load(path, DatasetOptions.Best with { Signals = areSignals });
        ILookup<int, int> halves = Enumerable.Range(0, data.Count).ToLookup(row => row % 2);
        double[] values = new double[data.FeatureCount];
        float[] Row(int row)
        {
            data.CopyRow(row, values);
            return Array.ConvertAll(values, value => (float)value);
        }

        RfddlModel<string> model = data.Subset([.. halves[0]]).Train(options);
        return new(Path.GetFileNameWithoutExtension(path), model, [.. halves[1].Select(Row)]);
    }
}
