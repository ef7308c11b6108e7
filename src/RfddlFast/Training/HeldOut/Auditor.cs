using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>For each sample: how badly the others reconstruct it, and by how much they prefer another label.</summary>
internal sealed class Auditor(Problem problem, ClassTargets targets, LeaveOut leaveOut)
{
    private Matrix _regression;
    private Matrix _softLabels;
    private Matrix _buffer;
    private Buffer<double> _unexplained;

    public void Layout(Workspace workspace)
    {
        _regression = workspace.TakeMatrix(problem.ClassCount, problem.Width);
        _softLabels = workspace.TakeMatrix(problem.SampleCount, problem.ClassCount);
        _buffer = workspace.TakeMatrix(problem.ClassCount, problem.Width);
        _unexplained = workspace.Take<double>(problem.SampleCount);
    }

    public SampleAudit<int>[] Run(SampleSpace space)
    {
        space.ClassCorrelations.CopyTo(_regression);
        space.Regress(_regression, _buffer);
        space.Apply(_regression, _softLabels);
        leaveOut.Current.HoldOut(space, targets.Centred, _softLabels);
        leaveOut.Current.MeasureUnexplained(space, _unexplained.Span);

        var findings = new SampleAudit<int>[problem.SampleCount];
        for (int row = 0; row < findings.Length; row++)
            findings[row] = Judge(row, _unexplained[row]);
        return findings;
    }

    private SampleAudit<int> Judge(int row, double corruption)
    {
        int given = problem.Classes.ClassOf[row], rival = given == 0 ? 1 : 0;
        Span<double> soft = _softLabels[row];
        for (int j = 0; j < soft.Length; j++)
            soft[j] += problem.Classes.ShareOf(j);
        for (int j = rival + 1; j < soft.Length; j++)
        {
            if (j != given && soft[j] > soft[rival])
                rival = j;
        }

        double doubt = soft[rival] - soft[given];
        return new(doubt > 0 ? rival : given, doubt, corruption);
    }
}
