using RfddlFast.Cli.Charts;

namespace RfddlFast.Cli.Reports;

/// <summary>The atoms that a model learned from patches: as small pictures, or as lines for signals.</summary>
internal static class AtomSections
{
    private const int Across = 60, Down = 44, Margin = 5;

    private static readonly string[] ChannelColours =
        [Colours.Ink, Colours.Alert, "#3c8d5a", "#8659a8", "#b8901c", "#2a9aa8", "#c2558b", Colours.Faint];

    public static void AddTo(Page page, RfddlModel<string> model)
    {
        if (model.PatchAtoms.IsEmpty)
            return;
        if (model.PatchAtoms[0].Shape.Kind == SampleKind.Signal)
            AddSignals(page, model);
        else
            AddPictures(page, model);
    }

    private static void AddPictures(Page page, RfddlModel<string> model)
    {
        SampleShape shape = model.PatchAtoms[0].Shape;
        bool isTransposed = model.GetImageShape() is { IsColumnMajor: true };
        var gallery = Markup.Of($"<div class=\"patches\">");
        foreach ((int index, PatchAtom atom) in model.PatchAtoms.Index())
            gallery.Add($"{Picture(atom, isTransposed, $"atom {index + 1}")}");

        string channels = shape.Channels is 1 or 3 ? "" : $" Each shows the strongest of its {shape.Channels} channels.";
        string learned = $"{model.PatchAtoms.Length} patterns of {shape.Width} × {shape.Height} pixels, learned without labels.";
        page.Section(
            "Atoms",
            $"{learned} A picture is described by how strongly each appears, and where. Mid grey is zero.{channels}",
            gallery.Add($"</div>"),
            wide: true);
    }

    private static Markup Picture(PatchAtom atom, bool isTransposed, string name)
    {
        (int width, int height, int channels) = (atom.Shape.Width, atom.Shape.Height, atom.Shape.Channels);
        int[] shown = channels == 3 ? [0, 1, 2] : [ByStrength(atom).First()];
        double[] values =
        [
            .. from y in Enumerable.Range(0, height)
               from x in Enumerable.Range(0, width)
               from channel in shown
               let pixel = isTransposed ? (x * width) + y : (y * width) + x
               select (double)atom.Weights[(pixel * channels) + channel],
        ];
        double reach = values.Max(Math.Abs);
        return new Pictures(new(width, height) { IsColour = channels == 3 }).Picture(values, -reach, reach, name);
    }

    private static void AddSignals(Page page, RfddlModel<string> model)
    {
        SampleShape shape = model.PatchAtoms[0].Shape;
        var gallery = new Markup();
        foreach (IGrouping<int, PatchAtom> scale in model.PatchAtoms.GroupBy(atom => atom.Dilation))
        {
            int span = ((shape.Length - 1) * scale.Key) + 1;
            gallery.Add($"<figure class=\"taps\"><figcaption>dilation {scale.Key}, across {span} values</figcaption>");
            gallery.Add($"<div class=\"patches\">");
            foreach ((int index, PatchAtom atom) in scale.Index())
                gallery.Add($"{Lines(atom).ToElement("atom", $"atom {index + 1} at dilation {scale.Key}")}");
            gallery.Add($"</div></figure>");
        }

        string channels = shape.Channels == 1 ? ""
            : shape.Channels <= ChannelColours.Length ? " Each channel has a colour."
            : $" Each shows the {ChannelColours.Length} strongest of its {shape.Channels} channels.";
        string learned = $"{model.PatchAtoms.Length} patterns of {shape.Length} taps, learned without labels.";
        page.Section(
            "Atoms",
            $"{learned} The dilation is the step between taps, so later rows see slower changes.{channels}",
            gallery,
            wide: true);
    }

    private static Svg Lines(PatchAtom atom)
    {
        var chart = new Svg(Across, Down);
        double reach = Math.Max(atom.Weights.Max(Math.Abs), float.Epsilon);
        double step = (Across - (2.0 * Margin)) / (atom.Shape.Length - 1);
        (double, double) Point(float weight, int tap) =>
            (Margin + (tap * step), (Down / 2.0) - (weight / reach * ((Down / 2.0) - Margin)));

        chart.Line(Pen.Grid, (0, Down / 2.0), (Across, Down / 2.0));
        IEnumerable<int> strongest = ByStrength(atom).Take(ChannelColours.Length);
        foreach ((int place, int channel) in strongest.Order().Index())
            chart.Line(new(ChannelColours[place], atom.Shape.Channels == 1 ? 1.5 : 1), Channel(atom, channel).Select(Point));
        return chart;
    }

    private static IEnumerable<int> ByStrength(PatchAtom atom) =>
        Enumerable.Range(0, atom.Shape.Channels).OrderByDescending(channel => Channel(atom, channel).Max(Math.Abs));

    private static IEnumerable<float> Channel(PatchAtom atom, int channel) =>
        atom.Weights.Where((_, index) => index % atom.Shape.Channels == channel);
}
