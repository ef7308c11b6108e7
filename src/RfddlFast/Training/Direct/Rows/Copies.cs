using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>So many of the rows that are left out with a row, itself included, have this class and weigh so much.</summary>
internal readonly record struct CopyCount(int Class, int Rows, double Mass);

/// <summary>
/// Which of a cohort's rows are left out together. Exact copies are, or each would vouch for the other. But where repeats
/// are common or differ in their labels, they are observations, as in a survey: new rows repeat too, and each leaves alone.
/// </summary>
internal sealed class Copies(Problem problem, Survey survey)
{
    private const int RowsPerPatternInSurvey = 4;
    private const double MixedShareInSurvey = 0.1;

    private Buffer<int> _sets;
    private Buffer<long> _keys;
    private Buffer<CopyCount> _counts;
    private Buffer<double> _weights;
    private Buffer<(int Start, int End, int Size, double Mass)> _runs;

    public void Layout(Workspace workspace, int rows)
    {
        _sets = workspace.Take<int>(rows);
        _keys = workspace.Take<long>(rows);
        _counts = workspace.Take<CopyCount>(rows);
        _weights = workspace.Take<double>(problem.Classes.HasWeights ? rows : 0);
        _runs = workspace.Take<(int, int, int, double)>(problem.SampleCount);
    }

    /// <summary>Needs the survey.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Find(ReadOnlySpan<int> problemRows, ClassIndex classes)
    {
        for (int row = 0; row < _sets.Length; row++)
            _sets[row] = survey.Original[problemRows[row]];
        Count(classes);
        if (!AreObservations())
            return;
        problemRows.CopyTo(_sets.Span);
        Count(classes);
    }

    /// <summary>A number that only the rows that leave together share: the first of them in the problem.</summary>
    [MethodImpl(Tuning.Inline)]
    public int SetOf(int row) => _sets[row];

    /// <summary>The weight that leaves with a row, its own included.</summary>
    [MethodImpl(Tuning.Inline)]
    public double MassOf(int row) => _runs[_sets[row]].Mass;

    [MethodImpl(Tuning.Inline)]
    public ReadOnlySpan<CopyCount> ByClass(int row)
    {
        (int start, int end, _, _) = _runs[_sets[row]];
        return _counts.Span[start..end];
    }

    /// <summary>Those of one class that leave with a row.</summary>
    [MethodImpl(Tuning.Inline)]
    public CopyCount InClass(int row, int j)
    {
        foreach (CopyCount copies in ByClass(row))
        {
            if (copies.Class == j)
                return copies;
        }

        return default;
    }

    [MethodImpl(Tuning.Hot)]
    private bool AreObservations()
    {
        int patterns = 0, mixedRows = 0;
        foreach ((int start, int end, int size, _) in _runs.Span)
        {
            patterns += size > 0 ? 1 : 0;
            mixedRows += end - start > 1 ? size : 0;
        }

        return _sets.Length >= (long)RowsPerPatternInSurvey * patterns || (double)mixedRows / _sets.Length >= MixedShareInSurvey;
    }

    [MethodImpl(Tuning.Hot)]
    private void Count(ClassIndex classes)
    {
        int rows = _sets.Length, classCount = classes.Sizes.Length;
        for (int row = 0; row < rows; row++)
            _keys[row] = (long)_sets[row] * classCount + classes.ClassOf[row];
        classes.Weights.CopyTo(_weights.Span);
        if (classes.HasWeights)
            _keys.Span.Sort(_weights.Span);
        else
            _keys.Span.Sort();

        _runs.Span.Clear();
        for (int start = 0, next = 0; start < rows; next++)
        {
            int length = _keys.Span[start..].IndexOfAnyExcept(_keys[start]) is >= 0 and int found ? found : rows - start;
            (long set, long j) = Math.DivRem(_keys[start], classCount);
            double mass = Centring.Mass(length, classes.HasWeights ? _weights.Span.Slice(start, length) : []);
            _counts[next] = new((int)j, length, mass);

            ref (int Start, int End, int Size, double Mass) run = ref _runs[(int)set];
            if (run.Size == 0)
                run.Start = next;
            run.End = next + 1;
            run.Size += length;
            run.Mass += mass;
            start += length;
        }
    }
}
