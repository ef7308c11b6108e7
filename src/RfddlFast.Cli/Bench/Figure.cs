namespace RfddlFast.Cli.Bench;

/// <summary>One measured number of one SIMD path, named as the table and the page show it.</summary>
internal sealed record Figure(string Name, string Unit, double Value)
{
    public const string Rate = "GFLOP/s";

    public string Text =>
        Value.ToString(
            Value >= 100 ? "F0"
                : Value >= 10 ? "F1"
                : "F2",
            System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>Each limit of the machine follows the figures that it bounds.</summary>
    public static IEnumerable<Figure> AllOf(PathResult path)
    {
        foreach (PredictionResult each in path.Prediction)
        {
            string shape = $"{each.Classes} x {each.Features}";
            yield return new($"label, {shape}", "ns", each.LabelNs);
            yield return new($"probabilities, {shape}", "ns", each.ProbabilitiesNs);
            yield return new($"limit: weight read, {shape}", "ns", each.WeightReadNs);
        }

        foreach (CurvedResult each in path.Curved ?? [])
        {
            string shape = $"{each.Anchors} anchors x {each.Features}";
            yield return new($"curved label, {shape}", "ns", each.LabelNs);
            yield return new($"limit: model read, {shape}", "ns", each.ModelReadNs);
        }

        foreach (BackendResult backend in path.Backends)
            yield return new($"dgemm, {backend.Backend}", Rate, backend.DgemmGflops);
        yield return new("limit: peak FMA", Rate, path.PeakFmaGflops);
        foreach (BackendResult backend in path.Backends)
        {
            foreach (TrainingResult each in backend.Training)
                yield return new($"training, {each.Samples} x {each.Features}, {backend.Backend}", "ms", each.Milliseconds);
        }
    }
}
