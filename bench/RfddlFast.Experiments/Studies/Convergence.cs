using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>Fig. 4.</summary>
internal sealed class Convergence() : Study("convergence")
{
    private const string Text = "The objective over 30 iterations of the first split is drawn against its first value.";

    private static readonly Setting[] Settings =
    [
        new("umist"),
        new("eth80"),
        new("tdt2"),
        new("coil20"),
        new("pie5"),
        new("orl"),
    ];

    public override IEnumerable<Job> Jobs =>
        from setting in Settings
        from method in (string[])[Defaults, Printed]
        select new Job(setting, method, 0, scene => Measure(method, scene));

    public override void Write(Ledger ledger, ResultsPage page)
    {
        Entrant[] shown = [Ours, .. Variants[2..]];
        page.Section("Convergence", Text);
        string chart = Drawing.Compose(Settings.Select(Chart), 3, shown.Select(entrant => entrant.Name));
        page.Chart("convergence", "The objective at each iteration", chart);
        Judge("The objective never rises", curve => curve.Zip(curve[1..]).All(step => step.Second <= step.First * (1 + 1e-6)));
        Judge("By iteration 20 it changes by under 1 % a step", curve => Math.Abs(curve[18] - curve[19]) < 0.01 * curve[19]);

        double[] Curve(Setting setting, Entrant entrant) => ledger[setting, entrant.Method].Series![entrant.Figure];

        Svg Chart(Setting setting)
        {
            (double, double)[] Points(double[] curve) => [.. curve.Select((value, i) => (i + 1.0, value / curve[0]))];
            var lines = Array.ConvertAll(shown, entrant => (entrant.Name, Points(Curve(setting, entrant))));
            return Graph.Lines($"{setting}", "iteration", "objective / first", lines, height: 230);
        }

        void Judge(string claim, Func<double[], bool> holds)
        {
            IEnumerable<bool> Cases(Entrant[] both) => Settings.Select(setting => both.All(each => holds(Curve(setting, each))));
            page.Claim(claim, "six protocols", Cases(Variants[2..]), Cases(Variants[..2]));
        }
    }

    private static Finding Measure(string method, Scene scene)
    {
        double[] Curve(Scheme scheme) => [.. Train(scene, OptionsOf(method, scene, scheme) with { Tolerance = 0 }).Objective];
        return new([], Schemes.ToDictionary(each => each.Letter, each => Curve(each.Scheme)));
    }
}
