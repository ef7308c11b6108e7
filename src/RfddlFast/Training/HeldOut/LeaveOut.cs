using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>Leaves out groups if the problem has them, and otherwise each row with its exact copies.</summary>
internal sealed class LeaveOut(Problem problem, Survey survey, ClassTargets labels)
{
    private readonly LeaveOneOut _rows = new(problem, survey, labels);
    private readonly LeaveGroupsOut _groups = new(problem, labels);

    public ILeaveOut Current => problem.HasGroups ? _groups : _rows;

    public void Layout(Workspace workspace) => Current.Layout(workspace);
}
