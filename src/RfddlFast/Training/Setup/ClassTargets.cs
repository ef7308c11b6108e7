using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// The labels as a matrix, for the dictionary and the audit. With thousands of classes it takes gigabytes.
/// </summary>
internal sealed class ClassTargets(Problem problem)
{
    /// <summary>H, N × c: the labels as indicators, centred.</summary>
    public Matrix Centred { get; private set; }

    public Buffer<double> LogPriors { get; private set; }

    public void Layout(Workspace workspace)
    {
        Centred = workspace.TakeMatrix(problem.SampleCount, problem.ClassCount);
        LogPriors = workspace.Take<double>(problem.ClassCount);
    }

    [MethodImpl(Tuning.Hot)]
    public void Fill()
    {
        for (int j = 0; j < problem.ClassCount; j++)
        {
            Centred[0, j] = -problem.Classes.ShareOf(j);
            LogPriors[j] = Math.Log(problem.Classes.ShareOf(j));
        }

        for (int i = problem.SampleCount - 1; i >= 0; i--)
        {
            Centred[0].CopyTo(Centred[i]);
            Centred[i, problem.Classes.ClassOf[i]] += 1;
        }
    }
}
