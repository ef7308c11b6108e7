using System.Collections.Immutable;
using RfddlFast.Cli.Charts;

namespace RfddlFast.Cli.Reports;

/// <summary>Samples and atoms as embedded pictures.</summary>
internal sealed class Pictures(ImageShape shape)
{
    private const int MostAtoms = 64,
        AtomsAcrossPhone = 5,
        MostSamples = 15;

    // A smaller share of a picture's range leaves its error an even grey.
    private const double VisibleChange = 0.01;

    public void AddAtoms(Page page, RfddlModel<string> model)
    {
        double[] atoms = new double[model.AtomCount * model.FeatureCount];
        model.GetAtoms(atoms);
        (string? Label, int[] Atoms)[] groups = ChooseAtoms(model);
        var gallery = Markup.Of($"<div class=\"pictures atoms\">");
        foreach ((string? label, int[] shown) in groups)
        {
            gallery.Add($"<figure>");
            if (label is not null)
                gallery.Add($"<figcaption>class {label}</figcaption>");
            foreach (int k in shown)
            {
                double[] atom = atoms[(k * model.FeatureCount)..((k + 1) * model.FeatureCount)];
                double reach = atom.Max(Math.Abs);
                gallery.Add($"{Picture(atom, -reach, reach, $"atom {k + 1}")}");
            }

            gallery.Add($"</figure>");
        }

        int count = groups.Sum(group => group.Atoms.Length);
        string order = model.AtomLabels.IsEmpty ? ". This model's file does not record their classes" : ", by class";
        page.Section(
            "Atoms",
            $"{count} of the dictionary's {model.AtomCount} clean atoms{order}. Mid grey is the mean sample.",
            gallery.Add($"</div>"),
            wide: true);
    }

    /// <summary>The samples that <paramref name="method"/> changes most, each beside its clean form and the difference.</summary>
    public void AddRecovery(Page page, string heading, string method, Dataset data, double[] cleaned)
    {
        double[] given = new double[data.FeatureCount];
        ArraySegment<double> Clean(int row) => new(cleaned, row * given.Length, given.Length);
        List<(int Row, double Change)> changed = [];
        for (int row = 0; row < data.Count; row++)
        {
            data.CopyRow(row, given);
            if (DiffersVisibly(given, Clean(row)))
                changed.Add((row, given.Zip(Clean(row), (value, clean) => Math.Pow(value - clean, 2)).Sum()));
        }

        if (changed.Count == 0)
        {
            page.Section(
                heading,
                $"{method} removed nothing: no pixel changed by more than {100 * VisibleChange:F0} % of its picture's range.",
                wide: true);
            return;
        }

        var gallery = Markup.Of($"<div class=\"pictures\">");
        foreach ((int row, _) in changed.OrderByDescending(each => each.Change).Take(MostSamples))
        {
            data.CopyRow(row, given);
            (double low, double high) = (given.Min(), given.Max());
            double[] error = [.. given.Zip(Clean(row), (value, clean) => value - clean)];
            gallery.Add($"<figure>{Picture(given, low, high, "as given")}{Picture(Clean(row), low, high, "clean")}");
            gallery.Add($"{Picture(error, (low - high) / 2, (high - low) / 2, "error")}");
            gallery.Add($"<figcaption>row {row + 1}: {data.Labels[row]}</figcaption></figure>");
        }

        string which = changed.Count > MostSamples ? "These changed the most." : "No other sample changed visibly.";
        page.Section(
            heading,
            $"As given, clean, and the error, where mid grey is none. {which}",
            gallery.Add($"</div>"),
            wide: true);
    }

    public Markup Sample(Dataset data, int row)
    {
        double[] values = new double[data.FeatureCount];
        data.CopyRow(row, values);
        return Picture(values, values.Min(), values.Max(), $"row {row + 1}");
    }

    /// <summary>Evenly spaced atoms of each class, or of one group without a label if the model has no atom labels.</summary>
    private static (string? Label, int[] Atoms)[] ChooseAtoms(RfddlModel<string> model)
    {
        ImmutableArray<string> labels = model.AtomLabels;
        IEnumerable<int> all = Enumerable.Range(0, model.AtomCount);
        if (labels.IsEmpty)
            return [(null, Spaced([.. all], MostAtoms))];

        ILookup<string, int> byClass = all.ToLookup(k => labels[k]);
        string[] classes = Spaced([.. model.Labels], MostAtoms);
        int each = MostAtoms / classes.Length;
        if (each > AtomsAcrossPhone)
            each -= each % AtomsAcrossPhone;
        return [.. classes.Select(label => (label, Spaced([.. byClass[label]], each)))];
    }

    private static T[] Spaced<T>(T[] items, int most)
    {
        int count = Math.Min(most, items.Length);
        return [.. Enumerable.Range(0, count).Select(i => items[(long)i * items.Length / count])];
    }

    private static bool DiffersVisibly(double[] given, ArraySegment<double> clean)
    {
        // A picture of one shade has no range, so its brightness stands in.
        double range = given.Max() - given.Min();
        double limit = VisibleChange * (range > 0 ? range : Math.Max(1, Math.Abs(given[0])));
        return given.Zip(clean, (value, cleaned) => Math.Abs(value - cleaned)).Any(change => change > limit);
    }

    public Markup Picture(ReadOnlySpan<double> values, double black, double white, string name)
    {
        string png = Convert.ToBase64String(SampleWriter.EncodePng(values, shape, black, white));
        return Markup.Of($"<img alt=\"{name}\" title=\"{name}\" src=\"data:image/png;base64,{png}\">");
    }
}
