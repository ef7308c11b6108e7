namespace RfddlFast.Experiments.Running;

/// <summary>A row of the tables: which stored record it reads, and which figure of it.</summary>
internal sealed record Entrant(string Name, string Method, string Figure = Contenders.Accuracy);

/// <summary>Trains and tests RFDDL or a rival on a scene, on one thread and on the managed back end.</summary>
internal static class Contenders
{
    public const string Defaults = "RFDDL",
        Printed = "RFDDL as printed",
        Accuracy = "accuracy";

    public static Entrant Direct { get; } = new("direct", "direct");

    public static Entrant Ours { get; } = new("RFDDL-e", Defaults, "e");

    public static Entrant OursPrinted { get; } = new("RFDDL-e as printed", Printed, "e");

    public static Entrant[] Variants { get; } =
    [Ours, new("RFDDL-r", Defaults, "r"), OursPrinted, new("RFDDL-r as printed", Printed, "r")];

    public static Entrant[] Compared { get; } = [.. Roster.Compared.Select(method => new Entrant(method.Name, method.Name))];

    public static Entrant[] Controls { get; } = [.. Roster.Controls.Select(method => new Entrant(method.Name, method.Name))];

    public static Entrant[] Others { get; } = [.. Compared, .. Controls];

    public static Entrant[] All { get; } = [Direct, .. Variants, .. Others];

    public static string[] Methods { get; } = [.. All.Select(entrant => entrant.Method).Distinct()];

    public static (string Letter, Scheme Scheme)[] Schemes { get; } = [("e", Scheme.Embedding), ("r", Scheme.Reconstruction)];

    public static RfddlOptions DirectOptions { get; } = RfddlOptions.Accurate with { Threads = 1, Backend = Backend.Managed };

    public static RfddlOptions OptionsOf(string method, Scene scene, Scheme scheme = Scheme.Embedding) =>
        (method == Printed ? Paper.Options(scene.Name, scheme) : new()) with
        {
            AtomsPerClass = scene.AtomsPerClass,
            Seed = scene.Split,
            Threads = 1,
            Backend = Backend.Managed,
        };

    public static RfddlModel<int> Train(Scene scene, RfddlOptions options) =>
        Rfddl.Train<int>(scene.Training.Samples, scene.Training.Classes, options);

    /// <summary>A model for each scheme. They share a training unless the paper gives each its own parameters.</summary>
    public static IEnumerable<(string Letter, RfddlModel<int> Model)> TrainBoth(string method, Scene scene)
    {
        var trained = new Dictionary<RfddlOptions, RfddlModel<int>>();
        foreach ((string letter, Scheme scheme) in Schemes)
        {
            RfddlOptions options = OptionsOf(method, scene, scheme);
            if (!trained.TryGetValue(options, out RfddlModel<int>? model))
                trained[options] = model = Train(scene, options);
            yield return (letter, model.WithScheme(scheme));
        }
    }

    public static int[] Predict(RfddlModel<int> model, Sheet test) => model.PredictAll(test.Samples);

    public static double Score(RfddlModel<int> model, Scene scene) =>
        Math.Round(model.Evaluate(scene.Test.Samples, scene.Test.Classes).Percent, 3);

    public static Finding Measure(string method, Scene scene)
    {
        if (method == Direct.Method)
            return MeasureDirect(DirectOptions, scene);
        if (Array.Find(Roster.All, each => each.Name == method) is not { } rival)
            return new(TrainBoth(method, scene).ToDictionary(each => each.Letter, each => Score(each.Model, scene)));

        Choice choice = scene.Choose(rival);
        using var memory = new Arena();
        Func<Sheet, int[]> predict = Train(rival, choice, scene, useSpan: true, memory);
        return new(
            new() { [Accuracy] = Math.Round(scene.Test.PercentRight(predict(scene.Test)), 3) },
            Chosen: choice.Describe(rival));
    }

    public static Finding MeasureDirect(RfddlOptions options, Scene scene)
    {
        RfddlModel<int> model = Train(scene, options);
        DirectSummary chosen = model.Direct!;
        string boundary = chosen.Metric is { } metric ? $"{metric}" : $"{chosen.Boundary}";
        return new(new() { [Accuracy] = Score(model, scene) }, Chosen: $"{model.Scaling} {boundary} roots={chosen.UsesRoots}");
    }

    public static Func<Sheet, int[]> Train(IMethod rival, Choice choice, Scene scene, bool useSpan, Arena memory)
    {
        var coordinates = new Coordinates(scene.Training, choice.Scaling, useSpan, memory);
        Predictor predictor = rival.Train(
            new(coordinates.Training, scene.Training.Classes, scene.AtomsPerClass),
            choice.Values,
            memory);
        return sheet => coordinates.Predict(predictor, sheet);
    }
}
