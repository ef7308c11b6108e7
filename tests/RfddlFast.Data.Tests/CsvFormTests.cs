using System.Text;

namespace RfddlFast.Data.Tests;

public sealed class CsvFormTests : ReaderTest
{
    private const string Clean = "a,b,kind\n1.5,-2,café\n3,1400.25,007\n5,6,café\n";
    private const string Expected = "1.5 -2 café; 3 1400.25 007; 5 6 café";

    [Theory]
    [InlineData(Clean)]
    [InlineData("1.5,-2,café\n3,1400.25,007\n5,6,café")]
    [InlineData("a,b,kind\r\n1.5,-2,café\r\n3,1400.25,007\r\n5,6,café\r\n\u001A")]
    [InlineData("a,b,kind\r1.5,-2,café\r3,1400.25,007\r5,6,café\r")]
    [InlineData("a\tb\tkind\n1.5\t-2\tcafé\n3\t1400.25\t007\n5\t6\tcafé\n")]
    [InlineData("a|b|kind\n1.5|-2|café\n3|1400.25|007\n5|6|café\n")]
    [InlineData("a;b;kind\n1,5;-2;café\n3;1400,25;007\n5;6;café\n")]
    [InlineData("1,5;-2,0;café\n3,0;1.400,25;007\n5,0;6,0;café\n")]
    [InlineData("1,5;\u22122;café\n3;1\u00A0400,25;007\n5;6;café\n")]
    [InlineData("sep=;\n1.5;-2;café\n3;1400.25;007\n5;6;café\n")]
    [InlineData("\"1,5\",-2,café\n3,\"1400,25\",007\n5,6,café\n")]
    [InlineData("1.5,-2,café\n3,\"1,400.25\",007\n5,6,café\n")]
    [InlineData("# a b kind\n  1.5e0   -2 café\n  +3 1.40025E3 007\n  5    6 \"café\"\n")]
    [InlineData("a, b, kind\n1.5, -2, \"café\"\n3 , 1400.25 , 007\n5, 6, café \n")]
    [InlineData("\"a\",\"b\nin mm\",\"kind\"\n\"1.5\",\"-2\",\"café\"\n\"3\",\"1400.25\",\"007\"\n\"5\",\"6\",\"café\"\n")]
    [InlineData("Survey of 3 May 2024\n\n" + Clean)]
    [InlineData("\"Iris\" survey,,\nYear,2024,\n,,\n" + Clean)]
    [InlineData("Survey\n1.5,-2,café\n3,1400.25,007\n5,6,café")]
    [InlineData("# made by hand\na,b,kind\n\n1.5,-2,café\n,,\n# second day\n3,1400.25,007\n \n5,6,café\n\n")]
    [InlineData("a,b,kind,\n1.5,-2,café,\n3,1400.25,007,\n5,6,café,\n")]
    [InlineData("1.5,-2,café,\n3,1400.25,007\n5,6,café,,\n")]
    [InlineData(",a,b,kind\n0,1.5,-2,café\n7,3,1400.25,007\n2,5,6,café\n")]
    [InlineData("Unnamed: 0,a,b,kind\n0,1.5,-2,café\n1,3,1400.25,007\n2,5,6,café\n")]
    [InlineData(",0,1,2\n0,1.5,-2,café\n1,3,1400.25,007\n2,5,6,café\n")]
    [InlineData("400,402,Class\n1.5,-2,café\n3,1400.25,007\n5,6,café\n")]
    [InlineData("\"a\" \"b\" \"kind\"\n\"1\" 1.5 -2 \"café\"\n\"2\" 3 1400.25 \"007\"\n\"3\" 5 6 \"café\"\n")]
    [InlineData("a,b,kind,remarks\n1.5,-2,café,checked\n3,1400.25,007,checked\n5,6,café,checked\n")]
    [InlineData("kind,a,b\ncafé,1.5,-2\n007,3,1400.25\ncafé,5,6\n")]
    [InlineData("a,b,label,remarks\n1.5,-2,café,checked\n3,1400.25,007,\n5,6,café,\n")]
    public void Ordinary_forms_give_the_same_data(string text) => Assert.Equal(Expected, Show(Load(text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16LE", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16LE", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32LE", true)]
    [InlineData("utf-32BE", true)]
    public void Unicode_is_read_gzipped_or_not(string encoding, bool hasMark)
    {
        byte[] bytes = Encoding.GetEncoding(encoding).GetBytes((hasMark ? "\uFEFF" : "") + Clean);
        foreach (Dataset data in new[] { Load(bytes), Load(Gzip(bytes)) })
        {
            Assert.Equal(Expected, Show(data));
            Assert.Equal<string>(["a", "b"], data.FeatureNames);
            Assert.Empty(data.Warnings);
        }
    }

    [Fact]
    public void Windows_1252_is_read_with_a_warning()
    {
        Dataset data = Load([.. "x,label\n1,caf"u8, 0xE9, .. "\n2,"u8, 0x80]);
        Assert.Equal("1 café; 2 €", Show(data));
        Assert.Contains("line 2: the text is not UTF-8", Assert.Single(data.Warnings));
    }

    [Fact]
    public void A_stray_byte_in_UTF_8_is_refused() =>
        AssertRefused("line 2: it mixes UTF-8", () => Load([.. "x,label\n1,café"u8, 0xE9]));

    [Theory]
    [InlineData("-1", "-1")]
    [InlineData("1.0", "1.0")]
    [InlineData("5\" disk", "5\" disk")]
    [InlineData("#1", "#1")]
    [InlineData("none", "none")]
    [InlineData("\"a, \"\"b\"\"\"", "a, \"b\"")]
    [InlineData("\"two\r\nlines\"", "two\nlines")]
    public void Labels_stay_as_typed(string written, string label) =>
        Assert.Equal<string>([label, "b"], Load($"label,x\n{written},1\nb,2\n").Labels);

    [Theory]
    [InlineData("x;label\n1,250;a\n2;b\n", "1.25 a; 2 b", "1,250 is 1.250")]
    [InlineData("x;label\n1.250;a\n2,5;b\n", "1250 a; 2.5 b", "1.250 was read as 1250")]
    [InlineData("x,label\n\"1,250\",a\n2.5,b\n", "1250 a; 2.5 b", "1,250 was read as 1250")]
    [InlineData("0,1,2,3\n5,6,7,a\n8,9,1,b\n", "5 6 7 a; 8 9 1 b", "line 1: it counts from 0")]
    [InlineData("400,402,kind\n5,6,a\n8,9,a\n", "400 402 kind; 5 6 a; 8 9 a", "line 1: it was read as a sample")]
    [InlineData("id,x,label\n7,1,a\n9,2,b\n", "7 1 a; 9 2 b", "column 1 \"id\" was read as a feature")]
    [InlineData("Survey\nx,label\n1,a\n2,b\n", "1 a; 2 b", "line 1: \"Survey\" was skipped")]
    [InlineData("2,4,a,b\n1,2,3,4,a\n5,6,7,8,b\n", "1 2 3 4 a; 5 6 7 8 b", "line 1: \"2,4,a,b\" was skipped")]
    [InlineData("note,x,label\nok,1,a\nok,2,b\n", "1 a; 2 b", "left out: column 1 \"note\"")]
    public void What_is_assumed_is_said(string text, string expected, string warning)
    {
        Dataset data = Load(text);
        Assert.Equal(expected, Show(data));
        Assert.Contains(warning, Assert.Single(data.Warnings));
    }

    [Theory]
    [InlineData("a,b,label\n1,2,x\n\n3,,y\n", "line 4, column 2 \"b\": the value is missing.")]
    [InlineData("a,b,label\r\n1,2,\"x\r\ny\"\r\n3,NA,y\r\n", "line 4, column 2 \"b\": the value is missing (NA)")]
    [InlineData("?,NaN,x\n1,2,x\n3,4,y\n", "line 1, column 1: the value is missing (?)")]
    [InlineData("NA,NA,NA\n1,2,x\n3,4,y\n", "line 1, column 1: the value is missing (NA)")]
    [InlineData("1,2o,x\n1,2,x\n3,4,y\n", "line 1, column 2: \"2o\" is not a number")]
    [InlineData("1,2\n1,2,x\n3,4,y\n", "line 1: it has 2 fields, and the other rows have 3")]
    [InlineData("a,b,label\n1,2,x\n3,4,\n", "line 3, column 3 \"label\": the label is missing")]
    [InlineData("a,b,label\n1,2,x\n3,4,y,5\n", "line 3: it has 4 fields, and the header has 3")]
    [InlineData("a,b,label\n1,5,2,5,x\n3,5,4,5,y\n", "line 2: it has 5 fields, and the header has 3")]
    [InlineData("a,b,label\n1,1e999,x\n", "line 2, column 2 \"b\": the value is infinite")]
    [InlineData("a,b,label\n1,2,x\n1,-inf,x\n", "line 3, column 2 \"b\": the value is infinite")]
    [InlineData("a,b,label\n1,5 kg,x\n2,6 kg,y\n", "line 2, column 2 \"b\": \"5 kg\" is not a number")]
    [InlineData("a\tlabel\n1,250\tx\n", "\"1,250\" could have a decimal comma or a thousands separator")]
    [InlineData("a;label\n1,5;x\n2.5;y\n", "line 3, column 1 \"a\": \"2.5\" does not fit the decimal commas")]
    [InlineData("a,label\n1,x\n2,\"y\n3,z\n", "line 3: a quote is never closed")]
    [InlineData("a,label\n1,x\n2,\"y\n3,\"z\"\n", "line 3: its quotes do not pair up")]
    [InlineData("label,a,b\n#1,1,2\n#2,3,\n", "line 3, column 3 \"b\": the value is missing")]
    [InlineData("label,a\nx,1\ny,2\nTotal,3\n", "line 4: the row \"Total\" looks like a summary")]
    [InlineData("label\tp 1\tp 2\n", "it has no rows of numbers")]
    [InlineData("a,b,label\n", "it has no rows of numbers")]
    [InlineData("\n\n", "it is empty")]
    [InlineData("a,label\n1,x\n2,\0y\n", "line 3: it holds bytes that are not text")]
    public void Faults_are_refused_with_their_place(string text, string message) => AssertRefused(message, () => Load(text));

    [Theory]
    [InlineData("{0},({1}.5),c{2}", "(0.5)")]
    [InlineData("{2},{1}.5-,{0}.5", "0.5-")]
    [InlineData("{2},{1}°,{0}.5", "0°")]
    [InlineData("{2},12:3{1},{0}.5", "12:30")]
    public void Numbers_with_marks_are_not_taken_for_the_label(string format, string first) => AssertRefused(
        $"line 1, column 2: \"{first}\" is not a number",
        () => Load(string.Join('\n', Enumerable.Range(0, 8).Select(row => string.Format(null, format, row * 3, row, row % 2)))));

    [Fact]
    public void Figures_that_repeat_are_labels() =>
        Assert.Equal("column 2", Load(string.Concat(Enumerable.Repeat("1.5,18-25\n2.5,26-35\n", 4))).LabelSource);

    [Fact]
    public void A_label_that_changes_late_is_not_taken_for_a_remark() => AssertRefused(
        "not plain which column",
        () => Load("x,kind,note\n" + string.Concat(Enumerable.Repeat("1.5,a,new\n2.5,a,old\n", 200)) + "3.5,b,new\n"));

    [Fact]
    public void An_empty_last_feature_never_turns_the_label_into_one_unsaid()
    {
        DatasetOptions model = After(Load("1,0.5,0.25\n2,1.5,0.75\n", new() { Label = "1" }));
        Assert.Contains("line 1: its empty last field", Assert.Single(Load("1,0.5,\n2,1.5,\n", model).Warnings));
        Assert.Empty(Load("0.5,0.25,\n", model).Warnings);
        Assert.Empty(Load("1,0.5,0.25,\n", model).Warnings);
    }

    [Fact]
    public void True_and_false_are_one_and_zero() => Assert.Equal("1 a; 0 b", Show(Load("x,label\nTrue,a\nFALSE,b\n")));

    [Fact]
    public void Rows_may_be_long_up_to_the_limit()
    {
        string Row(int features) => string.Concat(Enumerable.Repeat("1234567,", features)) + "a\n";
        Assert.Equal(990_000, Load(Row(990_000), new() { Label = "990001" }).FeatureCount);
        AssertRefused("line 1: it is longer than", () => Load(Row(1_010_000)));
    }

    [Fact]
    public void Random_numbers_come_back_exactly_in_every_dialect()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            char separator = ",;\t| "[random.Next(5)];
            int width = random.Next(1, 6);

            // "1,5 a" is as well a 1 with the label "5 a", and is read so.
            char mark = separator != ',' && (separator, width) != (' ', 1) && random.Next(2) == 0 ? ',' : '.';
            double[][] rows = [.. Enumerable.Range(0, random.Next(2, 130)).Select(_ => Enumerable.Range(0, width)
                .Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-20, 20))).ToArray())];
            IEnumerable<string> lines =
                rows.Select((row, i) => $"{string.Join(separator, row).Replace('.', mark)}{separator}c{i % 2}");
            if (random.Next(2) == 0)
                lines = lines.Prepend(string.Join(separator, Enumerable.Range(0, width + 1).Select(column => $"f{column}")));
            Assert.Equal(rows, Rows(Load(string.Join('\n', lines))));
        }
    }
}
