using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>The classes of the members of a group that is left out.</summary>
internal sealed class Leavers(Problem problem)
{
    private readonly List<int> _weakened = [];
    private Cohort _cohort = null!;
    private int[] _group = [];
    private Buffer<int> _counts;

    /// <summary>The classes that lose some rows. One that loses all keeps its mean, as new samples will meet it.</summary>
    public IReadOnlyList<int> WeakenedClasses => _weakened;

    public void Layout(Workspace workspace) => _counts = workspace.Take<int>(problem.ClassCount);

    public void Count(Cohort cohort, int[] group)
    {
        _cohort = cohort;
        _group = group;
        _counts.Span.Clear();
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
}
