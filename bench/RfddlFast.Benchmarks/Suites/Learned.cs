using RfddlFast.Benchmarks.Peers;
using RfddlFast.Benchmarks.Reporting;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>Learned anchors beside the accurate preset and LightGBM, on one thread. Each model is trained once.</summary>
internal static class Learned
{
    private const long FashionBudget = 64_000;
    private const double SecondsForLabels = 1.5;

    private static readonly RfddlOptions Best = RfddlOptions.Best with { Threads = 1 };

    public static void Fashion(Report report)
    {
        Problem problem = Problems.Get("fashion60000");
        WarmUp();
        Trained small = Train(problem, Best with { View = FeatureView.Values, MaxSize = FashionBudget });
        Trained accurate = Train(problem, RfddlOptions.Accurate with { Threads = 1 });
        double[] label = LabelSeconds(problem, sample => small.Model.Predict(sample), sample => accurate.Model.Predict(sample));

        const string What = "Fashion-MNIST in 64 KB";
        report.Compare($"label, {What}", label[0], "accurate", label[1], small.Accuracy, accurate.Accuracy);
        report.Compare($"train, {What}", small.Seconds, "accurate", accurate.Seconds);
        report.Note(What, $"{small}");
        report.Note("Fashion-MNIST, accurate", $"{accurate}");
    }

    public static void Tables(Report report)
    {
        WarmUp();
        (Figures Own, Figures Peer)[] all = [.. Problems.LargeTables.Select(name => Table(name, report))];
        Figures own = Figures.Pool([.. all.Select(pair => pair.Own)]), peer = Figures.Pool([.. all.Select(pair => pair.Peer)]);
        report.Compare("label, geometric mean of the tables", own.Label, "LightGBM", peer.Label, own.Accuracy, peer.Accuracy);
        report.Compare("train, total of the tables", own.Training, "LightGBM", peer.Training);
        report.Note(
            "size, geometric mean of the tables",
            $"{own.Size:F0} bytes against LightGBM's {peer.Size:F0} of text, which is {peer.Size / own.Size:F1} times as much");
    }

    private static (Figures, Figures) Table(string name, Report report)
    {
        Problem problem = Problems.Get($"large/{name}");
        Trained own = Train(problem, Best);
        using var peer = new LightGbmPeer(problem);
        double peerAccuracy = problem.Accuracy(peer.Predict, int.MaxValue);
        double[] label = LabelSeconds(problem, sample => own.Model.Predict(sample), sample => peer.Predict(sample));

        report.Compare($"label, {name}", label[0], "LightGBM's fast path", label[1], own.Accuracy, peerAccuracy);
        report.Compare($"train, {name}", own.Seconds, "LightGBM's early stop", peer.TrainingSeconds);
        report.Note(name, $"{own}; LightGBM: {peer.Rounds} rounds, {peer.Size} bytes");
        return (new(label[0], own.Seconds, own.Size, own.Accuracy), new(label[1], peer.TrainingSeconds, peer.Size, peerAccuracy));
    }

    // So that the first model's time does not include compiling the library.
    private static void WarmUp() => Problems.Get("digits").Train(Best with { MaxSize = FashionBudget });

    private static Trained Train(Problem problem, RfddlOptions options)
    {
        RfddlModel<string> model = null!;
        double seconds = Clock.Seconds(() => model = problem.Training.Train(options));
        using var file = new MemoryStream();
        model.Save(file);
        return new(model, seconds, file.Length, problem.Accuracy(model));
    }

    private static double[] LabelSeconds(Problem problem, params Action<float[]>[] contenders)
    {
        float[][] samples = new SampleRing(problem).Samples;
        Action[] rounds = Array.ConvertAll(contenders, label => (Action)(() => Array.ForEach(samples, label)));

        // A round is so short that the median would otherwise be of the JIT compiler's first code.
        for (double spent = 0; spent < SecondsForLabels / 2;)
            spent += rounds.Sum(Clock.Seconds);
        return Array.ConvertAll(Clock.Medians(SecondsForLabels / 2, rounds), seconds => seconds / samples.Length);
    }

    private sealed record Trained(RfddlModel<string> Model, double Seconds, long Size, double Accuracy)
    {
        private string Kind => Model.Direct!.HasLearnedAnchors ? "learned anchors" : "anchors";

        public override string ToString() =>
            FormattableString.Invariant($"{Model.Direct!.AnchorCount} {Kind}, {Size} bytes, {Accuracy:F2} %");
    }

    private sealed record Figures(double Label, double Training, double Size, double Accuracy)
    {
        public static Figures Pool(Figures[] all) => new(
            Math.Exp(all.Average(each => Math.Log(each.Label))),
            all.Sum(each => each.Training),
            Math.Exp(all.Average(each => Math.Log(each.Size))),
            all.Average(each => each.Accuracy));
    }
}
