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
        LeaveOneOut = new(problem, _survey);
        Gaussian = new(problem);
        Calibration = new(problem, _survey, LeaveOneOut, Gaussian);
        _scaling = new(problem, _survey, LeaveOneOut, Calibration);
    }

    public LeaveOneOut LeaveOneOut { get; }

    public GaussianHead Gaussian { get; }

    public Calibration Calibration { get; }

    public void Layout(Workspace workspace)
    {
        _problem.Layout(workspace);
        _problem.LayoutTargets(workspace);
        _survey.Layout(workspace);
        LeaveOneOut.Layout(workspace);
        Gaussian.Layout(workspace);
        Calibration.Layout(workspace);
        _scaling.Layout(workspace);
    }

    public SampleSpace Run()
    {
        _survey.Run();
        _problem.FillTargets();
        return _scaling.Run();
    }
}
