using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// The N scaled samples, and one more row for a mean that the scaling leaves in. Sparse samples stay sparse: only a
/// feature that all of them store is centred, and that is the only kind whose mean can dwarf its spread.
/// </summary>
internal sealed class SpanningRows(Problem problem)
{
    private readonly SparseMatrix _sparse = new();
    private Matrix _dense;
    private Matrix _gram;
    private Scaler? _filledBy;

    /// <summary>Scratch for weights on these rows.</summary>
    public Matrix Weights { get; private set; }

    private int Count => problem.SampleCount + 1;

    /// <summary>The rows that can always be lifted to features at a time.</summary>
    public static int RowsAtOnce(Problem problem) => Math.Max(problem.ClassCount, 32);

    public void Layout(Workspace workspace, int liftedRows = 0)
    {
        _filledBy = null;
        Weights = workspace.TakeMatrix(Math.Max(liftedRows, RowsAtOnce(problem)), Count);
        if (problem.IsSparse)
            _sparse.Layout(workspace, Count, (long)problem.SparseEntries + problem.FeatureCount);
        else
            _dense = workspace.TakeMatrix(Count, problem.FeatureCount);
    }

    /// <summary>The upper triangle of the rows' inner products.</summary>
    public void Gram(Scaler scaler, Matrix gram)
    {
        Fill(scaler);
        _gram = gram;
        Team team = problem.Algebra.Team;
        if (problem.IsSparse)
        {
            team.Run(
                team.PartsFor(Tuning.OperationsPerElement * problem.SparseEntries * Count),
                this, static (self, part) => self.SparseGram(part));
        }
        else
        {
            problem.Algebra.Gram(_dense, gram);
        }
    }

    /// <summary>features = weights · rows.</summary>
    public void Expand(Scaler scaler, Matrix weights, Matrix features)
    {
        Fill(scaler);
        if (!problem.IsSparse)
        {
            problem.Algebra.Multiply(weights, _dense, features);
            return;
        }

        features.Clear();
        for (int k = 0; k < weights.Rows; k++)
        {
            for (int i = 0; i < Count; i++)
                SparseRows.AddScaled(features[k], weights[k, i], _sparse.ColumnsOf(i), _sparse.ValuesOf(i));
        }
    }

    public RowBasis ForModel(Scaler scaler)
    {
        Fill(scaler);
        if (!problem.IsSparse)
            return new(Count, _dense.ToArray(), [], []);
        int entries = _sparse.Starts[Count];
        return new(
            Count, _sparse.Values.Span[..entries].ToArray(),
            _sparse.Starts.Span.ToArray(), _sparse.Columns.Span[..entries].ToArray());
    }

    private void Fill(Scaler scaler)
    {
        if (_filledBy == scaler)
            return;
        _filledBy = scaler;
        if (problem.IsSparse)
        {
            FillSparse(scaler);
            return;
        }

        for (int i = 0; i < problem.SampleCount; i++)
            scaler.Apply(i, _dense[i]);
        problem.Kernels.Scale(_dense[Count - 1], scaler.Kind == Scaling.None ? 1 : 0, scaler.Mean.Span);
    }

    [MethodImpl(Tuning.Hot)]
    private void FillSparse(Scaler scaler)
    {
        int next = 0;
        for (int i = 0; i < problem.SampleCount; i++)
        {
            _sparse.Starts[i] = next;
            ReadOnlySpan<int> columns = scaler.Values.ColumnsOf(i);
            ReadOnlySpan<double> values = scaler.Values.Stored(i, problem.RowBuffers[0]);
            double factor = scaler.Factor(i);
            for (int entry = 0; entry < columns.Length; entry++, next++)
            {
                int j = _sparse.Columns[next] = columns[entry];
                double centre = scaler.Values.StoredCounts[j] == problem.SampleCount ? scaler.Mean[j] : 0;
                _sparse.Values[next] = (factor * values[entry] - centre) * scaler.Scale[j];
            }
        }

        _sparse.Starts[problem.SampleCount] = next;
        if (scaler.Kind == Scaling.None)
        {
            for (int j = 0; j < problem.FeatureCount; j++)
            {
                if (scaler.Mean[j] != 0)
                {
                    _sparse.Columns[next] = j;
                    _sparse.Values[next++] = scaler.Mean[j];
                }
            }
        }

        _sparse.Starts[Count] = next;
    }

    [MethodImpl(Tuning.Hot)]
    private void SparseGram(Part part)
    {
        // Rows are dealt out in turn, because the first have the most to do.
        Span<double> scattered = problem.RowBuffers[part.Index];
        scattered.Clear();
        for (int i = part.Index; i < Count; i += part.Count)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            SparseRows.AddScaled(scattered, 1, _sparse.ColumnsOf(i), _sparse.ValuesOf(i));
            for (int j = i; j < Count; j++)
                _gram[i, j] = SparseRows.Dot(_sparse.ColumnsOf(j), _sparse.ValuesOf(j), scattered);
            foreach (int column in _sparse.ColumnsOf(i))
                scattered[column] = 0;
        }
    }
}
