using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>How well samples of classes that training never saw are told from those of the known classes.</summary>
internal sealed class Strangers() : Study("strangers")
{
    // Each split hides another quarter of the classes.
    private const int Splits = 4;
    private const float Threshold = 0.05f;

    private static readonly (string Figure, string Heading, string Format)[] Columns =
    [
        ("auc_familiarity", "AUC: familiarity", "F3"),
        ("auc_probability", "top probability", "F3"),
        ("auc_probability_e", "RFDDL-e's top probability", "F3"),
        ("known_rejected", "rejected, %: known", "F1"),
        ("strangers_rejected", "strangers", "F1"),
    ];

    public override IEnumerable<Job> Jobs =>
        from protocol in Protocol.Names
        from split in Enumerable.Range(0, Splits)
        select new Job(new(protocol), Direct.Method, split, Measure);

    public override void Write(Ledger ledger, ResultsPage page)
    {
        page.Section(
            "Unseen classes",
            $"""
            A quarter of the classes are left out of training, and their test samples are the strangers. Each figure is the mean of
            {Splits} splits, each without another quarter. The AUC is the chance that a known sample scores above a stranger, so 0.5 is
            a guess. The last two columns are the samples that the direct scheme turns away with `--reject {Threshold}`, which aims
            at {100 * Threshold:F0} % of the known ones.
            """);
        page.Table(["protocol", .. Columns.Select(column => column.Heading)], Protocol.Names.Select(Row));

        string[] Row(string protocol) =>
            [protocol, .. Columns.Select(column => Mean(protocol, column.Figure).ToString(column.Format, null))];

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
