using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>
/// The ridge, rule and sharpness that suit a regression, and how its scored rows then fare when they are held out.
/// </summary>
internal sealed class Verdict
{
    public double Ridge { get; set; }

    public DecisionRule Rule { get; set; }

    public double Sharpness { get; set; }

    /// <summary>The mean of <see cref="Losses"/>, or 0 if the cohort cannot calibrate.</summary>
    public double Loss { get; set; }

    /// <summary>Each scored row's chance of its own label, under the priors that the model will use: mostly 0 or 1.</summary>
    public Buffer<double> Hits { get; private set; }

    /// <summary>Each scored row's log loss.</summary>
    public Buffer<double> Losses { get; private set; }

    /// <summary>Each scored row's squared Mahalanobis distance from the mean of the class that it is given.</summary>
    public Buffer<double> Strangeness { get; private set; }

    public void Layout(Workspace workspace, Cohort cohort)
    {
        Hits = workspace.Take<double>(cohort.Judged.Length);
        Losses = workspace.Take<double>(cohort.Judged.Length);
        Strangeness = workspace.Take<double>(cohort.Judged.Length);
    }
}
