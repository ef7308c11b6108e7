using System.IO.Compression;
using System.Text;
using ICSharpCode.SharpZipLib.BZip2;

namespace RfddlFast.Data.Tests;

public sealed class OtherFormatTests : ReaderTest
{
    private const string Header = "% note\n@RELATION r\n@attribute 'a b' real\n@attribute c {u,v,w}\n@attribute k {0,1}\n@data\n";
    private const string Sparse = Header + "{0 1.5, 2 1}\n{1 w}\n2,v,1\n";
    private const string Json =
        "{\"a\": 1.234, \"m\": {\"b\": 2}, \"label\": \"x\"}\n{\"label\": \"y,\\\"\", \"m\": {\"b\": 4}, \"a\": 3}\n";

    private const string Sheet =
        "<row r='2'><c r='C2' t='str'><v>a</v></c><c r='D2' t='str'><v>label</v></c></row>"
        + "<row r='3'><c r='C3'><v>1.234</v></c><c r='D3'><v>7</v></c></row>"
        + "<row r='5'><c r='C5'><v>2</v></c><c r='D5'><v>8</v></c></row>";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_compressed_file_is_read_whole_or_refused(bool isBzip2)
    {
        Func<byte[], byte[]> pack = isBzip2 ? Bzip2 : Gzip;
        byte[] first = pack([.. "1,a\n"u8]), second = pack([.. "2,b\n"u8]);
        Assert.Equal("1 a; 2 b", Show(Load([.. first, .. second])));
        foreach (int zeros in new[] { 1, 2, 8192 - first.Length, 20_000 })
        {
            Assert.Equal("1 a; 2 b", Show(Load([.. first, .. second, .. new byte[zeros]])));
            AssertRefused("other bytes follow", () => Load([.. first, .. new byte[zeros], .. second]));
        }

        AssertRefused("other bytes follow", () => Load([.. first, .. "2,b\n"u8]));
        for (int length = 1; length < second.Length; length++)
            Assert.Throws<DataFileException>(() => Load([.. first, .. second[..length]]));
    }

    [Theory]
    [InlineData("ARROW1\0\0", "Feather")]
    [InlineData("\u00FD7zXZ\0", "xz")]
    [InlineData("(\u00B5/\u00FD", "zstd")]
    [InlineData("\u0080\u0004\u0095", "pickle")]
    [InlineData("SQLite format 3\0", "SQLite")]
    [InlineData("X\n\0\0\0\u0003", "readRDS")]
    [InlineData("$FL2@(#) SPSS", "read_spss")]
    [InlineData("<stata_dta>", "read_stata")]
    [InlineData("P\0\0\0\0\0\0\0{\"x\"", "safetensors")]
    [InlineData("%PDF-1.7", "PDF")]
    public void A_format_that_is_not_read_is_named(string start, string name) =>
        AssertRefused(name, () => Load(Gzip(Encoding.Latin1.GetBytes(start))));

    [Fact]
    public void Archives_are_named_and_text_that_starts_alike_is_read()
    {
        AssertRefused("tar archive", () => Load([.. "data.csv"u8, .. new byte[249], .. "ustar"u8, .. new byte[250]]));
        AssertRefused("PyTorch", () => Load(Zip(("archive/data.pkl", ""))));
        AssertRefused(".ods", () => Load(Zip(("mimetype", ""), ("content.xml", ""))));
        Assert.Equal("1 2 a", Show(Load("PAR1,PAR2,label\n1,2,a\n")));
        Assert.Equal("1 2 a", Show(Load("BZh1,BZh2,label\n1,2,a\n")));
    }

    [Fact]
    public void Json_keys_are_columns_in_any_order()
    {
        Assert.Equal("1.234 2 x; 3 4 y,\"", Show(Load(Json)));
        Assert.Equal("1.234 2 x; 3 4 y,\"", Show(Load($"[\n{Json.Replace("}\n{", "},\n{")}]")));
        Assert.Equal("2 x; 4 y,\"", Show(Load(Json, new() { Ignore = ["a"] })));
        Assert.Equal("1 2.5 x; 3 4 y", Show(Load("""{"v":["1","2.5"],"label":"x"}{"v":[[3],[4]],"label":"y"}""")));
        Assert.Equal(["a", "m.b"], Load(Json).FeatureNames);
        Assert.Equal("5 6 1; 7 8 0", Show(Load("{\"3\":5,\"4\":6,\"9\":1}{\"3\":7,\"4\":8,\"9\":0}", new() { Label = "9" })));
    }

    [Theory]
    [InlineData(Json + "\n{\"a\": NaN, \"label\": 1}", "line 4, column 1 \"a\": the value is missing")]
    [InlineData(Json + "{\"a\": 1,, }", "line 3: it is not valid JSON")]
    [InlineData(Json + "{\"a\": 1, \"a\": 2}", "given twice")]
    [InlineData(Json + "{\"a\": 1", "never closed")]
    [InlineData("[" + Json, "array is never closed")]
    [InlineData("{\"a\": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "nests more than 32")]
    [InlineData("{\"data\": [{\"a\": 1}, {\"a\": 2}]}", "list of objects")]
    [InlineData(Header + "1,u,0\n1,z,1\n", "line 8, column 2 \"c\": \"z\" is none of the values")]
    [InlineData(Header + "1,u,0\n1,u\n", "line 8: it has 2 values")]
    [InlineData(Header + "1,u,0,{2}\n", "weight")]
    [InlineData(Header + "{3 1}\n", "no index from 0 to 2")]
    [InlineData(Header + "{0 1, 0 2}\n", "given twice")]
    [InlineData(Header + "{0 ?}\n", "line 7, column 1 \"a b\": the value is missing")]
    [InlineData("@relation r\n@attribute bag relational\n", "\"relational\"")]
    public void A_fault_is_named_with_its_place(string text, string message) => AssertRefused(message, () => Load(text));

    [Fact]
    public void The_class_of_ARFF_is_last_unless_named()
    {
        string text = string.Concat(Enumerable.Repeat("% A long description.\n", 500))
            + "@relation r\n@attribute a real\n@attribute b integer\n@attribute c real\n@data\n1.234, 2, 3 % note\n4 5 6\n";
        Assert.Equal("1.234 2 3; 4 5 6", Show(Load(text)));
        Assert.Equal("1.234 3 2; 4 6 5", Show(Load(text, new() { Label = "b" })));
        Assert.Equal("1.234 3 2; 4 6 5", Show(Load(text.Replace(" b ", " Class "))));
        Assert.Equal("1.234 3 2; 4 6 5", Show(Load(text.Replace("b integer", "Y {2,5}"))));
    }

    [Fact]
    public void Sparse_ARFF_stays_sparse_and_omits_the_first_level()
    {
        Dataset data = Load(Sparse);
        Assert.IsType<Values.SparseStore>(data.Contents.Store);
        Assert.Equal(["a b", "c=v", "c=w"], data.FeatureNames);
        Assert.Equal("1.5 0 0 1; 0 0 1 0; 2 1 0 1", Show(data));
        Assert.Equal("3 0 1", Show(Load(Header + "3,w,?\n", After(data))));
        AssertRefused("same header", () => Load(Sparse.Replace("u,v,w", "u,w,v"), After(data)));
    }

    [Fact]
    public void A_sheet_is_read_wherever_its_table_stands()
    {
        Assert.Equal("1.234 7; 2 8", Show(Load(Gzip(Workbook(Sheet)))));
        byte[] faulty = Workbook(Sheet.Replace("<c r='C5'><v>2", "<c r='C5' t='e'><v>#N/A"));
        AssertRefused("sheet \"S\", row 5, column 1 \"a\"", () => Load(faulty));
        AssertRefused("no sheet", () => Load(Workbook("")));
    }

    [Fact]
    public void A_workbook_that_would_expand_too_far_is_refused()
    {
        byte[] book = Workbook(Sheet);
        const int HighByteOfLength = 27;
        book[book.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + HighByteOfLength] = 0x7F;
        AssertRefused("beyond the limit", () => Load(book));
    }

    [Theory]
    [InlineData(Json)]
    [InlineData(Sparse)]
    [InlineData(Header + "1,u,0\n2,'v',1\n")]
    [InlineData(Sheet)]
    public void Mutated_text_is_read_or_refused(string original)
    {
        const string Alphabet = "{}[]\"'\\,: \n%?.-019eNé";
        var random = new Random(3);
        int read = 0;
        for (int round = 0; round < 400; round++)
        {
            char[] chars = [.. original];
            for (int edits = random.Next(1, 3); edits > 0; edits--)
                chars[random.Next(chars.Length)] = Alphabet[random.Next(Alphabet.Length)];
            read += TryLoad(original == Sheet ? Workbook(new(chars)) : Encoding.UTF8.GetBytes(chars)) is null ? 0 : 1;
        }

        Assert.InRange(read, 1, 399);
    }

    [Fact]
    public void A_flipped_bit_never_changes_what_a_container_gives()
    {
        var random = new Random(4);
        foreach (byte[] original in new[] { Bzip2(Encoding.UTF8.GetBytes(Json)), Workbook(Sheet) })
        {
            string expected = Show(Load(original));
            for (int round = 0; round < 200; round++)
            {
                byte[] bytes = [.. original];
                bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));
                if (TryLoad(bytes) is { } data)
                    Assert.Equal(expected, Show(data));
            }
        }
    }

    private static Dataset? TryLoad(byte[] bytes)
    {
        try
        {
            return Dataset.Load(new MemoryStream(bytes));
        }
        catch (DataFileException)
        {
            return null;
        }
    }

    private static byte[] Bzip2(byte[] bytes)
    {
        using var packed = new MemoryStream();
        BZip2.Compress(new MemoryStream(bytes), packed, isStreamOwner: false, level: 1);
        return packed.ToArray();
    }

    internal static byte[] Workbook(string rows, string after = "")
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        return Zip(
            ("xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='a' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>"),
            ("xl/worksheets/sheet1.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData>{after}</worksheet>"));
    }

    private static byte[] Zip(params (string Name, string Text)[] parts)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return packed.ToArray();
    }
}
