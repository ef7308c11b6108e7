using RfddlFast.LinearAlgebra;
using RfddlFast.Model;

namespace RfddlFast.Training;

/// <summary>Adds rows to the classes' sums under one chain, and solves for the head that follows.</summary>
internal sealed class SumsAdder(Bench bench, Chain chain)
{
    private const int MostClasses = 4096;

    private readonly HeadFeatures _features = new(chain, bench.Algebra.Path);

    /// <summary>Refuses sums that memory cannot hold, before any is taken.</summary>
    public static void RequireRoom(int[] rows, int features, bool anchorsAreAll)
    {
        double Length(int count) =>
            ClassAccumulator.TakesTriangle(count, features) ? ClassSums.TriangleLength(features) : (double)count * features;
        double held = anchorsAreAll ? 0 : rows.Sum(Length), order = Math.Min(features, rows.Sum());
        double needed = sizeof(double) * (2 * held + 3 * order * order + 16.0 * rows.Length * (rows.Length + features / 4.0));
        bool isIndexable = rows.Length <= MostClasses && (anchorsAreAll || rows.Max(Length) <= Array.MaxLength);
        if (isIndexable && needed < 1 << 26)
            return;
        long free = FreeMemory.Now();
        if (!isIndexable || needed > free)
        {
            string sums = $"Keeping the sums of {rows.Length} classes over {features} features";
            throw Fault.TooLarge(sums, needed, free, (nameof(RfddlOptions.Updatable), false)).ToException();
        }
    }

    /// <summary>While the anchors are all the rows, a class needs only their number and weight.</summary>
    public static ClassSums[] Counted(int classes, int[] classOf, double[] weights)
    {
        ILookup<int, double> byClass = classOf.Zip(weights).ToLookup(pair => pair.First, pair => pair.Second);
        ClassSums Count(int j) => ClassSums.None with { Rows = byClass[j].Count(), Mass = byClass[j].Sum() };
        return [.. Enumerable.Range(0, classes).Select(Count)];
    }

    /// <summary>The moments of the anchors themselves, for when they stop being all the rows.</summary>
    public ClassSums[] OfAnchors(TrainingSums sums)
    {
        ILookup<int, int> anchors = Enumerable.Range(0, sums.PointClasses.Length).ToLookup(k => sums.PointClasses[k]);
        return [.. sums.Classes.Select((_, j) => bench.Briefly(() => Sum([.. anchors[j]])))];

        ClassSums Sum(int[] own)
        {
            if (own.Length == 0)
                return ClassSums.None;
            var accumulator = new ClassAccumulator(bench, ClassSums.None, _features.Count, own.Length);
            foreach (int anchor in own)
            {
                _features.OfAnchor(anchor, accumulator.Next);
                accumulator.Add(sums.AnchorWeights[anchor]);
            }

            return accumulator.Finish();
        }
    }

    public ClassSums[] Add(ClassSums[] before, Samples samples, NewRows added)
    {
        var pinned = new PinnedSamples();
        ILookup<int, int> byClass = added.ByClass();
        return pinned.While<int, ClassSums[]>(
            samples, 0, _ => [.. before.Select((sums, j) => byClass.Contains(j) ? bench.Briefly(() => Sum(sums, j)) : sums)]);

        ClassSums Sum(ClassSums sums, int j)
        {
            var accumulator = new ClassAccumulator(bench, sums, _features.Count, byClass[j].Count());
            foreach (int i in byClass[j])
            {
                bench.Algebra.Cancellation.ThrowIfCancellationRequested();
                _features.OfSample(pinned.View, added.Rows[i], accumulator.Next);
                accumulator.Add(added.Weights[i]);
            }

            return accumulator.Finish();
        }
    }

    public RidgeFit Solve(TrainingSums sums, double ridge)
    {
        var solver = new RidgeSolver(bench, sums.Classes, ridge);
        if (chain.Curve is null)
            return solver.OfMoments(similarities: null);

        Matrix similarities = bench.Matrix(_features.Count, _features.Count);
        for (int k = 0; k < similarities.Rows; k++)
            _features.OfAnchor(k, similarities[k]);
        return sums.AnchorsAreAll
            ? solver.OfAnchors(similarities, sums.PointClasses, sums.AnchorWeights)
            : solver.OfMoments(similarities);
    }
}
