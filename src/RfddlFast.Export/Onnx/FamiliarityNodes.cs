using System.Numerics;
using RfddlFast.Export.Source;

namespace RfddlFast.Export.Onnx;

/// <summary>
/// The nodes that rank each row's strangeness among that of the held-out training samples. Strangeness is a float, as in the
/// library, so that equal distances tie with those of training.
/// </summary>
internal static class FamiliarityNodes
{
    public static string Add(Graph graph, Blueprint model, string samples, string scores, string? distances)
    {
        FamiliarityScale scale = model.Familiarity!;
        string shift = graph.Widened("prior_shift", scale.PriorShift, scale.PriorShift.Length);
        string given = graph.Place("ArgMax", graph.Apply("Add", scores, shift));
        string strangeness = InLine(graph, ScoreDistance(graph, scale, scores, given));
        if (scale.Guard is { } guard)
        {
            string nearest = distances is null
                ? graph.Floats("zero", [0])
                : InLine(graph, graph.Reduce("ReduceMin", distances, 1));
            string ofScores = OnScale(graph, [.. guard.Scales.Chunk(2).Select(pair => pair[0])], given, strangeness);
            string ofNearest = OnScale(graph, [.. guard.Scales.Chunk(2).Select(pair => pair[1])], given, nearest);
            strangeness = graph.Apply("Relu", graph.Apply("Max", ofScores, ofNearest));
        }

        string share = Rank(graph, scale.HeldOut, strangeness);
        return model.FlatShape is { } shape
            ? graph.Apply("Where", IsFlat(graph, shape, model.FlatReach, samples), graph.Floats("zero", [0]), share)
            : share;
    }

    /// <summary>From a column of doubles to a line of finite floats.</summary>
    private static string InLine(Graph graph, string column) =>
        graph.Reshape(graph.Cast(graph.Apply("Min", column, graph.Number(float.MaxValue)), Element.Float), -1);

    private static string ScoreDistance(Graph graph, FamiliarityScale scale, string scores, string given)
    {
        // A model of one class has no dimensions, which one dimension of zeros stands for.
        int classes = scale.PriorShift.Length, dimensions = Math.Max(1, scale.Dimensions);
        string Matrix(string name, float[] values) =>
            graph.Widened(name, values.Length > 0 ? values : new float[classes], classes, dimensions);
        string whitened = graph.Apply("MatMul", scores, Matrix("whitening", scale.Whitening));
        string away = graph.Apply("Sub", whitened, graph.Gather(Matrix("centres", scale.Centres), given));
        return graph.Reduce("ReduceSum", graph.Apply("Mul", away, away), 1);
    }

    private static string OnScale(Graph graph, DistanceScale[] scales, string given, string distance)
    {
        float[] slopes = Array.ConvertAll(scales, scale => scale.Slope);
        float[] intercepts = Array.ConvertAll(scales, scale => scale.Slope == 0 ? 0 : scale.Intercept);
        string slope = graph.Gather(graph.Floats("slopes", slopes, scales.Length), given);
        string intercept = graph.Gather(graph.Floats("intercepts", intercepts, scales.Length), given);
        return graph.Apply("Add", graph.Apply("Mul", slope, graph.Apply("Sqrt", distance)), intercept);
    }

    /// <summary>Counts the less strange samples by halving. Comparing every row with them all could fill the memory.</summary>
    private static string Rank(Graph graph, float[] heldOut, string strangeness)
    {
        int count = heldOut.Length;

        // Entry k is the k-th sample's, and a probe past the last finds infinity.
        string table = graph.Floats("held_out", [0, .. heldOut, float.PositiveInfinity], count + 2);
        string end = graph.Integers("end", count + 1);
        string below = graph.Integers("none", 0);
        for (int step = 1 << BitOperations.Log2((uint)count); step > 0; step /= 2)
        {
            string probe = graph.Apply("Min", graph.Apply("Add", below, graph.Integers("step", step)), end);
            below = graph.Apply("Where", graph.Apply("Less", graph.Gather(table, probe), strangeness), probe, below);
        }

        string atLeast = graph.Cast(graph.Apply("Sub", end, below), Element.Double);
        return graph.Cast(graph.Apply("Div", atLeast, graph.Number(count + 1)), Element.Float);
    }

    private static string IsFlat(Graph graph, SampleShape shape, double reach, string samples)
    {
        int places = shape.Width * shape.Height;
        string values = shape.ChannelsFirst
            ? graph.Reshape(samples, -1, shape.Channels, places)
            : graph.Reshape(samples, -1, places, shape.Channels);
        string first = graph.Gather(values, graph.Integers("first", 0), axis: shape.ChannelsFirst ? 2 : 1);
        string gaps = graph.Reshape(graph.Apply("Abs", graph.Apply("Sub", values, first)), -1, shape.ValueCount);
        return graph.Reshape(graph.Apply("Less", graph.Reduce("ReduceMax", gaps, 1), graph.Number(reach)), -1);
    }
}
