using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>For each sample: how badly the others reconstruct it, and by how much they prefer another label.</summary>
internal sealed class Auditor(Problem problem, ClassTargets targets, LeaveOneOut leaveOneOut)
{
    private Matrix _regression;
    private Matrix _softLabels;
    private Matrix _buffer;
    private Buffer<double> _unexplained;

    public void Layout(Workspace workspace)
    {
        _regression = workspace.TakeMatrix(problem.ClassCount, problem.Width);
        _softLabels = workspace.TakeMatrix(problem.SampleCount, problem.ClassCount);
        _buffer = workspace.TakeMatrix(Math.Max(problem.BlockRows, problem.ClassCount), problem.Width);
        _unexplained = workspace.Take<double>(problem.Width);
    }

    public SampleAudit<int>[] Run(SampleSpace space)
    {
        space.ClassCorrelations.CopyTo(_regression);
        space.Regress(_regression, _buffer);
        space.Apply(_regression, _softLabels);
        leaveOneOut.HoldOut(space, targets.Centred, _softLabels);

        // Regressed on themselves, the samples keep this share of each principal coordinate as their residual.
        for (int j = 0; j < problem.Width; j++)
            _unexplained[j] = space.Ridge / (space.Eigenvalues[j] + space.Ridge);
        var findings = new SampleAudit<int>[problem.SampleCount];
        for (int start = 0; start < findings.Length; start += Tuning.SampleBlock)
        {
            Matrix block = space.ToPrincipal(space.Block(start), _buffer);
            for (int i = 0, row = start; i < block.Rows; i++, row++)
            {
                problem.Kernels.Multiply(_buffer[i], block[i], _unexplained.Span);
                findings[row] = Judge(row, problem.Kernels.Norm(_buffer[i]) / leaveOneOut.HeldOutShare(row, space.Leverage[row]));
            }
        }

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
