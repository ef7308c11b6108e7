using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>How well samples of classes that training never saw are told from those of the known classes.</summary>
internal sealed class Strangers() : Study("strangers")
{
    // Each split hides another quarter of the classes.
    private const int Splits = 4;
    private const float Threshold = 0.05f;

    private static readonly string[] Figures =
        ["auc_familiarity", "auc_probability", "auc_probability_e", "known_rejected", "strangers_rejected"];

    public override IEnumerable<Job> Jobs =>
        from protocol in Protocol.Names
        from split in Enumerable.Range(0, Splits)
        select new Job(new(protocol), Direct.Method, split, Measure);

    public override void Write(Ledger ledger, ResultsPage page)
    {
        string details = page.Details(Name, ["protocol", .. Figures], Protocol.Names.Select(Row));
        IEnumerable<string> lost = Protocol.Names.Where(name => Mean(name, "auc_probability") > Mean(name, "auc_familiarity"));
        page.Section(
            "Unseen classes",
            $"""
            In each of {Splits} splits, another quarter of the classes is left out of training. Over [ten protocols]({details}),
            the direct scheme with `--reject {Threshold}` turns away {Range("known_rejected")} % of the known samples,
            and {Range("strangers_rejected")} % of the strangers. Familiarity's mean AUC is {Overall("auc_familiarity"):F3}.
            The top probability's is {Overall("auc_probability"):F3}, and it is ahead on {ResultsPage.ListOf(lost)}.
            """);

        string[] Row(string protocol) => [protocol, .. Figures.Select(figure => $"{Mean(protocol, figure):F3}")];

        double Overall(string figure) => Protocol.Names.Average(protocol => Mean(protocol, figure));

        string Range(string figure)
        {
            double[] means = [.. Protocol.Names.Select(protocol => Mean(protocol, figure))];
            return $"{means.Min():F0} to {means.Max():F0}";
        }

        double Mean(string protocol, string figure) => ledger.Over(new(protocol), Direct with { Figure = figure }).Average();
    }

    private static Finding Measure(Scene scene)
    {
        bool IsKnown(int label) => label % Splits != scene.Split;
        Sheet Part(Sheet sheet, bool isKnown) =>
            sheet.Subset([.. Enumerable.Range(0, sheet.Count).Where(row => IsKnown(sheet.Classes[row]) == isKnown)]);
        Sheet training = Part(scene.Training, isKnown: true);
        Sheet known = Part(scene.Test, isKnown: true);
        Sheet strangers = Part(scene.Test, isKnown: false);
        RfddlModel<int> direct = Rfddl.Train<int>(training.Samples, training.Classes, DirectOptions);
        RfddlModel<int> embedding = Rfddl.Train<int>(training.Samples, training.Classes, OptionsOf(Defaults, scene));

        float[] Familiarity(Sheet sheet) => direct.PredictFamiliarity(sheet.Samples);
        double Auc(Func<Sheet, float[]> score) => Math.Round(Statistics.Auc(score(known), score(strangers)), 4);
        double Rejected(Sheet sheet) =>
            Math.Round(100.0 * Familiarity(sheet).Count(share => share <= Threshold) / sheet.Count, 3);
        return new(new()
        {
            ["auc_familiarity"] = Auc(Familiarity),
            ["auc_probability"] = Auc(sheet => TopProbabilities(direct, sheet)),
            ["auc_probability_e"] = Auc(sheet => TopProbabilities(embedding, sheet)),
            ["known_rejected"] = Rejected(known),
            ["strangers_rejected"] = Rejected(strangers),
        });
    }

    private static float[] TopProbabilities(RfddlModel<int> model, Sheet sheet) =>
        Array.ConvertAll(model.PredictProbabilities(sheet.Samples), probabilities => probabilities.Max());
}
