using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Columns.Roles;

/// <summary>Decides which columns of a training table give features, and how.</summary>
internal sealed class FeatureChooser(string file, TableShape table, TableSurvey survey, Action<string> warn)
{
    private const int MostLevels = 1000;

    /// <summary>Figures with no more values than this, such as 2, 4 and "more", are levels and not measurements.</summary>
    public const int FewLevels = 12;

    /// <summary>So few values say nothing by not repeating.</summary>
    private const int TooFewToBeNames = 4;

    private const int WordsInSentence = 6;

    private enum Use
    {
        Number,
        Levels,
        LeftOut,
    }

    /// <summary>The columns that are kept, and their coding, which is empty if each is one number.</summary>
    public (int[] Columns, ImmutableArray<CodedColumn> Coding) Choose(List<int> columns, bool wantsCategories)
    {
        List<int> texts = columns.FindAll(column => table.CellsOf(column).Any(Cell.IsText) || table.IsBlank(column));
        if (columns.Exists(IsDeclaredNoNumber))
            return Code(columns);
        if (texts.Count == 0)
            return ([.. columns], []);

        List<int> words = table.Names is null ? [] : texts.FindAll(table.HoldsOnlyWords);
        bool canDoWithout = words.Count < columns.Count && !table.IsDeclared && texts.Except(words).All(IsNumberWithGaps);
        if (wantsCategories || !canDoWithout)
            return Code(columns);

        if (words.Count > 0)
        {
            warn($"text is no feature, so these were left out: {table.Describe(words)}. "
                + $"To one-hot code the words that repeat, give {OptionNames.Categories}");
        }

        return ([.. columns.Except(words)], []);
    }

    private static bool IsMostly(Dictionary<string, int> counts, Func<string, bool> fits) =>
        2 * counts.Where(entry => fits(entry.Key)).Sum(entry => entry.Value) > counts.Values.Sum();

    private static bool IsSentence(string text) => text.AsSpan().Count(' ') + 1 >= WordsInSentence;

    /// <summary>Measurements share a few units, while the letters of codes such as 9760-GDHFK differ from row to row.</summary>
    private static bool AreCodes(Dictionary<string, int> words)
    {
        int units = words.Keys.Select(word => string.Concat(word.Where(char.IsLetter))).Distinct().Count();
        return units > FewLevels || (units > TooFewToBeNames && units * 2 > words.Count)
            || IsMostly(words, word => word[0] == '#');
    }

    private bool IsDeclaredNoNumber(int column) => table.TypeOf(column) is not (DeclaredType.None or DeclaredType.Number);

    private bool IsNumberWithGaps(int column)
    {
        if (!table.CellsOf(column).All(cell => Cell.IsValue(cell) || Cell.IsMissingNumber(cell)))
            return false;

        // A column that starts empty shows further down what it holds.
        return !table.IsBlank(column) || !survey.CountValues([column], FewLevels)[0].Keys.Any(Cell.IsWord);
    }

    private (int[], ImmutableArray<CodedColumn>) Code(List<int> columns)
    {
        List<int> vectors = columns.FindAll(table.HoldsVectors);
        bool IsDoubtful(int column) => IsDeclaredNoNumber(column) || table.HoldsText(column) || !table.HoldsFractions(column);
        int[] doubtful = [.. columns.Except(vectors).Where(IsDoubtful)];
        var counts = doubtful.Zip(survey.CountValues(doubtful, MostLevels)).ToDictionary();
        List<(int Column, CodedColumn Coding)> kept = [];
        List<int> leftOut = [];
        foreach (int column in columns)
        {
            var coding = new CodedColumn(table.NameOf(column));
            Use use = counts.TryGetValue(column, out Dictionary<string, int>? values) ? Judge(column, values) : Use.Number;
            if (vectors.Contains(column))
                kept.Add((column, coding with { VectorLength = MeasureVectors(column) }));
            else if (use == Use.Levels)
                kept.Add((column, coding with { Levels = [.. values!.Keys.Order(StringComparer.Ordinal)] }));
            else if (use == Use.Number)
                kept.Add((column, coding));
            else
                leftOut.Add(column);
        }

        if (kept.Count == 0)
            throw ExplainNothingLeft(leftOut);
        Report([.. kept.Where(entry => !entry.Coding.Levels.IsEmpty).Select(entry => entry.Column)], leftOut);
        bool isPlain = kept.TrueForAll(entry => entry.Coding.IsNumber);
        return ([.. kept.Select(entry => entry.Column)], isPlain ? [] : [.. kept.Select(entry => entry.Coding)]);
    }

    /// <summary>A declared type overrules the look of a number.</summary>
    private Use Judge(int column, Dictionary<string, int> counts)
    {
        if (table.TypeOf(column) == DeclaredType.Date)
            return Use.LeftOut;
        Use use = JudgeByLook(column, counts);
        if (use != Use.Number || !IsDeclaredNoNumber(column))
            return use;

        // Two numbers say as much as two levels would.
        string[] filled = [.. counts.Keys.Where(value => value != CodedColumn.MissingLevel)];
        if (table.TypeOf(column) == DeclaredType.Text ? !filled.All(IsDigits) : filled.Length <= 2 && filled.All(Cell.IsValue))
            return Use.Number;
        bool areIds = counts.Count > MostLevels || (filled.Length > FewLevels && filled.Length > 0.9 * counts.Values.Sum());
        return areIds ? Use.LeftOut : Use.Levels;

        static bool IsDigits(string value) => value.All(char.IsAsciiDigit);
    }

    /// <summary>A column that is judged a number, and holds something else, is refused where that is read.</summary>
    private Use JudgeByLook(int column, Dictionary<string, int> counts)
    {
        var filled = counts.Where(entry => entry.Key != CodedColumn.MissingLevel).ToDictionary();
        var words = filled.Where(entry => Cell.IsWord(entry.Key)).ToDictionary();
        if (words.Count == 0)
            return table.HoldsOnlyWords(column) && counts.Count == 1 ? Use.LeftOut : Use.Number;
        if (IsMostly(filled, TextKinds.Date.IsMatch))
            return Use.LeftOut;

        int rows = filled.Values.Sum();
        bool seldomRepeat = filled.Count * 2 > rows + 1;
        if (AmountColumns.AreAmounts(filled.Keys) && (seldomRepeat || filled.Count > FewLevels))
            return Use.Number;

        int figures = filled.Keys.Count(cell => Cell.IsValue(cell) || TextKinds.Quantity.IsMatch(cell));
        if (figures * 2 >= filled.Count)
        {
            // A slip of the keyboard stands alone, a level repeats, and codes such as tickets come in many spellings.
            if (filled.Count <= FewLevels && !seldomRepeat && words.Values.Max() > 1)
                return Use.Levels;
            int codes = words.Keys.Count(word => !TextKinds.Quantity.IsMatch(word));
            bool areIds = words.Count * 2 > filled.Count && (AreCodes(words) || CommonNames.IsNamedLikeId(table.NameOf(column)));
            return areIds || (codes > FewLevels && codes * 10 > filled.Count) ? Use.LeftOut : Use.Number;
        }

        bool areNames = counts.Count > MostLevels || (seldomRepeat && filled.Count > TooFewToBeNames);
        bool isProse = filled.Count > TooFewToBeNames && IsMostly(filled, IsSentence) && filled.Count * 10 > rows;
        bool isBookkeeping = table.HoldsSplit(column) || CommonNames.IsNamedLikeId(table.NameOf(column));
        return areNames || isProse || isBookkeeping || counts.Count == 1 ? Use.LeftOut : Use.Levels;
    }

    private int MeasureVectors(int column)
    {
        // Where none can be read, any length will do: the first row is refused with its own reason.
        IEnumerable<int> lengths =
            table.CellsOf(column).Where(VectorCell.IsVector).Select(cell => VectorCell.Read(cell, [], out _));
        return Math.Max(1, lengths.CountBy(length => length).MaxBy(entry => entry.Value).Key);
    }

    private void Report(int[] coded, List<int> leftOut)
    {
        if (coded.Length > 0)
            warn($"these were one-hot coded as categories: {table.Describe(coded)}");
        if (leftOut.Count > 0)
            warn($"names, dates, free text and the like are no categories, so these were left out: {table.Describe(leftOut)}");
    }

    private DataFileException ExplainNothingLeft(List<int> leftOut) => new(
        file,
        $"no column is left for the features, because names, dates and free text are none: {table.Describe(leftOut)}",
        "Text needs to become vectors first: give each row's embedding, or its TF-IDF weights");
}
