using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>
/// How a dictionary's training and an audit both begin: the survey, then the scaling and ridge by leave-one-out.
/// </summary>
internal sealed class HeldOutStages
{
    private readonly Problem _problem;
    private readonly Survey _survey;
    private readonly ScalingChoice _scaling;

    public HeldOutStages(Problem problem)
    {
        _problem = problem;
        _survey = new(problem);
        Targets = new(problem);
        LeaveOut = new(problem, _survey, Targets);
        Gaussian = new(problem);
        Calibration = new(problem, Targets, LeaveOut, Gaussian);
        _scaling = new(problem, _survey, Targets, LeaveOut, Calibration);
    }

    public ClassTargets Targets { get; }

    public LeaveOut LeaveOut { get; }

    public GaussianHead Gaussian { get; }

    public Calibration Calibration { get; }

    /// <summary>The chosen space will be asked to lift up to so many rows to features at once.</summary>
    public void Layout(Workspace workspace, int liftedRows)
    {
        _problem.Layout(workspace);
        Targets.Layout(workspace);
        _survey.Layout(workspace);
        LeaveOut.Layout(workspace);
        Gaussian.Layout(workspace);
        Calibration.Layout(workspace);
        _scaling.Layout(workspace, liftedRows);
    }

    public SampleSpace Run()
    {
        _survey.Run();
        Targets.Fill();
        return _scaling.Run();
    }
}
