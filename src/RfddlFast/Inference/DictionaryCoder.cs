using System.Buffers;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Encodes and reconstructs samples with a learned dictionary.</summary>
internal readonly struct DictionaryCoder(LearnedDictionary dictionary)
{
    /// <summary>Eq. 38 or Eq. 36 for each sample.</summary>
    public void Encode(Samples samples, FeatureScaling scaling, Scheme scheme, Span<double> codes)
    {
        int features = samples.FeatureCount, width = dictionary.Basis?.Count ?? features;
        int atoms = dictionary.Atoms.Length / width;
        double[] rented = ArrayPool<double>.Shared.Rent(features + width);
        double[] coder = scheme == Scheme.Embedding ? dictionary.EmbeddingCoder : dictionary.ReconstructionCoder;
        for (int row = 0; row < samples.Count; row++)
            Encode(samples, row, scaling, coder, codes.Slice(row * atoms, atoms), rented);
        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>Each sample reconstructed from the clean atoms, in its own units.</summary>
    public void Reconstruct(Samples samples, FeatureScaling scaling, Span<double> rows)
    {
        int features = samples.FeatureCount, width = dictionary.Basis?.Count ?? features;
        int atoms = dictionary.Atoms.Length / width;
        double[] rented = ArrayPool<double>.Shared.Rent(features + width + atoms);
        Span<double> code = rented.AsSpan(features + width, atoms), mix = rented.AsSpan(features, width);
        for (int row = 0; row < samples.Count; row++)
        {
            double length = Encode(samples, row, scaling, dictionary.ReconstructionCoder, code, rented);
            mix.Clear();
            for (int k = 0; k < atoms; k++)
                Kernels.Best.AddScaled(mix, code[k], dictionary.Atoms.AsSpan(k * width, width));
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
        int width = dictionary.Basis?.Count ?? features;
        for (int k = 0; k < dictionary.Atoms.Length / width; k++)
            ToFeatures(dictionary.Atoms.AsSpan(k * width, width), atoms.Slice(k * features, features));
    }

    private static void RequireFinite(ReadOnlySpan<double> result, int row)
    {
        if (!double.IsFinite(Kernels.Best.Norm(result)))
            SampleChecks.ThrowTooFar(row);
    }

    /// <summary>Returns the sample's length before scaling.</summary>
    private double Encode(
        Samples samples, int row, FeatureScaling scaling, double[] coder, Span<double> code, Span<double> scratch)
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

        if (dictionary.Basis is not null)
        {
            Span<double> products = scratch.Slice(buffer.Length, dictionary.Basis.Count);
            dictionary.Basis.Project(sample, products);
            sample = products;
        }

        for (int k = 0; k < code.Length; k++)
            code[k] = kernels.Dot(sample, coder.AsSpan(k * sample.Length, sample.Length));
        RequireFinite(code, row);
        return length;
    }

    private void ToFeatures(ReadOnlySpan<double> mix, Span<double> features)
    {
        if (dictionary.Basis is null)
            mix.CopyTo(features);
        else
            dictionary.Basis.Expand(mix, features);
    }
}
