using System.Collections.Immutable;
using RfddlFast.Model;

namespace RfddlFast;

/// <summary>
/// A linear model's scores are <c>Bias[j] + Weights[j] · u</c>. Here u is the sample, after signed square roots if the
/// model <see cref="DirectSummary.UsesRoots"/>, and divided by its length if its scaling is <see cref="Scaling.UnitNorm"/>.
/// Features that the model ignores count as 0.
/// </summary>
public sealed class LinearWeights
{
    internal LinearWeights(Chain chain)
    {
        (SampleView view, FeatureScaling scaling, _, Head head) = chain;
        bool isFolded = scaling.Kind == Scaling.UnitNorm;
        IEnumerable<int> features = Enumerable.Range(0, head.FeatureCount);
        double Weight(int j, int feature) =>
            head.Weights[feature * head.ClassCount + j] * (isFolded ? 1 : scaling.Scale[feature]);
        double OfMean(int j) => isFolded ? 0 : features.Sum(feature => Weight(j, feature) * scaling.Mean[feature]);

        ImmutableArray<double> WeightsOf(int j)
        {
            double[] weights = new double[chain.InputCount];
            foreach (int feature in features)
                weights[view is ColumnsView some ? some.Columns[feature] : feature] = Weight(j, feature);
            return [.. weights];
        }

        Weights = [.. head.Bias.Select((_, j) => WeightsOf(j))];
        Bias = [.. head.Bias.Select((bias, j) => bias - OfMean(j))];
    }

    /// <summary>For each of the model's labels, a weight for each feature.</summary>
    public ImmutableArray<ImmutableArray<double>> Weights { get; }

    /// <summary>One for each of the model's labels.</summary>
    public ImmutableArray<double> Bias { get; }
}
