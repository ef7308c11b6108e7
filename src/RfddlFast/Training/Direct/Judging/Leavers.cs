using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The members of a group that is left out, class by class.</summary>
internal sealed class Leavers(Problem problem)
{
    private readonly List<int> _weakened = [];
    private Cohort _cohort = null!;
    private int[] _group = [];
    private Buffer<int> _counts;
    private Buffer<double> _spreads;

    /// <summary>The classes that lose some rows. One that loses all keeps its mean, as new samples will meet it.</summary>
    public IReadOnlyList<int> WeakenedClasses => _weakened;

    public void Layout(Workspace workspace)
    {
        _counts = workspace.Take<int>(problem.ClassCount);
        _spreads = workspace.Take<double>(problem.ClassCount);
    }

    public void Count(Cohort cohort, int[] group)
    {
        _cohort = cohort;
        _group = group;
        _counts.Span.Clear();
        _spreads.Span.Clear();
        _weakened.Clear();
        for (int i = 0; i < group.Length; i++)
        {
            if (_counts[ClassOf(i)]++ == 0)
                _weakened.Add(ClassOf(i));
        }

        _weakened.RemoveAll(j => StayingIn(j) == 0);
    }

    public int ClassOf(int member) => _cohort.ClassOf(_group[member]);

    public int SizeOf(int j) => _cohort.Classes.Sizes[j];

    public int LeavingFrom(int j) => _counts[j];

    public int StayingIn(int j) => SizeOf(j) - _counts[j];

    /// <summary>Adds to the members' mean squared distance from their own mean, for class j.</summary>
    public void AddSpread(int j, double spread) => _spreads[j] += spread;

    /// <summary>The same, from one coordinate of every member.</summary>
    [MethodImpl(Tuning.Hot)]
    public void AddSpreads(ReadOnlySpan<double> coordinate)
    {
        foreach (int j in _weakened)
        {
            double sum = 0, squares = 0;
            for (int i = 0; i < coordinate.Length; i++)
            {
                double value = ClassOf(i) == j ? coordinate[i] : 0;
                sum += value;
                squares += value * value;
            }

            _spreads[j] += (squares - sum * sum / _counts[j]) / _counts[j];
        }
    }

    /// <summary>
    /// Scales the members' squared distances from a class's mean, which errs more without them than it will for a new
    /// sample. How much more depends on how alike a group's rows are, which their spread tells.
    /// </summary>
    public double Fairness(int j, Matrix distances)
    {
        double leaving = _counts[j], size = SizeOf(j), staying = size - leaving, meanDistance = 0;
        for (int i = 0; i < distances.Rows; i++)
            meanDistance += ClassOf(i) == j ? distances[i, j] / leaving : 0;

        double shares = _cohort.Groups!.All.SquaredShares(j);
        double sharesWithout = (shares * size * size - leaving * leaving) / (staying * staying);

        // The variance of a row about its group, and that of a group about its class.
        double ofRow = leaving > 1 ? _spreads[j] * leaving / (leaving - 1) : meanDistance;
        double ofGroup = Math.Max(0, meanDistance - ofRow * (1 + 1 / staying)) / (1 + sharesWithout);
        double without = ofGroup * (1 + sharesWithout) + ofRow * (1 + 1 / staying);
        return without > 0 ? (ofGroup * (1 + shares) + ofRow * (1 + 1 / size)) / without : 1;
    }
}
