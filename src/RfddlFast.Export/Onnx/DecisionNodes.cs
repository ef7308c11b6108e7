using RfddlFast.Export.Source;

namespace RfddlFast.Export.Onnx;

/// <summary>The nodes that choose each row's class, as a place among the labels.</summary>
internal static class DecisionNodes
{
    public static string Add(Graph graph, Blueprint model, string scores, string probabilities)
    {
        int classes = model.Classes.Length;
        if (model.Decision is not { } policy)
            return graph.Place("ArgMax", scores);
        if (policy is not { ClassIndex: int place, Threshold: float threshold })
        {
            string costs = graph.Doubles("costs", [.. policy.Costs], classes, classes);
            return graph.Place("ArgMin", graph.Apply("MatMul", graph.Cast(probabilities, Element.Double), costs));
        }

        string chosen = graph.Integers("chosen", place);
        string own = graph.Reshape(graph.Gather(probabilities, chosen, axis: 1), -1);
        double[] bar = new double[classes];
        bar[place] = double.NegativeInfinity;
        string other = graph.Place("ArgMax", graph.Apply("Add", scores, graph.Doubles("bar", bar, classes)));
        return graph.Apply("Where", graph.Apply("Less", own, graph.Floats("threshold", [threshold])), other, chosen);
    }
}
