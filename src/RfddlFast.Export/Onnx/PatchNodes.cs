using RfddlFast.Simd;

namespace RfddlFast.Export.Onnx;

/// <summary>The nodes that turn one picture or signal into the pooled codes of its patches.</summary>
internal static class PatchNodes
{
    public static string Add(Graph graph, PatchView view, string sample)
    {
        SampleShape shape = view.Shape;
        PatchPlan plan = view.Plan;
        string places = shape.ChannelsFirst
            ? graph.Transpose(graph.Reshape(sample, shape.Channels, -1), 1, 0)
            : graph.Reshape(sample, -1, shape.Channels);
        string centred = graph.Apply("Sub", places, graph.Doubles("channel_mean", plan.Mean, plan.Mean.Length));
        string scaled = graph.Apply("Mul", centred, graph.Doubles("channel_scale", plan.Scale, plan.Scale.Length));
        return view is PicturePatches ? OfPicture(graph, view, scaled) : OfSignal(graph, view, scaled);
    }

    private static string OfPicture(Graph graph, PatchView view, string places)
    {
        const int Side = PatchSizes.Side;
        SampleShape shape = view.Shape;
        int across = shape.Width - Side + 1, down = shape.Height - Side + 1;
        string pixels = graph.Reshape(places, shape.Height, shape.Width, shape.Channels);
        string[] shifted =
        [
            .. from y in Enumerable.Range(0, Side)
               from x in Enumerable.Range(0, Side)
               select graph.Slice(pixels, [y, x], [y + down, x + across]),
        ];
        string patches = graph.Reshape(graph.Concat(2, shifted), down * across, -1);
        string codes = Codes(graph, view, view.Plan.Banks[0], Centre(graph, patches));
        string roots = graph.Apply("Sqrt", PoolGrid(graph, codes, across, down, view.Cells));
        return graph.Concat(2, roots, PoolGrid(graph, places, shape.Width, shape.Height, view.Cells));
    }

    private static string OfSignal(Graph graph, PatchView view, string places)
    {
        const int Reach = PatchSizes.Taps / 2;
        int length = view.Shape.Length;
        string tents = Tents(graph, length, view.Cells);
        string steps = graph.Reshape(places, length, 1, -1);
        List<string> pooled = [];
        foreach ((int scale, FilterBank bank) in view.Plan.Banks.Index())
        {
            int dilation = 1 << scale;
            string margins = graph.Integers("pads", Reach * dilation, 0, 0, Reach * dilation, 0, 0);
            string padded = graph.Apply("Pad", [steps, margins], Schema.Attribute("mode", "edge"));
            string[] taps =
            [
                .. from tap in Enumerable.Range(0, PatchSizes.Taps)
                   select graph.Slice(padded, [tap * dilation], [tap * dilation + length]),
            ];
            string patches = graph.Reshape(Centre(graph, graph.Concat(1, taps)), length, -1);
            pooled.Add(graph.Apply("Sqrt", graph.Apply("MatMul", tents, Codes(graph, view, bank, patches))));
            if (scale < view.BankCount - 1)
                steps = graph.Apply("Mul", graph.Apply("Add", steps, taps[Reach + 1]), graph.Number(0.5));
        }

        return graph.Concat(1, [.. pooled, graph.Apply("MatMul", tents, places)]);
    }

    private static string Centre(Graph graph, string patches) =>
        graph.Apply("Sub", patches, graph.Reduce("ReduceMean", patches, 1));

    private static string Codes(Graph graph, PatchView view, FilterBank bank, string patches)
    {
        int size = view.PatchShape.ValueCount, atoms = view.AtomsPerBank;
        float[] columns = [.. Enumerable.Range(0, size * atoms).Select(k => bank.Filters[k % atoms * size + k / atoms])];
        string variance = graph.Reduce("ReduceMean", graph.Apply("Mul", patches, patches), 1);
        string contrast = graph.Apply("Sqrt", graph.Apply("Add", variance, graph.Number(bank.Floor)));
        string products = graph.Apply("MatMul", patches, graph.Widened("filters", columns, size, atoms));
        string responses = graph.Apply("Div", products, contrast);
        string bothWays = graph.Concat(1, responses, graph.Apply("Neg", responses));
        return graph.Apply("Relu", graph.Apply("Sub", bothWays, graph.Number(bank.Threshold)));
    }

    /// <summary>From a row for each place to rows of cells, cells and values.</summary>
    private static string PoolGrid(Graph graph, string places, int across, int down, int cells)
    {
        string rows = graph.Apply("MatMul", Tents(graph, down, cells), graph.Reshape(places, down, -1));
        return graph.Apply("MatMul", Tents(graph, across, cells), graph.Reshape(rows, cells, across, -1));
    }

    /// <summary>Each cell's weight for each place in a line.</summary>
    private static string Tents(Graph graph, int length, int cells)
    {
        List<double> weights = [];
        for (int cell = 0; cell < cells; cell++)
        {
            double Height(int place) => cells == 1 ? 1 : Math.Max(0, 1 - Math.Abs((place + 0.5) * cells / length - 0.5 - cell));
            double total = Enumerable.Range(0, length).Sum(Height);
            weights.AddRange(Enumerable.Range(0, length).Select(place => Height(place) / total));
        }

        return graph.Doubles("tents", [.. weights], cells, length);
    }
}
