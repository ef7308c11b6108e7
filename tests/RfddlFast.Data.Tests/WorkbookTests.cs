using System.IO.Compression;
using System.Security;
using System.Text;

namespace RfddlFast.Data.Tests;

public sealed class WorkbookTests : ReaderTest
{
    private const string Header = "<row><c t='str'><v>a</v></c><c t='str'><v>b</v></c><c t='str'><v>tree</v></c></row>";

    [Fact]
    public void A_merged_cell_gives_its_value_to_all_its_rows()
    {
        Dataset data = Case("merged_labels");
        Assert.Equal(["12 ash", "12 elm", "12 oak"], data.Labels.CountBy(label => label).Select(n => $"{n.Value} {n.Key}"));
        Assert.False(Case("merged_labels", AfterFirstRelease(data)).HasLabels);
    }

    [Theory]
    [InlineData("error_div", "row 5, column 4 \"label\": cell D5 holds the error \"#DIV/0!\"")]
    [InlineData("error_value", "cell D5 holds the error \"#VALUE!\"")]
    [InlineData("formulas_unsaved", "cell C2 has a formula with no saved result. Open the workbook")]
    [InlineData("formulas_unsaved_label", "cell D2 has a formula with no saved result. Open the workbook")]
    public void A_cell_without_a_value_says_why(string name, string message)
    {
        AssertRefused(message, () => Case(name));
        AssertRefused(message, () => Case(name, new() { Missing = MissingValues.Mean }));
    }

    [Fact]
    public void Every_error_is_missing()
    {
        Dataset data = Case("error_category", DatasetOptions.Accurate);
        Assert.Equal(["soil=(missing)", "soil=clay", "soil=sand"], data.FeatureNames.Skip(3).Order(StringComparer.Ordinal));
        Assert.Contains(data.Warnings, warning => warning.Contains("E5 \"#DIV/0!\""));

        byte[] book = OtherFormatTests.Workbook(Header + Row("<c t='e'><v>#SPILL!</v></c>", "x") + Row("<c><v>3</v></c>", "y"));
        AssertRefused("cell A2 holds the error \"#SPILL!\"", () => Load(book));
        Assert.Equal("3 2 x; 3 2 y", Show(Load(book, new() { Missing = MissingValues.Mean })));
    }

    [Fact]
    public void Formulas_give_their_saved_results_and_all_zeros_are_doubted()
    {
        static byte[] Book(int result) => OtherFormatTests.Workbook(
            Header + Row("<c><f>B2</f><v>0</v></c>", "x") + Row($"<c><f>B3</f><v>{result}</v></c>", "y"));

        Assert.Equal("0 2 x; 5 2 y", Show(Load(Book(5))));
        Assert.DoesNotContain(Load(Book(5)).Warnings, warning => warning.Contains("formulas"));
        Assert.Contains(Load(Book(0)).Warnings, warning => warning.Contains("all 2 formulas give 0"));
    }

    [Fact]
    public void A_duration_is_its_stored_number() => Assert.Equal(0.025, Rows(Case("durations"))[0][2]);

    [Theory]
    [InlineData("h:mm")]
    [InlineData("mm:ss.0")]
    [InlineData("[$-F400]h:mm:ss AM/PM")]
    public void So_is_a_time_of_day(string format)
    {
        using var book = new MemoryStream();
        book.Write(File.ReadAllBytes(PathOf("durations")));
        using (var zip = new ZipArchive(book, ZipArchiveMode.Update, leaveOpen: true))
        {
            using Stream styles = zip.GetEntry("xl/styles.xml")!.Open();
            string text = new StreamReader(styles).ReadToEnd();
            Assert.Contains("numFmtId=\"46\"", text);
            string declared = $"<numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts><fonts";
            styles.SetLength(0);
            styles.Write(Encoding.UTF8.GetBytes(text.Replace("numFmtId=\"46\"", "numFmtId='164'").Replace("<fonts", declared)));
        }

        Assert.Equal(Show(Case("durations")), Show(Load(book.ToArray())));
    }

    [Fact]
    public void A_boolean_may_be_a_word() => Assert.Equal(Show(Case("truth")), Show(Case("boolean_words")));

    [Fact]
    public void Training_reads_its_sheet_and_a_model_the_test_sheet()
    {
        static Dataset Read(DatasetOptions options) => Case("test_and_train", options);

        Dataset data = Read(new());
        Assert.EndsWith("sheet \"train\"", data.LabelSource);
        Assert.EndsWith("sheet \"test\"", Read(After(data)).LabelSource);
        Assert.EndsWith("sheet \"test\"", Read(new() { Sheet = "TEST" }).LabelSource);
        Assert.Equal(Show(data), Show(Read(After(data) with { Sheet = "2" })));
        AssertRefused("one of these: \"test\", \"train\"", () => Read(new() { Sheet = "3" }));
        AssertRefused("is for a workbook", () => Load("1,a\n", new() { Sheet = "1" }));
    }

    [Fact]
    public void A_table_comes_back_as_it_was_written()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var table = new RandomTable(seed);
            string rows = $"<row>{Text("A title")}</row><row>{string.Concat(table.Names.Append("label").Select(Text))}</row>";
            char labelColumn = (char)('A' + table.Names.Length);
            string merges = $"<mergeCell ref='A1:{labelColumn}1'/>";
            for (int row = 0; row < table.Rows.Length; row++)
            {
                bool startsRun = row == 0 || table.Labels[row] != table.Labels[row - 1];
                int run = table.Labels.Skip(row).TakeWhile(label => label == table.Labels[row]).Count();
                string formula = row % 2 == 0 ? "" : "<f>RAND()</f>";
                string numbers = string.Concat(table.Rows[row].Select(value => $"<c>{formula}<v>{value:R}</v></c>"));
                rows += $"<row>{numbers}{(startsRun ? Text(table.Labels[row]) : "")}</row>";
                merges += startsRun && run > 1 ? $"<mergeCell ref='{labelColumn}{row + 3}:{labelColumn}{row + run + 2}'/>" : "";
            }

            Dataset data = Load(OtherFormatTests.Workbook(rows, $"<mergeCells>{merges}</mergeCells>"));
            Assert.Equal(table.Rows, Rows(data));
            Assert.Equal(table.Labels, data.Labels);
        }
    }

    private static string Text(string text) => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    private static string Row(string first, string label) => $"<row>{first}<c><v>2</v></c>{Text(label)}</row>";

    private static Dataset Case(string name, DatasetOptions? options = null) => Dataset.Load(PathOf(name), options);

    private static string PathOf(string name) =>
        Path.Combine(Repository.Root, "tests", "RfddlFast.Data.Tests", "Files", "workbooks", $"{name}.xlsx");
}
