using System.Buffers;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>
/// The clean atoms and both schemes' coders, a row for each atom. With a <see cref="Basis"/> their columns are weights on
/// its rows, and otherwise they are features.
/// </summary>
internal sealed record LearnedDictionary(double[] Atoms, double[] EmbeddingCoder, double[] ReconstructionCoder, RowBasis? Basis)
{
    /// <summary>Eq. 38 or Eq. 36 for each sample.</summary>
    public void Encode(Samples samples, FeatureScaling scaling, Scheme scheme, Span<double> codes)
    {
        int features = samples.FeatureCount, width = Basis?.Count ?? features, atoms = Atoms.Length / width;
        double[] rented = ArrayPool<double>.Shared.Rent(features + width);
        double[] coder = scheme == Scheme.Embedding ? EmbeddingCoder : ReconstructionCoder;
        for (int row = 0; row < samples.Count; row++)
            Encode(samples, row, scaling, coder, codes.Slice(row * atoms, atoms), rented);
        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>Each sample drawn with the clean atoms, in its own units.</summary>
    public void Reconstruct(Samples samples, FeatureScaling scaling, Span<double> rows)
    {
        int features = samples.FeatureCount, width = Basis?.Count ?? features, atoms = Atoms.Length / width;
        double[] rented = ArrayPool<double>.Shared.Rent(features + width + atoms);
        Span<double> code = rented.AsSpan(features + width, atoms), mix = rented.AsSpan(features, width);
        for (int row = 0; row < samples.Count; row++)
        {
            double length = Encode(samples, row, scaling, ReconstructionCoder, code, rented);
            mix.Clear();
            for (int k = 0; k < atoms; k++)
                Kernels.Best.AddScaled(mix, code[k], Atoms.AsSpan(k * width, width));
            Span<double> result = rows.Slice(row * features, features);
            ToFeatures(mix, result);
            if (scaling.Kind != Scaling.None)
                FeatureScaling.Undo(result, scaling.Mean, scaling.Scale, scaling.Kind == Scaling.UnitNorm ? length : 1);
            RequireFinite(result, row);
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    public void CopyAtoms(Span<double> atoms, int features)
    {
        int width = Basis?.Count ?? features;
        for (int k = 0; k < Atoms.Length / width; k++)
            ToFeatures(Atoms.AsSpan(k * width, width), atoms.Slice(k * features, features));
    }

    private static void RequireFinite(ReadOnlySpan<double> result, int row)
    {
        if (!double.IsFinite(Kernels.Best.Norm(result)))
            SampleChecks.ThrowTooFar(row);
    }

    /// <summary>Returns the sample's length before scaling.</summary>
    private double Encode(Samples samples, int row, FeatureScaling scaling, double[] coder, Span<double> code, Span<double> scratch)
    {
        Kernels kernels = Kernels.Best;
        Span<double> buffer = scratch[..samples.FeatureCount];
        double length = samples.CheckedNorm(row, buffer, kernels);
        ReadOnlySpan<double> sample = samples.Dense(row, buffer, kernels);
        if (scaling.Kind != Scaling.None)
        {
            double factor = scaling.Kind == Scaling.UnitNorm ? FeatureScaling.Reciprocal(length) : 1;
            kernels.Standardise(buffer, factor, sample, scaling.Mean, scaling.Scale);
            sample = buffer;
        }

        if (Basis is not null)
        {
            Span<double> products = scratch.Slice(buffer.Length, Basis.Count);
            Basis.Project(sample, products);
            sample = products;
        }

        for (int k = 0; k < code.Length; k++)
            code[k] = kernels.Dot(sample, coder.AsSpan(k * sample.Length, sample.Length));
        RequireFinite(code, row);
        return length;
    }

    private void ToFeatures(ReadOnlySpan<double> mix, Span<double> features)
    {
        if (Basis is null)
            mix.CopyTo(features);
        else
            Basis.Expand(mix, features);
    }
}
