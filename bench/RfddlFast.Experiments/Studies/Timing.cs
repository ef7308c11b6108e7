using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using RfddlFast.Cli.Bench;
using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>Fig. 5.</summary>
internal sealed class Timing() : Study("time")
{
    private const int MostTestRows = 2000;
    private const int LeastCharted = 80;

    private static readonly Setting[] Settings = [new("coil20"), new("pie20")];

    public override bool IsTimed => true;

    public override IEnumerable<Job> Jobs =>
        Settings.SelectMany(setting => Methods.Select(method => new Job(setting, method, 0, scene => Measure(method, scene))));

    public override void Write(Ledger ledger, ResultsPage page)
    {
        double Figure(Setting setting, Entrant entrant, string kind = "") =>
            ledger[setting, entrant.Method].Figures[entrant.Figure + kind];
        string details = page.Details(
            Name,
            ["protocol", "method", "training_seconds", "prediction_seconds"],
            from setting in Settings
            from entrant in All
            let training = Figure(setting, entrant, "_train")
            select (string[])[$"{setting}", entrant.Name, $"{training:G3}", $"{Figure(setting, entrant, "_predict"):G3}"]);
        Entrant lda = Controls.Single(entrant => entrant.Name == "LDA");
        IEnumerable<string> ratios = Settings.Select(setting =>
            $"{Figure(setting, Ours, "_train") / Figure(setting, lda, "_train"):F0} times as long on {setting}");
        page.Section(
            "Time",
            $"""
            [Each time]({details}) is the best in three seconds on one thread ({ledger[Settings[0], Defaults].Chosen}),
            without the rivals' search for parameters. The rivals predict in double precision, and our kernels would make
            the linear ones as fast as RFDDL.
            Against LDA, RFDDL's training takes {ResultsPage.ListOf(ratios)}.
            The charts leave out methods under {LeastCharted} %.
            """);
        IEnumerable<Svg> Panels(string kind, string axis) =>
            Settings.Select(setting =>
                Graph.Dots(
                    $"{setting}",
                    axis,
                    [
                        .. All.Where(entrant => Figure(setting, entrant) >= LeastCharted)
                            .Select(entrant => (entrant.Name, Figure(setting, entrant, kind), Figure(setting, entrant))),
                    ],
                    height: 480));
        page.Chart(
            "time",
            "Accuracy against time",
            Drawing.Compose([.. Panels("_predict", "time for one prediction"), .. Panels("_train", "training time")], 2));

        Entrant dpl = Compared.Single(entrant => entrant.Name == "DPL");
        double Whole(Setting setting, Entrant entrant) =>
            Figure(setting, entrant, "_train")
            + ledger[setting, Defaults].Figures["test_rows"] * Figure(setting, entrant, "_predict");
        IEnumerable<bool> NearDpl(Entrant ours) => Settings.Select(setting => Whole(setting, ours) < 2 * Whole(setting, dpl));
        IEnumerable<bool> FarFaster(Entrant ours) =>
            Settings.Select(setting =>
                Compared
                    .Where(entrant => entrant.Name.Contains("SVD", StringComparison.Ordinal))
                    .All(rival => Figure(setting, rival, "_predict") > 10 * Figure(setting, ours, "_predict")));
        page.Claim(
            "Training and testing together take under twice DPL's time",
            "coil20, pie20",
            NearDpl(OursPrinted),
            NearDpl(Ours));
        page.Claim(
            "Prediction is over ten times faster than the K-SVD family's",
            "coil20, pie20",
            FarFaster(OursPrinted),
            FarFaster(Ours));
    }

    private static Finding Measure(string method, Scene scene)
    {
        int count = Math.Min(MostTestRows, scene.Test.Count);
        Sheet test = scene.Test.Subset([.. Enumerable.Range(0, count).Select(i => (int)((long)i * scene.Test.Count / count))]);
        var figures = new Dictionary<string, double>();
        if (Array.Find(Roster.All, each => each.Name == method) is { } rival)
        {
            // The span makes training cheaper and some predictions dearer, so each figure takes the better way.
            Choice choice = scene.Choose(rival);
            foreach (bool useSpan in scene.Training.Count < scene.Training.Width ? [true, false] : (bool[])[false])
            {
                using var memory = new Arena();
                Func<Sheet, int[]> predict = null!;
                double training = Seconds(() =>
                {
                    memory.Dispose();
                    predict = Train(rival, choice, scene, useSpan, memory);
                });
                Record(Contenders.Accuracy, training, () => predict(test));
            }

            return new(figures, Chosen: choice.Describe(rival));
        }

        IEnumerable<(string, RfddlOptions)> schemes = method == Direct.Method
            ? [(Direct.Figure, DirectOptions)]
            : Schemes.Select(each => (each.Letter, OptionsOf(method, scene, each.Scheme) with { Scheme = each.Scheme }));
        foreach ((string figure, RfddlOptions options) in schemes)
        {
            RfddlModel<int> model = null!;
            double training = Seconds(() => model = Train(scene, options));
            Record(figure, training, () => Predict(model, test));
        }

        figures["test_rows"] = scene.Test.Count;
        return new(figures, Chosen: $"{Machine.Here().Processor}{Generation()}, {Rfddl.Simd} path");

        void Record(string figure, double training, Func<int[]> predict)
        {
            double each = Seconds(() => figures[figure] = test.PercentRight(predict())) / count;
            figures[figure + "_train"] = Math.Min(training, figures.GetValueOrDefault(figure + "_train", double.MaxValue));
            figures[figure + "_predict"] = Math.Min(each, figures.GetValueOrDefault(figure + "_predict", double.MaxValue));
        }
    }

    /// <summary>A virtual machine may give several generations of processor one name.</summary>
    private static string Generation()
    {
        if (!X86Base.IsSupported)
            return "";
        int signature = X86Base.CpuId(1, 0).Eax;
        int family = (signature >> 8 & 0xF) + (signature >> 20 & 0xFF);
        int model = (signature >> 4 & 0xF) + (signature >> 12 & 0xF0);
        return $", family {family}, model {model}";
    }

    /// <summary>The best of as many runs as fill three seconds. Compiling the code counts little in a longer one.</summary>
    private static double Seconds(Action work)
    {
        double best = double.MaxValue;
        long first = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(first).TotalSeconds < 3)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return best;
    }
}
