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

    /// <summary>Each scored row's held-out soft label, in the label axes.</summary>
    public Matrix SoftLabels { get; private set; }

    /// <summary>The squared length of the rest of each.</summary>
    public Buffer<double> SquaresOutsideAxes { get; private set; }

    /// <summary>Under the plain rule, the class that each is given.</summary>
    public Buffer<int> PlainClasses { get; private set; }

    /// <summary>Each scored row's held-out scores, as the model will give them. It has no columns with many classes.</summary>
    public Matrix Scores { get; private set; }

    public void Layout(Workspace workspace, int judged, int outputs, int classes)
    {
        Scores = workspace.TakeMatrix(judged, classes <= Model.KeptCurve.MostClasses ? classes : 0);
        Hits = workspace.Take<double>(judged);
        Losses = workspace.Take<double>(judged);
        SoftLabels = workspace.TakeMatrix(judged, outputs);
        SquaresOutsideAxes = workspace.Take<double>(judged);
        PlainClasses = workspace.Take<int>(judged);
    }
}
