using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Chooses the label of a training table, and warns where another reading is plausible too.</summary>
internal sealed class LabelChooser(TableShape table, LabelFinder finder, TableSurvey survey, Action<string> warn)
{
    /// <summary>Whole numbers with more values than this are not offered as a rival label.</summary>
    private const int MostClasses = 30;

    private const int MostOfferedClasses = 200, ClassesShown = 4;

    /// <summary>Enough different texts to tell whether they repeat.</summary>
    private const int MostNames = 5000;

    private readonly OneHotLabel _oneHot = new(table, survey);

    /// <summary>The label's columns: one, several of a one-hot label, or none.</summary>
    public int[] Choose(List<int> free, bool isRequired)
    {
        if (finder.ByName(free) is { } named)
            return [named];
        if (_oneHot.ByStem(free, CommonNames.IsSurelyLabel) is [_, ..] joined)
            return joined;

        List<int> columns = free.FindAll(column => !table.HoldsVectors(column));
        bool HoldsNames(int column) => table.HoldsText(column) && IsNearUnique(column);

        if ((finder.ByNameOrText(columns) ?? finder.ByText(columns.FindAll(column => !HoldsNames(column)))) is { } found)
            return table.HoldsText(found) ? Weigh(found, columns) : [found];
        if (!isRequired)
            return [];
        if (finder.ByWholeNumbers(free) is { } edge)
            return WeighEdge(edge, free);
        return ByHint(columns) ?? ByNumbersBesideNames(free) ?? [];
    }

    /// <summary>Warns when the user has named one column of a one-hot label, so that the others would give it away.</summary>
    public void CheckNamed(int label)
    {
        string stem = OneHotLabel.StemOf(table.NameOf(label));
        bool IsStem(string other) => other.Equals(stem, StringComparison.OrdinalIgnoreCase);
        if (_oneHot.ByStem([.. Enumerable.Range(0, table.Width)], IsStem).Contains(label))
        {
            warn($"{table.Describe(label)} is one column of a one-hot label, and the others give it away as features. "
                + $"Join them with {OptionNames.LabelOf(stem)}, or leave them out with {OptionNames.Ignore}");
        }
    }

    /// <summary>The columns that could be the label, with their classes, to follow a refusal. Empty if there is none.</summary>
    public string Offer(List<int> free)
    {
        List<int> columns = free.FindAll(column => !table.HoldsVectors(column) && !table.HoldsFractions(column));
        (int Column, string[] Classes)[] candidates =
        [
            .. columns.Zip(survey.CountValues(columns, MostOfferedClasses))
                .Where(pair => pair.Second.Count is > 1 and <= MostOfferedClasses)
                .Where(pair => pair.Second.Count * 2 <= pair.Second.Values.Sum() + 1)
                .OrderByDescending(pair => table.HoldsText(pair.First) || pair.First == free[0] || pair.First == free[^1])
                .Select(pair => (pair.First, pair.Second.Keys.Order(StringComparer.Ordinal).ToArray())),
        ];
        return candidates.Length == 0 ? "" : $". These could: {Phrases.List(candidates.Select(Describe))}";

        string Describe((int Column, string[] Classes) candidate)
        {
            string shown = string.Join(", ", candidate.Classes.Take(ClassesShown).Select(name => Phrases.Quote(name)));
            string more = candidate.Classes.Length > ClassesShown ? ", ..." : "";
            return $"{table.Describe(candidate.Column)} ({candidate.Classes.Length} classes: {shown}{more})";
        }
    }

    /// <summary>Holds a column of text against the other columns that could be the label.</summary>
    private int[] Weigh(int text, List<int> columns)
    {
        string name = table.NameOf(text);
        if (CommonNames.IsLabel(name) || CommonNames.HintsAtLabel(name))
            return [text];

        List<int> others = columns.FindAll(column => column != text);
        bool isImplausible = table.HoldsSplit(text) || table.HoldsDates(text) || IsNearUnique(text);
        bool isLikeFeature = isImplausible || CommonNames.IsFeature(name);
        int[]? named = ByHint(others);
        if (named is not null && isLikeFeature)
            return named;
        if (isImplausible && ByEdge(others.FindAll(column => !table.HoldsText(column))) is { } numbers)
            return numbers;

        // The last column is where a label usually stands, so there only a telling name raises a doubt.
        int[] edges = text != columns[^1] ? [columns[^1]] : [];
        if (isLikeFeature && text != columns[0])
            edges = [.. edges, columns[0]];
        int[] rival = named ?? [.. edges.Where(HoldsClassNumbers).Take(1)];
        IEnumerable<int> features = others.Except(rival).Where(column => !table.HoldsText(column));
        if (rival is [int other] && Dependence.Favours(other, text, features, survey))
        {
            WarnOfRival(rival, [text]);
            return rival;
        }

        WarnOfRival([text], rival);
        return [text];
    }

    private int[] WeighEdge(int edge, List<int> columns)
    {
        int[] joined = _oneHot.ByValues(edge == columns[0] ? columns : Enumerable.Reverse(columns));
        int[] chosen = joined.Length > 0 ? joined : [edge];
        if (ByHint(columns) is { } named && !named.Intersect(chosen).Any())
            WarnOfRival(chosen, named);
        return chosen;
    }

    private int[]? ByEdge(List<int> columns) => finder.ByWholeNumbers(columns) is { } edge ? WeighEdge(edge, columns)
        : columns is [int only] && HoldsClassNumbers(only) ? [only]
        : null;

    /// <summary>Names, dates and vectors cannot be the label, so they do not stand in the way of a column of numbers.</summary>
    private int[]? ByNumbersBesideNames(List<int> columns)
    {
        List<int> texts = columns.FindAll(table.HoldsText);
        bool CannotBeLabel(int column) =>
            table.HoldsVectors(column) || table.HoldsDates(column) || table.HoldsSplit(column) || IsNearUnique(column)
            || CommonNames.IsIdentifier(table.NameOf(column));

        return texts.Count > 0 && texts.TrueForAll(CannotBeLabel) ? ByEdge([.. columns.Except(texts)]) : null;
    }

    /// <summary>The one column, or one-hot set, that is named like a label and holds classes.</summary>
    private int[]? ByHint(List<int> columns)
    {
        foreach (Func<string, bool> fits in new[] { CommonNames.IsLabel, CommonNames.HintsAtLabel })
        {
            if (_oneHot.ByStem(columns, fits) is [_, ..] joined)
                return joined;
            if (columns.FindAll(column => fits(table.NameOf(column)) && HoldsClasses(column)) is [int only])
                return [only];
        }

        return null;
    }

    private bool HoldsClasses(int column) => table.HoldsText(column) ? !IsNearUnique(column) : HoldsClassNumbers(column);

    private bool HoldsClassNumbers(int column)
    {
        static bool IsCode(string cell) => Cell.IsWholeNumber(cell) || Cell.IsBoolean(cell) || Cell.IsMissing(cell);

        if (!table.CellsOf(column).All(IsCode))
            return false;
        Dictionary<string, int> counts = survey.CountValues([column], MostClasses)[0];
        return counts.Count is > 1 and <= MostClasses && counts.Count * 2 <= counts.Values.Sum() + 1 && counts.Keys.All(IsCode);
    }

    /// <summary>With many classes the first rows may all differ, so the whole file decides.</summary>
    private bool IsNearUnique(int column)
    {
        static bool SeldomRepeat(int different, int rows) => different > 0.8 * rows;

        if (!SeldomRepeat(table.CellsOf(column).Distinct().Count(), table.Rows.Count))
            return false;
        Dictionary<string, int> counts = survey.CountValues([column], MostNames)[0];
        int rowCount = counts.Values.Sum();
        return rowCount >= TableShape.RowsToJudge && SeldomRepeat(counts.Count, rowCount);
    }

    private void WarnOfRival(int[] chosen, int[] rival)
    {
        if (rival.Length == 0)
            return;
        string flag = rival is [int only] ? table.ToArgument(only) : OneHotLabel.StemOf(table.NameOf(rival[0]));
        string own = chosen is [int one] ? table.ToArgument(one) : $"{chosen[0] + 1}-{chosen[^1] + 1}";
        warn($"the labels were taken from {table.Describe(chosen)}, but {table.Describe(rival)} could hold them too. "
            + $"Choose that with {OptionNames.LabelOf(flag)}, or confirm this with {OptionNames.LabelOf(own)}");
    }
}
