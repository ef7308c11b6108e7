using RfddlFast.Data;
using RfddlFast.LinearAlgebra;
using static RfddlFast.Experiments.Running.Contenders;

namespace RfddlFast.Experiments.Studies;

/// <summary>Figs. 2 and 3. Faces give figures only; the pictures are Fashion-MNIST.</summary>
internal sealed class Recovery() : Study("recovery")
{
    private const string LowAlpha = "RFDDL, α = 0.2",
        Noisy = "noisy",
        Recovered = "recovered, X − E",
        Atoms = "atoms, D",
        CleanAtoms = "clean atoms, D − E_D";
    private const int Shown = 10;

    private static readonly string[] Ways = [Defaults, LowAlpha, Printed];
    private static readonly Setting[] Settings =
    [
        new("pie5", Damage.Gaussian, 500),
        new("orl", Damage.Gaussian, 500, Atoms: 1),
        new(Protocol.Fashion, Damage.Gaussian, 500),
        new(Protocol.Fashion, Damage.RuinedSamples, 20),
    ];

    public override IEnumerable<Job> Jobs =>
        Settings.SelectMany(setting => Ways.Select(way => new Job(setting, way, 0, scene => Measure(way, scene))));

    public override void Write(Ledger ledger, ResultsPage page)
    {
        string[] keys = ["rmse_noisy", "rmse", "snr_noisy", "snr", "snr_atoms", "snr_clean_atoms"];
        string details = page.Details(
            Name,
            ["data", "method", .. keys],
            from setting in Settings
            from way in Ways
            let figures = ledger[setting, way].Figures
            select (string[])[$"{setting}", way, .. keys.Select(key => $"{figures[key]:F1}")]);
        page.Section(
            "Recovered images and atoms",
            $"""
            [The errors]({details}) are against the clean images, in grey levels and dB. The noise has variance 500, and "ruined"
            gives a fifth of the images 40 % salt and pepper. An atom's noise is what lies outside the clean images' span.
            """);
        foreach (Setting setting in Settings[2..])
        {
            Svg Strip(string way, string kind, bool named = true)
            {
                var strip = new Svg(820, 62);
                strip.Text(210, 26, kind, Lettering.Ending);
                strip.Text(210, 42, named ? way : "", Lettering.Ending with { Colour = Colours.Faint });
                strip.Picture(220, 0, 580, 58, ledger[setting, way].Pictures![kind]);
                return strip;
            }

            page.Chart(
                $"recovery-{setting.Damage!.Name}",
                $"Recovery of {setting}",
                Drawing.Compose(
                    [
                        Strip(Defaults, "clean", false),
                        Strip(Defaults, Noisy, false),
                        .. Ways.Select(way => Strip(way, Recovered)),
                        Strip(Defaults, "error, E"),
                        .. ((string[])[Defaults, Printed]).SelectMany(way =>
                            (Svg[])[Strip(way, Atoms), Strip(way, CleanAtoms)]),
                    ],
                    1));
        }

        IEnumerable<bool> Gains(string way, string after, string before) =>
            Settings.Select(setting => ledger[setting, way].Figures is var figures && figures[after] > figures[before] + 0.1);
        page.Claim(
            "X − E has less noise than X, by over 0.1 dB",
            "four noisy sets",
            Gains(Printed, "snr", "snr_noisy"),
            Gains(Defaults, "snr", "snr_noisy"));
        page.Claim(
            "D − E_D has less noise than D, by over 0.1 dB",
            "four noisy sets",
            Gains(Printed, "snr_clean_atoms", "snr_atoms"),
            Gains(Defaults, "snr_clean_atoms", "snr_atoms"));
    }

    private static Finding Measure(string way, Scene scene)
    {
        RfddlOptions options = OptionsOf(way, scene);
        using var trainer = new RfddlTrainer(way == LowAlpha ? options with { Alpha = 0.2 } : options);
        double[] flat = new double[scene.Training.Count * scene.Training.Width];
        using var memory = new Arena();
        var watcher = new AtomErrorWatcher(trainer, memory);
        RfddlModel<int> model = trainer.Recover<int>(scene.Training.Samples, scene.Training.Classes, flat, watcher);
        double[][] clean = scene.CleanTraining.Rows,
            noisy = scene.Training.Rows,
            recovered = [.. flat.Chunk(model.FeatureCount)];
        (double[][] atoms, double[][] cleanAtoms) = AtomsOf(
            model,
            trainer.Pipeline.Space.ToFeatures(watcher.Errors, memory.Zeros(model.AtomCount, model.FeatureCount)));

        var figures = new Dictionary<string, double>
        {
            ["rmse_noisy"] = Math.Sqrt(Squares(Minus(noisy, clean)) / flat.Length),
            ["rmse"] = Math.Sqrt(Squares(Minus(recovered, clean)) / flat.Length),
            ["snr_noisy"] = Decibels(Squares(clean), Squares(Minus(noisy, clean))),
            ["snr"] = Decibels(Squares(clean), Squares(Minus(recovered, clean))),
            ["snr_atoms"] = SnrAgainstSpan(atoms, clean),
            ["snr_clean_atoms"] = SnrAgainstSpan(cleanAtoms, clean),
        };
        if (scene.Name != Protocol.Fashion)
            return new(figures);

        // The first damaged image of each class, and each class's first atom.
        int[] rows =
        [
            .. Enumerable
                .Range(0, clean.Length)
                .Where(row => !noisy[row].SequenceEqual(clean[row]))
                .DistinctBy(row => scene.Training.Classes[row])
                .Take(Shown),
        ];
        int[] firstAtoms = [.. Enumerable.Range(0, Shown).Select(index => index * scene.AtomsPerClass)];
        double[][] Stretched(double[][] all) =>
            Array.ConvertAll(all, atom =>
                atom.Max(Math.Abs) is var reach ? Array.ConvertAll(atom, value => value / reach) : atom);
        return new(
            figures,
            Pictures: new()
            {
                ["clean"] = Strip(clean, rows, 0, 255),
                [Noisy] = Strip(noisy, rows, 0, 255),
                [Recovered] = Strip(recovered, rows, 0, 255),
                ["error, E"] = Strip(Minus(noisy, recovered), rows, -128, 128),
                [Atoms] = Strip(Stretched(atoms), firstAtoms, -1, 1),
                [CleanAtoms] = Strip(Stretched(cleanAtoms), firstAtoms, -1, 1),
            });
    }

    /// <summary>D and D − E_D, without the scaling's weights on the pixels.</summary>
    private static (double[][] Atoms, double[][] Clean) AtomsOf(RfddlModel<int> model, Matrix errors)
    {
        double[] flat = new double[model.AtomCount * model.FeatureCount],
            scale = model.Content.Chain.Scaling.Scale;
        model.GetAtoms(flat);
        double[][] clean = [.. flat.Chunk(model.FeatureCount)];
        double[] Unscaled(IEnumerable<double> atom) => [.. atom.Select((value, j) => scale[j] > 0 ? value / scale[j] : 0)];
        return (
            [.. clean.Select((atom, k) => Unscaled(atom.Select((value, j) => value + errors[k, j])))],
            Array.ConvertAll(clean, Unscaled));
    }

    private static double SnrAgainstSpan(double[][] atoms, double[][] images)
    {
        using var memory = new Arena();
        Matrix Load(double[][] rows)
        {
            Matrix matrix = memory.Zeros(rows.Length, rows[0].Length);
            for (int i = 0; i < rows.Length; i++)
                rows[i].CopyTo(matrix[i]);
            return matrix;
        }

        Matrix basis = memory.UnitRows(Load(images)),
            products = memory.Product(basis, Load(atoms).T);
        double inside = Arena.Inner(products, memory.Solve(memory.Gram(basis, 1e-10), products));
        return Decibels(inside, Squares(atoms) - inside);
    }

    private static byte[] Strip(double[][] images, int[] chosen, double black, double white)
    {
        int side = (int)Math.Sqrt(images[0].Length);
        double[] pixels =
        [
            .. Enumerable.Range(0, side).SelectMany(y => chosen.SelectMany(index => images[index][(y * side)..((y + 1) * side)])),
        ];
        return SampleWriter.EncodePng(pixels, new(side * chosen.Length, side), black, white);
    }

    private static double[][] Minus(double[][] left, double[][] right) =>
        [.. left.Zip(right, (first, second) => first.Zip(second, (a, b) => a - b).ToArray())];

    private static double Squares(double[][] rows) => rows.Sum(row => Arena.Vectors.SumOfSquares(row));

    private static double Decibels(double signal, double noise) => 10 * Math.Log10(signal / noise);
}
