using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Learns a bank of filters from a sample of patches, with no labels: a dictionary in which one atom, with either sign, codes
/// each whitened patch. The whitening is folded into the atoms.
/// </summary>
internal sealed class FilterLearner(Problem problem)
{
    private const int Rounds = 10;
    private const double WhiteningFloor = 0.1;

    // As a share of the responses' root mean square.
    private const double Threshold = 0.5;

    private Matrix _whitened;
    private Matrix _responses;
    private Matrix _covariance;
    private Matrix _axes;
    private Matrix _whitening;
    private Matrix _atoms;
    private Matrix _filters;
    private Buffer<double> _variances;
    private Buffer<double> _eigenScratch;
    private Buffer<double> _norms;
    private Buffer<int> _strong;

    public void Layout(Workspace workspace, int patches, int taps, int atoms)
    {
        _whitened = workspace.TakeMatrix(patches, taps);
        _responses = workspace.TakeMatrix(Math.Min(patches, Tuning.PatchBlockRows), atoms);
        _covariance = workspace.TakeMatrix(taps, taps);
        _axes = workspace.TakeMatrix(taps, taps);
        _whitening = workspace.TakeMatrix(taps, taps);
        _atoms = workspace.TakeMatrix(atoms, taps);
        _filters = workspace.TakeMatrix(atoms, taps);
        _variances = workspace.Take<double>(taps);
        _eigenScratch = workspace.Take<double>(problem.Algebra.EigenScratch(taps));
        _norms = workspace.Take<double>(patches);
        _strong = workspace.Take<int>(patches);
    }

    /// <summary>The patches, one in each row, must have lost their means. They are used up.</summary>
    [MethodImpl(Tuning.Hot)]
    public FilterBank Learn(Matrix patches, double floor)
    {
        for (int i = 0; i < patches.Rows; i++)
        {
            double variance = problem.Kernels.SumOfSquares(patches[i]) / patches.Columns;
            problem.Kernels.Scale(patches[i], 1 / Math.Sqrt(variance + floor), patches[i]);
        }

        Whiten(patches);
        if (!PickFirstAtoms())
            return new(new float[_filters.Rows * _filters.Columns], (float)floor, Threshold: 0);
        for (int round = 0; round < Rounds; round++)
            Improve();
        problem.Algebra.Multiply(_atoms, _whitening, _filters);
        return new(Array.ConvertAll(_filters.ToArray(), weight => (float)weight), (float)floor, (float)(Threshold * Spread()));
    }

    /// <summary>The first of the responses that tie for the strongest.</summary>
    [MethodImpl(Tuning.Inline)]
    private static int Strongest(ReadOnlySpan<double> responses)
    {
        double largest = 0;
        foreach (double response in responses)
            largest = double.MaxNative(largest, Math.Abs(response));
        int first = 0;
        while (Math.Abs(responses[first]) < (1 - Ties.Width) * largest)
            first++;
        return first;
    }

    private void Whiten(Matrix patches)
    {
        problem.Algebra.Gram(patches.T, _covariance, 1.0 / patches.Rows);
        _covariance.Mirror();
        _covariance.CopyTo(_axes);
        problem.Algebra.Decompose(_axes, _variances, _eigenScratch, "the patches' covariance");
        for (int k = 0; k < _axes.Rows; k++)
            problem.Kernels.Scale(_axes[k], Math.Pow(_variances[k] + WhiteningFloor, -0.25), _axes[k]);
        problem.Algebra.Multiply(_axes.T, _axes, _whitening);
        problem.Algebra.Multiply(patches, _whitening, _whitened);
    }

    /// <summary>Evenly spaced ones among the patches that are stronger than usual. False if all patches are flat.</summary>
    [MethodImpl(Tuning.Hot)]
    private bool PickFirstAtoms()
    {
        for (int i = 0; i < _norms.Length; i++)
            _norms[i] = problem.Kernels.Norm(_whitened[i]);
        double least = Math.Max(0.999 * Centring.Mean(_norms.Span), 1e-6);
        int count = 0;
        for (int i = 0; i < _norms.Length; i++)
        {
            if (_norms[i] > least)
                _strong[count++] = i;
        }

        for (int k = 0; k < _atoms.Rows && count > 0; k++)
        {
            int patch = _strong[k * count / _atoms.Rows];
            problem.Kernels.Scale(_atoms[k], 1 / _norms[patch], _whitened[patch]);
        }

        return count > 0;
    }

    /// <summary>Each atom gains the patches that it codes, weighted by their codes, and is brought back to length 1.</summary>
    [MethodImpl(Tuning.Hot)]
    private void Improve()
    {
        Matrix moved = _filters;
        _atoms.CopyTo(moved);
        for (int start = 0; start < _whitened.Rows; start += _responses.Rows)
        {
            Matrix block = _whitened.RowRange(start, Math.Min(_responses.Rows, _whitened.Rows - start));
            problem.Algebra.Multiply(block, _atoms.T, _responses.RowRange(0, block.Rows));
            for (int i = 0; i < block.Rows; i++)
            {
                int atom = Strongest(_responses[i]);
                problem.Kernels.AddScaled(moved[atom], _responses[i, atom], block[i]);
            }
        }

        for (int k = 0; k < _atoms.Rows; k++)
            problem.Kernels.Scale(_atoms[k], 1 / problem.Kernels.Norm(moved[k]), moved[k]);
    }

    /// <summary>The root mean square of the patches' responses.</summary>
    private double Spread()
    {
        Matrix images = _atoms;
        problem.Algebra.Multiply(_filters, _covariance, images);
        double total = 0;
        for (int k = 0; k < images.Rows; k++)
            total += problem.Kernels.Dot(images[k], _filters[k]);
        return Math.Sqrt(Math.Max(0, total) / images.Rows);
    }
}
