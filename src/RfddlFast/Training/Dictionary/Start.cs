using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The first value of each unknown.</summary>
internal sealed class Start(Problem problem, Unknowns unknowns, ClassTargets targets)
{
    /// <summary>Replaces the random codes, so that a run can be compared with the reference's.</summary>
    public Action<Matrix>? CodeSource { get; set; }

    /// <summary>No errors and no classifier. The atoms are the first samples of each class, class after class.</summary>
    [MethodImpl(Tuning.Hot)]
    public void FromSamples(SampleSpace space)
    {
        Matrix clean = unknowns.CleanSamples;
        for (int start = 0; start < problem.SampleCount; start += Tuning.SampleBlock)
        {
            problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            Matrix block = space.Block(start);
            block.CopyTo(clean.RowRange(start, block.Rows));
        }

        targets.Centred.CopyTo(unknowns.LabelPart(unknowns.Data));
        unknowns.AtomErrors.Clear();
        unknowns.Classifier.Clear();
        for (int j = 0, atom = 0; j < problem.ClassCount; j++)
        {
            for (int left = unknowns.AtomsOf(j), row = -1; left > 0; left--, atom++)
            {
                row += 1 + problem.Classes.ClassOf[(row + 1)..].IndexOf(j);
                unknowns.AtomClasses[atom] = j;
                problem.Kernels.Combine(unknowns.CleanAtoms[atom], 1, clean[row], 1, space.Offset.Span);
            }
        }
    }

    /// <summary>The printed start: centred standard normal codes.</summary>
    [MethodImpl(Tuning.Hot)]
    public void DrawCodes()
    {
        Matrix codes = unknowns.Codes;
        Span<double> mean = unknowns.Square[0];
        mean.Clear();
        ulong state = (ulong)problem.Options.Seed;
        for (int i = 0; i < codes.Rows; i++)
        {
            foreach (ref double code in codes[i])
                code = Math.Sqrt(-2 * Math.Log(Uniform(ref state))) * double.CosPi(2 * Uniform(ref state));
            problem.Kernels.AddScaled(mean, 1.0 / codes.Rows, codes[i]);
        }

        for (int i = 0; i < codes.Rows; i++)
            problem.Kernels.AddScaled(codes[i], -1, mean);
        CodeSource?.Invoke(codes);
        unknowns.UpdateCodeGrams();
    }

    /// <summary>SplitMix64, in (0, 1]. Unlike System.Random, its sequence is fixed for every runtime.</summary>
    private static double Uniform(ref ulong state)
    {
        ulong bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (((bits ^ (bits >> 31)) >> 11) + 1) / (double)(1L << 53);
    }
}
