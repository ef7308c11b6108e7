using System.Globalization;
using System.Text;
using RfddlFast.Inputs;

namespace RfddlFast.Data.Tests;

/// <summary>Holds records to the file reader, on drawn tables with every kind of column.</summary>
public sealed class RecordPropertyTests : ReaderTest
{
    private const int RowCount = 80;

    private static readonly string[] Gaps = ["", "?", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "NULL"];
    private static readonly string[] Words = ["red", "Red", "dark blue", "grün", "a,b", "x%20y", "None", "rather a longer word"];
    private static readonly string[] Figures = ["2", "4", "5more"];
    private static readonly string[] Strangers = ["RED", "pink", " red ", "\u00A0grün\u2003", " NA ", "null", "\t4"];

    private enum Holding { Real, Whole, Boolean, Word, Figure, Vector }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_record_gives_the_sample_and_the_warnings_of_its_row(int seed)
    {
        var random = new Random(seed);
        (bool hasMeans, bool hasHeader, bool isPlain) = (seed % 2 == 0, seed % 3 != 0, seed % 8 >= 6);
        Holding[] kinds = isPlain ? [Holding.Real, Holding.Whole, Holding.Boolean] : [.. Enum.GetValues<Holding>(), Holding.Word];
        random.Shuffle(kinds);
        string[] names = [.. kinds.Select((kind, i) => $"{kind} é{i}")];
        string[][] Draw(bool isNew) =>
            [.. Enumerable.Range(0, RowCount).Select(_ => kinds.Select(kind => Cell(kind, random, hasMeans, isNew)).ToArray())];
        string Table(string[][] rows) => (hasHeader ? $"{string.Join(',', names)},label\n" : "") + string.Concat(
            rows.Select((row, i) => $"{string.Join(',', row.Select(cell => $"\"{cell}\""))},{(i % 2 == 0 ? "even" : "odd")}\n"));
        var options = new DatasetOptions
        {
            Categories = true,
            Label = $"{kinds.Length + 1}",
            Missing = hasMeans ? MissingValues.Mean : MissingValues.Refuse,
        };
        RfddlModel<string> model = Load(Table(Draw(isNew: false)), options).Train(RfddlOptions.Accurate);
        string[][] fresh = Draw(isNew: true);
        Dataset file = Load(Table(fresh), DatasetOptions.For(model));
        var record = RecordBuffer.For(model);

        Assert.Equal(RowCount, file.Count);
        Assert.Equal(kinds.Select(KindOf), record.Columns.Select(column => column.Kind));
        foreach ((string[] cells, double[] expected) in fresh.Zip(Rows(file)))
        {
            for (int i = 0; i < cells.Length; i++)
                Set(hasHeader ? record.Column(names[i].ToUpperInvariant()) : record.Columns[i], cells[i], random);
            Assert.Equal(expected.Select(value => (float)value), record.Values.ToArray());
        }

        IEnumerable<string> ofLevels = file.Warnings.Where(warning => warning.Contains("is no level", StringComparison.Ordinal));
        Assert.Equal(ofLevels.Select(WithoutPlace), record.Warnings.Select(WithoutPlace));
        Assert.Equal(isPlain, record.Warnings.IsEmpty);
    }

    private static string WithoutPlace(string warning) => warning.Split(": ")[^1];

    private static ColumnKind KindOf(Holding kind) => kind switch
    {
        Holding.Word or Holding.Figure => ColumnKind.Category,
        Holding.Vector => ColumnKind.Vector,
        _ => ColumnKind.Number,
    };

    private static string Cell(Holding kind, Random random, bool hasMeans, bool isNew)
    {
        string Any(string[] choices) => choices[random.Next(choices.Length)];
        string Real() => (100 * random.NextDouble() - 50).ToString("R", CultureInfo.InvariantCulture);
        bool isCategory = KindOf(kind) == ColumnKind.Category;
        bool mayLack = hasMeans || (isCategory && (isNew || kind == Holding.Word));
        return kind switch
        {
            _ when mayLack && random.Next(6) == 0 => Any(Gaps),
            _ when isCategory && isNew && random.Next(3) == 0 => Any(Strangers),
            Holding.Real => Real(),
            Holding.Whole => $"{random.Next(9)}",
            Holding.Boolean => Any(["true", "false"]),
            Holding.Word => Any(Words),
            Holding.Figure => Any(Figures),
            _ => $"[{Real()}, {(hasMeans && random.Next(6) == 0 ? "NaN" : Real())}, {Real()}]",
        };
    }

    private static void Set(RecordColumn column, string cell, Random random)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        bool isCategory = column.Kind == ColumnKind.Category;
        int way = random.Next(4);
        if (Gaps.Contains(cell) && (!isCategory || way == 3))
            column.SetMissing();
        else if (isCategory && way == 0)
            column.Category(cell).Set();
        else if (isCategory && way == 1)
            column.SetUtf8(Encoding.UTF8.GetBytes(cell));
        else if (isCategory)
            column.Set(cell);
        else if (column.Kind == ColumnKind.Vector)
            column.SetVector(Array.ConvertAll(cell[1..^1].Split(','), Number));
        else if (bool.TryParse(cell, out bool truth))
            column.Set(truth);
        else
            column.Set(Number(cell));
    }
}
