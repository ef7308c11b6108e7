using RfddlFast.Export.Source;

namespace RfddlFast.Export.Onnx;

/// <summary>The nodes from samples to their scores: view, scaling, curve and head.</summary>
internal static class ScoreNodes
{
    /// <summary>The distances are those from each anchor or landmark, if the model has any.</summary>
    public static (string Scores, string? Distances) Add(Graph graph, Blueprint model, string samples)
    {
        string features = View(graph, model, samples);
        string? distances = model.Points is { } points ? Distances(graph, points, features) : null;
        string weighed = model.Chain.Curve is { } curve
            ? Similarities(graph, curve, distances!)
            : Standardise(graph, model.HeadScaling, Normalise(graph, model.Chain.Scaling, features));
        Head head = model.Chain.Head;
        string sums = graph.Apply("MatMul", weighed, graph.Widened("weights", head.Weights, head.FeatureCount, head.ClassCount));
        return (graph.Apply("Add", sums, graph.Widened("bias", head.Bias, head.ClassCount)), distances);
    }

    private static string View(Graph graph, Blueprint model, string samples)
    {
        if (model.Patches is { } view)
            return graph.ForEachRow(samples, Element.Double, model.Features, (body, row) => PatchNodes.Add(body, view, row));
        if (model.Columns is { } columns)
            samples = graph.Gather(samples, graph.Integers("columns", [.. columns.Select(column => (long)column)]), axis: 1);
        return model.HasRoots
            ? graph.Apply("Mul", graph.Apply("Sign", samples), graph.Apply("Sqrt", graph.Apply("Abs", samples)))
            : samples;
    }

    private static string Normalise(Graph graph, FeatureScaling scaling, string features)
    {
        if (scaling.Kind != Scaling.UnitNorm)
            return features;
        string length = graph.Apply("Sqrt", graph.Reduce("ReduceSum", graph.Apply("Mul", features, features), 1));
        string divisor = graph.Apply("Max", length, graph.Number(FeatureScaling.Negligible));
        return graph.Apply("Div", features, divisor);
    }

    private static string Standardise(Graph graph, FeatureScaling? scaling, string features)
    {
        if (scaling is null)
            return features;
        string centred = graph.Apply("Sub", features, graph.Doubles("mean", scaling.Mean, 1, scaling.Mean.Length));
        return graph.Apply("Mul", centred, graph.Doubles("scale", scaling.Scale, 1, scaling.Scale.Length));
    }

    private static string Distances(Graph graph, PointSet points, string features)
    {
        // Casting a positive value rounds it down.
        string scaled = Standardise(graph, points.Scaling, Normalise(graph, points.Scaling, features));
        string raised = graph.Apply("Add", scaled, graph.Number(128.5));
        string bytes = graph.Cast(graph.Apply("Clip", raised, graph.Number(1), graph.Number(255)), Element.Byte);
        string plain = graph.Bytes("points", points.Bytes, points.Count, points.Scaling.Mean.Length);
        return points.Metric == Metric.Manhattan
            ? Manhattan(graph, points, bytes, plain)
            : Euclidean(graph, points, bytes, plain);
    }

    /// <summary>Floats hold these whole numbers exactly, up to 65,000 features.</summary>
    private static string Manhattan(Graph graph, PointSet points, string bytes, string plain)
    {
        string anchors = graph.Cast(plain, Element.Float);
        string distances = graph.ForEachRow(
            graph.Cast(bytes, Element.Float),
            Element.Float,
            points.Count,
            (body, row) => body.Reduce("ReduceSum", body.Apply("Abs", body.Apply("Sub", anchors, row)), 1));
        return graph.Cast(distances, Element.Double);
    }

    /// <summary>‖a‖² − 2 a·b + ‖b‖², all in whole numbers, so that nothing is lost as they cancel.</summary>
    private static string Euclidean(Graph graph, PointSet points, string bytes, string plain)
    {
        int features = points.Scaling.Mean.Length;
        string sample = graph.Cast(bytes, Element.Double);
        string columns = graph.Transpose(plain, 1, 0);
        string products = 255L * 255 * features <= int.MaxValue
            ? graph.Cast(graph.Apply("MatMulInteger", bytes, columns), Element.Double)
            : graph.Apply("MatMul", sample, graph.Cast(columns, Element.Double));
        double[] squares = [.. points.Bytes.Chunk(features).Select(point => point.Sum(value => (double)value * value))];
        string own = graph.Reduce("ReduceSum", graph.Apply("Mul", sample, sample), 1);
        string both = graph.Apply("Add", own, graph.Doubles("squares", squares, points.Count));
        return graph.Apply("Sub", both, graph.Apply("Add", products, products));
    }

    private static string Similarities(Graph graph, Curve curve, string distances)
    {
        string halfway = graph.Number(1 / curve.Rate);
        string similarities = graph.Apply("Div", halfway, graph.Apply("Add", distances, halfway));
        return graph.Apply("Sub", similarities, graph.Widened("mean_similarities", curve.MeanSimilarities, curve.AnchorCount));
    }
}
