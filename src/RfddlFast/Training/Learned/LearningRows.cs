using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The scaled samples as floats, in units in which a typical feature has variance 1.</summary>
internal sealed unsafe class LearningRows(Problem problem)
{
    private readonly Moments _moments = new(problem);

    public Scaler Scaler { get; private set; } = null!;

    public FloatMatrix Values { get; private set; }

    /// <summary>What the scaler's features are multiplied by.</summary>
    public double Factor { get; private set; }

    public double DeviationOf(int feature) => Math.Sqrt(_moments.Variance(feature));

    public void Layout(Workspace workspace)
    {
        int width = Aligned.RoundUp(problem.FeatureCount, Aligned.Slack);
        float* first = workspace.Take<float>((long)problem.SampleCount * width).First;
        Values = new(first, problem.SampleCount, problem.FeatureCount, width);
        _moments.Layout(workspace, problem.FeatureCount);
    }

    [MethodImpl(Tuning.Hot)]
    public void Fill(Scaler scaler)
    {
        // The scaler gives a mean squared norm of 1, over the features that vary.
        Scaler = scaler;
        Factor = Math.Sqrt(problem.FeatureCount - scaler.Values.Reach.Span.Count(0));

        Span<double> row = problem.RowBuffers[0];
        _moments.Begin(problem.SampleCount);
        for (int i = 0; i < problem.SampleCount; i++)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            scaler.Apply(i, row);
            problem.Kernels.Scale(row, Factor, row);
            _moments.Add(row);
            var floats = new Span<float>(Values[i], Values.Width);
            for (int j = 0; j < row.Length; j++)
                floats[j] = (float)row[j];
            floats[row.Length..].Clear();
        }
    }
}
