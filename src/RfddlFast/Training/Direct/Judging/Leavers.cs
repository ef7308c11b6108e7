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
    private Buffer<double> _masses;
    private Buffer<double> _spreads;

    /// <summary>The classes that lose some rows. One that loses all keeps its mean, as new samples will meet it.</summary>
    public IReadOnlyList<int> WeakenedClasses => _weakened;

    /// <summary>Of the members. It is empty without weights.</summary>
    public double[] Weights { get; private set; } = [];

    public void Layout(Workspace workspace)
    {
        _counts = workspace.Take<int>(problem.ClassCount);
        _masses = workspace.Take<double>(problem.ClassCount);
        _spreads = workspace.Take<double>(problem.ClassCount);
    }

    public void Count(Cohort cohort, int[] group)
    {
        _cohort = cohort;
        _group = group;
        Weights = cohort.WeightsOf(group);
        _counts.Span.Clear();
        _masses.Span.Clear();
        _spreads.Span.Clear();
        _weakened.Clear();
        for (int i = 0; i < group.Length; i++)
        {
            _masses[ClassOf(i)] += WeightOf(i);
            if (_counts[ClassOf(i)]++ == 0)
                _weakened.Add(ClassOf(i));
        }

        _weakened.RemoveAll(j => StayingIn(j) == 0);
    }

    public int ClassOf(int member) => _cohort.ClassOf(_group[member]);

    public double WeightOf(int member) => Weights.Length == 0 ? 1 : Weights[member];

    /// <summary>The member's weight if it has class j, and otherwise 0.</summary>
    public double WeightIn(int member, int j) => ClassOf(member) == j ? WeightOf(member) : 0;

    public double SizeOf(int j) => _cohort.Classes.MassOf(j);

    public double LeavingFrom(int j) => _masses[j];

    public double StayingIn(int j) => _counts[j] == _cohort.Classes.Sizes[j] ? 0 : SizeOf(j) - _masses[j];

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
                double weighted = WeightIn(i, j) * coordinate[i];
                sum += weighted;
                squares += weighted * coordinate[i];
            }

            _spreads[j] += (squares - sum * sum / _masses[j]) / _masses[j];
        }
    }

    /// <summary>
    /// Scales the members' squared distances from a class's mean, which errs more without them than it will for a new
    /// sample. How much more depends on how alike a group's rows are, which their spread tells.
    /// </summary>
    public double Fairness(int j, Matrix distances)
    {
        double leaving = _masses[j], size = SizeOf(j), staying = size - leaving, meanDistance = 0;
        for (int i = 0; i < distances.Rows; i++)
            meanDistance += WeightIn(i, j) * distances[i, j] / leaving;

        double shares = _cohort.Groups!.All.SquaredShares(j);
        double sharesWithout = (shares * size * size - leaving * leaving) / (staying * staying);

        // The variance of a row about its group, and that of a group about its class.
        double ofRow = leaving > 1 ? _spreads[j] * leaving / (leaving - 1) : meanDistance;
        double ofGroup = Math.Max(0, meanDistance - ofRow * (1 + 1 / staying)) / (1 + sharesWithout);
        double without = ofGroup * (1 + sharesWithout) + ofRow * (1 + 1 / staying);
        return without > 0 ? (ofGroup * (1 + shares) + ofRow * (1 + 1 / size)) / without : 1;
    }
}
