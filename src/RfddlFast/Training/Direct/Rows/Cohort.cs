using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The rows that candidates are fitted to, all of them or a trial's, and those among them that judge a fit.</summary>
internal sealed class Cohort(Problem problem, Survey survey)
{
    private const int MostJudged = 4000;

    private readonly RowSelection _rows = new();
    private readonly RowSelection _judged = new();
    private readonly ClassSubset _classes = new();
    private Buffer<int> _scored;
    private int _scoredCount;
    private int[]? _onlyJudged;

    public ClassIndex Classes => _classes;

    public int Count => _rows.Count;

    /// <inheritdoc cref="ClassIndex.Mass"/>
    public double Mass => _classes.Mass;

    /// <summary>The weights of the scored rows. It is empty without weights.</summary>
    public double[] ScoredWeights { get; private set; } = [];

    public int ClassCount => _classes.Sizes.Length;

    /// <summary>Where each row stands in the problem. All other rows here count within the cohort.</summary>
    public ReadOnlySpan<int> ProblemRows => _rows.Rows;

    /// <summary>What is left out together if the caller gave groups, and otherwise null.</summary>
    public JudgedGroups? Groups { get; private set; }

    /// <summary>What is left out together without <see cref="Groups"/>.</summary>
    public Copies Copies { get; } = new(problem, survey);

    /// <summary>The rows whose held-out errors choose the ridge.</summary>
    public ReadOnlySpan<int> Judged => _onlyJudged ?? (Groups is null ? _judged.Rows : Groups.Rows);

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
        _onlyJudged = null;
        Groups = problem.HasGroups ? new(_classes, SetOf, MostJudged) : null;
    }

    public void Layout(Workspace workspace)
    {
        Shares = workspace.Take<double>(ClassCount);
        Copies.Layout(workspace, Count);
        _scored = workspace.Take<int>(Judged.Length);
    }

    /// <summary>Needs the survey.</summary>
    public void Prepare()
    {
        for (int j = 0; j < ClassCount; j++)
            Shares[j] = _classes.ShareOf(j);
        if (Groups is null)
            Copies.Find(ProblemRows, _classes);
        FindScored();
    }

    /// <summary>From now on only these of the scored rows are judged.</summary>
    public void JudgeOnly(int[] rows)
    {
        _onlyJudged = rows;
        FindScored();
    }

    [MethodImpl(Tuning.Inline)]
    public int ClassOf(int row) => _classes.ClassOf[row];

    [MethodImpl(Tuning.Inline)]
    public double WeightOf(int row) => _classes.WeightOf(row);

    /// <summary>It is empty without weights.</summary>
    public double[] WeightsOf(ReadOnlySpan<int> rows) => _classes.HasWeights ? Array.ConvertAll(rows.ToArray(), WeightOf) : [];

    /// <summary>A number that only the rows that are left out together share.</summary>
    public int SetOf(int row) => problem.HasGroups ? problem.GroupOf(ProblemRows[row]) : Copies.SetOf(row);

    public int[] Sets() => [.. Enumerable.Range(0, Count).Select(SetOf)];

    [MethodImpl(Tuning.Hot)]
    private void FindScored()
    {
        _scoredCount = 0;
        CanCalibrate = false;
        ReadOnlySpan<int> judged = Judged;
        for (int place = 0; place < judged.Length; place++)
        {
            int j = ClassOf(judged[place]);
            if (Groups is null && _classes.Sizes[j] <= Copies.InClass(judged[place], j).Rows)
                continue;
            _scored[_scoredCount++] = place;
            CanCalibrate |= j != ClassOf(judged[_scored[0]]);
        }

        ScoredWeights = _classes.HasWeights ? new double[_scoredCount] : [];
        for (int i = 0; i < ScoredWeights.Length; i++)
            ScoredWeights[i] = WeightOf(judged[_scored[i]]);
    }
}
