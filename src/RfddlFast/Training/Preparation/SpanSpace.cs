using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// For N &lt; n: every atom and error lies in the samples' span. With XXᵀ = VΛVᵀ, training works on the coordinates VΛ^½,
/// and its results are lifted by Λ^-½VᵀX. Centring frees one coordinate, which takes what is left of an unscaled mean.
/// </summary>
internal sealed class SpanSpace(Problem problem, Scaler scaler, SpanningRows spanning) : SampleSpace(problem, scaler)
{
    // Eigenvalues under this share of the largest are rounding noise.
    private const double Noise = 1e-13;

    // (N + 1)²: the Gram matrix of the spanning rows, then each coordinate's weights on them.
    private Matrix _lift;
    private Matrix _coordinates;
    private Buffer<double> _alongMean;
    private double _meanSquare;

    protected override Matrix Spectrum => _lift.Slice(0, 0, Count, Count);

    private int Count => Problem.SampleCount;

    public override void Layout(Workspace workspace)
    {
        base.Layout(workspace);
        _lift = workspace.TakeMatrix(Count + 1, Count + 1);
        _coordinates = workspace.TakeMatrix(Count, Count);
        _alongMean = workspace.Take<double>(Count);
    }

    [MethodImpl(Tuning.Hot)]
    public override void FormGram()
    {
        spanning.Gram(Scaler, _lift);
        _lift.Mirror();
        _lift[Count][..Count].CopyTo(_alongMean.Span);
        _meanSquare = _lift[Count, Count];
        Centring.Centre(_alongMean.Span);

        // Sparse rows are stored uncentred, so their Gram matrix is centred instead.
        Centring.CentreGram(Problem.Kernels, Spectrum, _coordinates[0]);
    }

    public override Matrix Block(int start) => _coordinates.RowRange(start, RowsInBlock(start));

    public override ReadOnlySpan<double> Row(int row, Span<double> buffer) => _coordinates[row];

    public override Matrix ToPrincipal(Matrix rows, Matrix buffer) => rows;

    public override Matrix ToFeatures(Matrix rows, Matrix buffer)
    {
        buffer = buffer.RowRange(0, rows.Rows);
        spanning.Expand(Scaler, Lift(rows), buffer);
        return buffer;
    }

    public override double[] ForModel(Matrix rows) => Lift(rows).ToArray();

    public override RowBasis BasisForModel() => spanning.ForModel(Scaler);

    [MethodImpl(Tuning.Hot)]
    protected override void FindCoordinates()
    {
        Span<double> values = Eigenvalues.Span;
        int least = 0, greatest = 0;
        for (int j = 1; j < Count; j++)
        {
            if (values[j] < values[least])
                least = j;
            if (values[j] > values[greatest])
                greatest = j;
        }

        double floor = Math.Max(Noise * values[greatest], values[least]);
        Matrix vectors = Spectrum;
        for (int j = 0; j < Count; j++)
        {
            values[j] = values[j] > floor ? values[j] : 0;
            Centring.Centre(vectors[j]);
            Problem.Kernels.Scale(vectors[j], Math.Sqrt(values[j]), vectors[j]);
        }

        vectors.TransposeTo(_coordinates);
        for (int j = 0; j < Count; j++)
        {
            Problem.Kernels.Scale(vectors[j], FeatureScaling.Reciprocal(values[j]), vectors[j]);
            _lift[j, Count] = 0;
        }

        if (Scaler.Kind == Scaling.None)
            PlaceMean(least);
    }

    protected override void FromPrincipal(Matrix principal, Matrix rows)
    {
        // The coordinates are the principal ones.
    }

    /// <summary>Gives the mean its coordinates in the span, and the free axis to the part of it that lies outside.</summary>
    private void PlaceMean(int freeAxis)
    {
        for (int j = 0; j < Count; j++)
            Offset[j] = Problem.Kernels.Dot(_alongMean.Span, _lift[j]);
        double outside = _meanSquare - Problem.Kernels.SumOfSquares(Offset.Span);
        if (!(outside > Noise * _meanSquare))
            return;
        Span<double> axis = _lift[freeAxis];
        axis[Count] = 1;
        for (int j = 0; j < Count; j++)
            Problem.Kernels.AddScaled(axis, -Offset[j], _lift[j]);
        Offset[freeAxis] = Math.Sqrt(outside);
        Problem.Kernels.Scale(axis, 1 / Offset[freeAxis], axis);
    }

    private Matrix Lift(Matrix rows)
    {
        Matrix weights = spanning.Weights.RowRange(0, rows.Rows);
        Problem.Algebra.Multiply(rows, _lift.RowRange(0, Count), weights);
        return weights;
    }
}
