using RfddlFast.Data.Images;

namespace RfddlFast.Cli.Reports;

/// <summary>Samples and atoms as embedded pictures.</summary>
internal sealed class Pictures(ImageShape shape)
{
    private const int MostAtoms = 64,
        MostSamples = 15;

    public void AddAtoms(Page page, RfddlModel<string> model)
    {
        double[] atoms = new double[model.AtomCount * model.FeatureCount];
        model.GetAtoms(atoms);
        int shown = Math.Min(MostAtoms, model.AtomCount);
        var gallery = Markup.Of($"<div class=\"pictures\">");
        for (int i = 0; i < shown; i++)
        {
            int k = (int)((long)i * model.AtomCount / shown);
            double[] atom = atoms[(k * model.FeatureCount)..((k + 1) * model.FeatureCount)];
            double reach = atom.Max(Math.Abs);
            gallery.Add($"{Picture(atom, -reach, reach, $"atom {k + 1}")}");
        }

        page.Section(
            "Atoms",
            $"{shown} of the dictionary's {model.AtomCount} clean atoms. Mid grey is the mean sample.",
            gallery.Add($"</div>"),
            wide: true);
    }

    /// <summary>The samples that cleaning changes most, each beside its clean form and the difference.</summary>
    public void AddRecovery(Page page, string heading, Dataset data, double[] cleaned)
    {
        double[] given = new double[data.FeatureCount];
        ArraySegment<double> Clean(int row) => new(cleaned, row * given.Length, given.Length);
        double Change(int row)
        {
            data.CopyRow(row, given);
            double total = 0;
            for (int j = 0; j < given.Length; j++)
                total += Math.Pow(given[j] - cleaned[row * given.Length + j], 2);
            return total;
        }

        var gallery = Markup.Of($"<div class=\"pictures\">");
        foreach (int row in Enumerable.Range(0, data.Count).OrderByDescending(Change).Take(MostSamples))
        {
            data.CopyRow(row, given);
            (double low, double high) = (given.Min(), given.Max());
            double[] error = [.. given.Zip(Clean(row), (value, clean) => value - clean)];
            gallery.Add($"<figure>{Picture(given, low, high, "as given")}{Picture(Clean(row), low, high, "clean")}");
            gallery.Add($"{Picture(error, (low - high) / 2, (high - low) / 2, "error")}");
            gallery.Add($"<figcaption>row {row + 1}: {data.Labels[row]}</figcaption></figure>");
        }

        page.Section(
            heading,
            $"As given, clean, and the error, where mid grey is none. These changed the most.",
            gallery.Add($"</div>"),
            wide: true);
    }

    public Markup Sample(Dataset data, int row)
    {
        double[] values = new double[data.FeatureCount];
        data.CopyRow(row, values);
        return Picture(values, values.Min(), values.Max(), $"row {row + 1}");
    }

    private Markup Picture(ReadOnlySpan<double> values, double black, double white, string name)
    {
        string png = Convert.ToBase64String(PngWriter.Encode(values, shape, black, white));
        return Markup.Of($"<img alt=\"{name}\" title=\"{name}\" src=\"data:image/png;base64,{png}\">");
    }
}
