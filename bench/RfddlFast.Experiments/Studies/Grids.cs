using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>Figs. 12 and 13: one of α, β and γ fixed, and the other two swept.</summary>
internal sealed class Grids() : Study("grids")
{
    private const int Splits = 3;
    private const double Failed = -1000;

    private static readonly Setting Umist = new("umist");
    private static readonly string[] Letters = ["α", "β", "γ"];

    public override IEnumerable<Job> Jobs =>
        from entrant in Variants
        from split in Enumerable.Range(0, Splits)
        select new Job(Umist, entrant.Name, split, scene =>
            new([], Enumerable.Range(0, 3).ToDictionary(held => $"{held}", held => Measure(entrant, held, scene))));

    public override void Write(Ledger ledger, ResultsPage page)
    {
        double[] Plane(Entrant entrant, int held) =>
            Enumerable
                .Range(0, Splits)
                .Select(split => ledger[Umist, entrant.Name, split].Series![$"{held}"])
                .Aggregate((sum, next) => [.. sum.Zip(next, (left, right) => left + right)])
                .Select(sum => sum / Splits)
                .ToArray();
        page.Section(
            "α, β and γ",
            $"""
            These are accuracies on UMIST, over {Splits} splits. Nothing was chosen from them. A × failed in double precision.
            """);
        page.Chart(
            "grids",
            "Accuracy over grids of the parameters",
            Drawing.Compose(
                from entrant in Variants
                from held in Enumerable.Range(0, 3)
                let swept = Letters.Where((_, index) => index != held).ToArray()
                select Heatmap.Of(
                    $"{entrant.Name}, {Letters[held]} = {Short(Centre(entrant, held)[held])}",
                    swept[1],
                    swept[0],
                    [.. Powers(entrant).Select(power => Graph.Power(power))],
                    Plane(entrant, held),
                    palest: 60),
                3));

        page.Claim("β above 10⁴ wins against lower ones", "umist, both schemes", Variants[2..].Select(LargeBetaWins), null);

        bool LargeBetaWins(Entrant entrant) => Lead.Of(MeansOverBeta(entrant, isLarge: true), MeansOverBeta(entrant, false)).Wins;

        // With α fixed, a row is one β.
        double[] MeansOverBeta(Entrant entrant, bool isLarge) =>
        [
            .. Enumerable.Range(0, Splits).Select(split => ledger[Umist, entrant.Name, split].Series!["0"]
                .Chunk(Powers(entrant).Length)
                .Where((_, row) => Powers(entrant)[row] > 4 == isLarge)
                .Average(row => row.Average(cell => Math.Max(0, cell)))),
        ];
    }

    private static string Short(double value) => value >= 1000 ? Graph.Power(Math.Log10(value)) : $"{value}";

    private static int[] Powers(Entrant entrant) =>
        entrant.Method == Printed ? [-4, -2, 0, 2, 4, 6, 8] : [-3, -2, -1, 0, 1, 2, 3];

    private static double[] Centre(Entrant entrant, int held)
    {
        RfddlOptions options = entrant.Method == Printed ? RfddlOptions.AsPrinted : new();
        return [options.Alpha, entrant == OursPrinted && held == 1 ? 1e6 : options.Beta, options.Gamma];
    }

    private static double[] Measure(Entrant entrant, int held, Scene scene)
    {
        Scheme scheme = Schemes.Single(each => each.Letter == entrant.Figure).Scheme;
        return
        [
            .. Powers(entrant)
                .SelectMany(down =>
                    Powers(entrant)
                        .Select(across =>
                        {
                            List<double> values = [Math.Pow(10, down), Math.Pow(10, across)];
                            values.Insert(held, Centre(entrant, held)[held]);
                            try
                            {
                                return Score(
                                    Train(
                                        scene,
                                        OptionsOf(entrant.Method, scene) with
                                        {
                                            Alpha = values[0],
                                            Beta = values[1],
                                            Gamma = values[2],
                                            Scheme = scheme,
                                        }),
                                    scene);
                            }
                            catch (ArithmeticException)
                            {
                                return Failed;
                            }
                        })),
        ];
    }
}
