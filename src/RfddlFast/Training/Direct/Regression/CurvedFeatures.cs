using System.Runtime.InteropServices;
using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// A sample's similarities to the anchors. When every sample is an anchor, the regression is kernel ridge regression.
/// Otherwise they are whitened by the Cholesky factor of the anchors' own similarities, which is Nyström's method.
/// </summary>
internal sealed class CurvedFeatures : Features
{
    // Whitening a Gram matrix magnifies its rounding by the inverse square of the factor's least pivot.
    private const double LeastSafePivot = 1e-2;

    private readonly Problem _problem;
    private readonly Anchors _anchors;
    private readonly AnchorComparison _comparison;
    private Matrix _factor;
    private Buffer<double> _meanDistances;
    private Buffer<double> _meanSimilarities;
    private Buffer<int> _firstTwins;
    private Buffer<int> _twinCounts;
    private double _rate;
    private bool _whitensFirst;

    public CurvedFeatures(Problem problem)
    {
        _problem = problem;
        _anchors = new(problem);
        _comparison = new(problem, _anchors);
    }

    public override int Count => _anchors.Count;

    public override bool IsDual => Count == Cohort.Count;

    public override bool WhitensFirst => _whitensFirst;

    /// <summary>The cohort's rows that are anchors, rising.</summary>
    public ReadOnlySpan<int> AnchorRows => _anchors.Rows;

    public bool IsAnchor(int row) => _anchors.Rows.BinarySearch(row) >= 0;

    private Kernel Kernel => Candidate.Kernel!.Value;

    public override void Layout(Workspace workspace, Cohort cohort, int anchorBudget)
    {
        Cohort = cohort;
        _anchors.Layout(workspace, cohort, anchorBudget);
        _comparison.Layout(workspace, IsDual ? 0 : _problem.BlockRows);
        _factor = workspace.TakeMatrix(IsDual ? 0 : Count, Count);
        _meanDistances = workspace.Take<double>(Count);
        _meanSimilarities = workspace.Take<double>(Count);
        _firstTwins = workspace.Take<int>(Count);
        _twinCounts = workspace.Take<int>(Count);
    }

    public override void FormSampleGram(Candidate candidate, Matrix gram) => CompareAnchors(candidate, gram.Corner(Count, Count));

    public override void FromSampleWeights(Matrix sampleWeights, Matrix weights)
    {
        ShareAmongTwins(sampleWeights);
        sampleWeights.TransposeTo(weights);
    }

    public override void Prepare(Candidate candidate)
    {
        CompareAnchors(candidate, _factor);
        AnchorFactor.Form(_problem.Algebra, _factor);
        _whitensFirst = false;
        for (int k = 0; k < Count; k++)
            _whitensFirst |= _factor[k, k] < LeastSafePivot;
    }

    public override void Fill(ReadOnlySpan<int> rows, Matrix block) => _comparison.Run(rows, _rate, _meanSimilarities, block);

    public override void Recentre(ReadOnlySpan<double> mean) => _problem.Kernels.AddScaled(_meanSimilarities.Span, 1, mean);

    public override void Whiten(Matrix columns) => _problem.Algebra.SolveTriangular(_factor.T, columns);

    public override void WhitenGram(Matrix gram) => AnchorFactor.WhitenGram(_problem.Algebra, _factor, gram);

    public override void FromWhitenedWeights(Matrix whitenedWeights, Matrix weights)
    {
        _problem.Algebra.SolveTriangular(_factor, whitenedWeights);
        FromSampleWeights(whitenedWeights, weights);
    }

    public FeatureScaling ScalingForModel() => _anchors.ScalingForModel();

    public Curve CurveForModel()
    {
        float[] means = new float[Count];
        for (int k = 0; k < Count; k++)
            means[k] = Curve.StoredMean(_meanSimilarities[k]);
        return new(Kernel.Metric, _rate, _anchors.BytesForModel(), means);
    }

    /// <summary>What a score with these weights loses because the model's means are rounded. The weights can be huge.</summary>
    public double LostToRounding(ReadOnlySpan<double> weights)
    {
        double lost = 0;
        for (int k = 0; k < Count; k++)
            lost += weights[k] * (Curve.StoredMean(_meanSimilarities[k]) - _meanSimilarities[k]);
        return lost;
    }

    [MethodImpl(Tuning.Hot)]
    private void CompareAnchors(Candidate candidate, Matrix similarities)
    {
        Candidate = candidate;
        _anchors.Place(candidate.Scaler, Kernel.Metric, similarities);
        double[] weights = Cohort.WeightsOf(_anchors.Rows);
        Centring.MeanRow(_problem.Kernels, similarities, _meanDistances.Span, weights);
        double meanDistance = Centring.Mean(_meanDistances.Span, weights);
        _rate = Kernel.Steepness / (meanDistance > 0 ? meanDistance : 1);
        for (int k = 0; k < Count; k++)
        {
            _firstTwins[k] = MemoryMarshal.Cast<double, long>(similarities[k]).IndexOf(0);
            _problem.Kernels.ToSimilarities(similarities[k], _rate);
        }

        Centring.MeanRow(_problem.Kernels, similarities, _meanSimilarities.Span, weights);
    }

    /// <summary>Equal anchors with different labels get huge weights that cancel, which float32 would not survive.</summary>
    private void ShareAmongTwins(Matrix weights)
    {
        _twinCounts.Span.Clear();
        for (int k = 0; k < Count; k++)
        {
            _twinCounts[_firstTwins[k]]++;
            if (_firstTwins[k] != k)
                _problem.Kernels.AddScaled(weights[_firstTwins[k]], 1, weights[k]);
        }

        // Backwards, so that a first twin still holds the sum when the others take their shares.
        for (int k = Count - 1; k >= 0; k--)
            _problem.Kernels.Scale(weights[k], 1.0 / _twinCounts[_firstTwins[k]], weights[_firstTwins[k]]);
    }
}
