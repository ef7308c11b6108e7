using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>So many of a sample's exact copies, itself included, have this class.</summary>
internal readonly record struct CopyCount(int Class, int Count);

/// <summary>The rows that candidates are fitted to, all of them or a trial's, and those among them that judge a fit.</summary>
internal sealed class Cohort(Problem problem, Survey survey)
{
    private const int MostJudged = 4000;

    private readonly RowSelection _rows = new();
    private readonly RowSelection _judged = new();
    private readonly ClassSubset _classes = new();
    private Buffer<long> _keys;
    private Buffer<CopyCount> _copyCounts;
    private Buffer<(int Start, int End, int Copies)> _groups;
    private Buffer<int> _scored;
    private int _scoredCount;

    public ClassIndex Classes => _classes;

    public int Count => _rows.Count;

    public int ClassCount => _classes.Sizes.Length;

    /// <summary>Where each row stands in the problem. All other rows here count within the cohort.</summary>
    public ReadOnlySpan<int> ProblemRows => _rows.Rows;

    /// <summary>The rows whose held-out errors choose the ridge.</summary>
    public ReadOnlySpan<int> Judged => _judged.Rows;

    /// <summary>The places in <see cref="Judged"/> of the rows that still have a class to go to when they are left out.</summary>
    public ReadOnlySpan<int> Scored => _scored.Span[.._scoredCount];

    /// <summary>Whether the scored rows come from two classes or more.</summary>
    public bool CanCalibrate { get; private set; }

    /// <summary>Each class's share of the rows.</summary>
    public Buffer<double> Shares { get; private set; }

    /// <summary>Takes all the rows, or about so many.</summary>
    public void Plan(int? about)
    {
        if (about is null)
            _rows.PickAll(problem.Classes);
        else
            _rows.PickAbout(problem.Classes, about.Value);
        _classes.Read(problem.Classes, _rows.Rows);
        _judged.PickAbout(_classes, MostJudged);
    }

    public void Layout(Workspace workspace)
    {
        Shares = workspace.Take<double>(ClassCount);
        _keys = workspace.Take<long>(Count);
        _copyCounts = workspace.Take<CopyCount>(Count);
        _groups = workspace.Take<(int, int, int)>(problem.SampleCount);
        _scored = workspace.Take<int>(Judged.Length);
    }

    /// <summary>Needs the survey.</summary>
    public void Prepare()
    {
        for (int j = 0; j < ClassCount; j++)
            Shares[j] = (double)_classes.Sizes[j] / Count;
        CountCopies();
        FindScored();
    }

    [MethodImpl(Tuning.Inline)]
    public int ClassOf(int row) => _classes.ClassOf[row];

    /// <summary>A number that a row shares with its exact copies alone, below the problem's count of samples.</summary>
    [MethodImpl(Tuning.Inline)]
    public int GroupOf(int row) => survey.Original[ProblemRows[row]];

    [MethodImpl(Tuning.Inline)]
    public int Copies(int row) => _groups[GroupOf(row)].Copies;

    [MethodImpl(Tuning.Inline)]
    public ReadOnlySpan<CopyCount> CopiesByClass(int row)
    {
        (int start, int end, _) = _groups[GroupOf(row)];
        return _copyCounts.Span[start..end];
    }

    [MethodImpl(Tuning.Hot)]
    private void CountCopies()
    {
        for (int row = 0; row < Count; row++)
            _keys[row] = (long)GroupOf(row) * ClassCount + ClassOf(row);
        _keys.Span.Sort();
        _groups.Span.Clear();
        for (int start = 0, next = 0; start < Count; next++)
        {
            int length = _keys.Span[start..].IndexOfAnyExcept(_keys[start]) is >= 0 and int found ? found : Count - start;
            (long number, long j) = Math.DivRem(_keys[start], ClassCount);
            _copyCounts[next] = new((int)j, length);
            ref (int Start, int End, int Copies) group = ref _groups[(int)number];
            if (group.Copies == 0)
                group.Start = next;
            group.End = next + 1;
            group.Copies += length;
            start += length;
        }
    }

    [MethodImpl(Tuning.Hot)]
    private void FindScored()
    {
        _scoredCount = 0;
        CanCalibrate = false;
        for (int place = 0; place < Judged.Length; place++)
        {
            int j = ClassOf(Judged[place]);
            if (_classes.Sizes[j] <= Copies(Judged[place]))
                continue;
            _scored[_scoredCount++] = place;
            CanCalibrate |= j != ClassOf(Judged[_scored[0]]);
        }
    }
}
