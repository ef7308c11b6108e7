using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>Held-out fits of any targets, for some of a regression's rows.</summary>
internal interface ITargetFits
{
    /// <summary>The rows' centred targets, which the caller writes.</summary>
    Matrix Targets { get; }

    /// <summary>Writes Γ = Σ z · targetᵀ.</summary>
    void Correlate(Matrix correlations);

    /// <summary>Of every <paramref name="step"/>th of the <see cref="Ridges"/>, the one with fits nearest those wanted.</summary>
    double BestRidge(int step, Matrix correlations, Matrix wanted);

    /// <summary>The held-out fits, which hold until the next call.</summary>
    Matrix Fit(double ridge, Matrix correlations);
}

/// <summary>The ridges that are tried: 10⁻⁴, 10⁻³·⁷⁵ … 10¹·⁵.</summary>
internal static class Ridges
{
    public const int Count = 23;

    public static int CountAt(int step) => (Count + step - 1) / step;

    public static double At(int index) => Math.Pow(10, -4 + 0.25 * index);
}
