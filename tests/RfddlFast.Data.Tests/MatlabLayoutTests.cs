using RfddlFast.Data.Values;

namespace RfddlFast.Data.Tests;

public sealed class MatlabLayoutTests : ReaderTest
{
    private const string Expected = "1 0 3 1; 0 5 6 1; 7 0 0 -2; 10 11 120 30";

    [Theory]
    [InlineData("scipy-struct", null, null)]
    [InlineData("scipy-struct", "data.X", "DATA.Y")]
    [InlineData("scipy-struct-beside", null, null)]
    [InlineData("scipy-table", "dense", "2")]
    [InlineData("scipy-table", "dense", "Kind")]
    [InlineData("scipy-table", "sparse", "2")]
    [InlineData("scipy-v4", null, null)]
    [InlineData("scipy-v4", "S", null)]
    [InlineData("scipy-v4", "T", null)]
    public void Every_layout_gives_the_same_data_and_a_model_remembers_it(string name, string? features, string? label)
    {
        Dataset data = Open(name, features, label);
        Assert.Equal(Expected, Show(data));
        Assert.Equal(features is "sparse" or "S" or "T", data.Contents.Store is SparseStore);
        Assert.Equal(Expected, Show(Load(Gzip(File.ReadAllBytes(Fixture(name))), After(data))));
    }

    [Fact]
    public void Nested_structs_give_the_parts_of_a_split()
    {
        Dataset training = Open("scipy-struct-split");
        Assert.Equal("1 0 3 1; 0 5 6 1", Show(training));
        Dataset test = Dataset.Load(Fixture("scipy-struct-split"), After(training) with { RequireLabels = true });
        Assert.Equal(("7 0 0 -2; 10 11 120 30", "variable \"set.test.y\""), (Show(test), test.LabelSource));
    }

    [Fact]
    public void Structs_are_opened_eight_deep() =>
        AssertRefused("it holds \"s.s.s.s.s.s.s.s.s\" (1x1 struct)", () => Open("scipy-struct-deep"));

    [Fact]
    public void One_hot_labels_count_from_one() => Assert.All(
        "rows columns signs logical sparse_rows sparse_columns sparse_vector".Split(),
        label => Assert.Equal("1 0 3 1; 0 5 6 1; 7 0 0 2; 10 11 120 1", Show(Open("scipy-one-hot", label: label))));

    [Fact]
    public void A_label_column_of_singles_keeps_its_short_spelling() =>
        Assert.Equal<string>(["0.1", "0.1", "-0.2", "3"], Open("scipy-table", "single", "2").Labels);

    [Fact]
    public void A_column_beyond_the_matrix_is_refused() =>
        AssertRefused("no such column", () => Open("scipy-table", "dense", "5"));

    [Fact]
    public void Labels_come_from_a_variable_of_another_file()
    {
        DatasetOptions options = new() { LabelsFile = Fixture("scipy-struct") };
        Assert.Equal(Expected, Show(Dataset.Load(Fixture("scipy-no-labels"), options)));
        options = new() { LabelsFile = Fixture("scipy-two-labels") };
        AssertRefused("Name them with DatasetOptions.Label", () => Load("1,2\n3,4\n5,6\n7,8\n", options));
        Assert.Equal(Expected, Show(Load("1,0,3\n0,5,6\n7,0,0\n10,11,120\n", options with { Label = "kind" })));
    }

    [Fact]
    public void Version_4_text_is_labels_and_its_complex_numbers_are_refused()
    {
        Assert.Equal<string>(["cat", "café", "007", "big dog"], Open("scipy-v4", label: "words").Labels);
        AssertRefused("(4x3 complex) is not a matrix of real numbers", () => Open("scipy-v4", "Z"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Version_4_is_read_in_both_byte_orders(bool isBigEndian)
    {
        byte[] labels = Version4(isBigEndian, kind: 1, 'y', 2, 1, ['a', 'b']);
        Assert.Equal(
            "1 0 3 a; 0 0 -6 b", Show(Load([.. Version4(isBigEndian, kind: 0, 'X', 2, 3, [1, 0, 0, 0, 3, -6]), .. labels])));

        // The entries are out of order, and two of them add up.
        byte[] sparse = Version4(isBigEndian, kind: 2, 'X', 5, 3, [2, 1, 1, 1, 2, 3, 3, 1, 3, 3, -6, 1, 1, 2, 0]);
        Assert.Equal("1 0 3 a; 0 0 -6 b", Show(Load([.. sparse, .. labels])));
    }

    [Fact]
    public void A_lying_version_4_header_takes_no_memory()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused("more than the file can hold", () => Load(Version4(false, kind: 0, 'X', 40_000, 40_000, [1, 2])));
        byte[] tall = Version4(false, kind: 2, 'X', 1, 3, [9e7, 2, 0]);
        AssertRefused("empty samples", () => Load(tall, new() { RequireLabels = false }));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    [Theory]
    [InlineData("scipy-struct", null, null)]
    [InlineData("scipy-struct-split", null, null)]
    [InlineData("scipy-one-hot", "X", "sparse_columns")]
    [InlineData("scipy-one-hot", null, "sparse_vector")]
    [InlineData("scipy-table", "sparse", "kind")]
    [InlineData("scipy-v4", "S", "words")]
    [InlineData("scipy-v4", null, null)]
    public void A_mutated_or_cut_file_is_read_or_refused(string name, string? features, string? label)
    {
        int trials = int.TryParse(Environment.GetEnvironmentVariable("RFDDL_FUZZ_ROUNDS"), out int rounds) ? rounds : 400;
        byte[] original = File.ReadAllBytes(Fixture(name)), alphabet = [0, 0, 1, 2, 3, 4, 5, 8, 14, 51, 64, 127, 240, 255];
        var random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] bytes = trial % 10 == 0 ? original[..random.Next(1, original.Length)] : [.. original];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                bytes[random.Next(bytes.Length)] = alphabet[random.Next(alphabet.Length)];
            try
            {
                Dataset data = Dataset.Load(new MemoryStream(bytes), new() { Features = features, Label = label });
                Assert.Equal((-1, data.Count), (data.Contents.Store.Values.IndexOfNonFinite(), data.Labels.Length));
            }
            catch (DataFileException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, trials - 1);
    }

    private static Dataset Open(string name, string? features = null, string? label = null) =>
        Dataset.Load(Fixture(name), new() { Features = features, Label = label });

    // SciPy writes only the machine's byte order.
    private static byte[] Version4(bool isBigEndian, int kind, char name, int rows, int columns, double[] values)
    {
        IEnumerable<byte> Ordered(byte[] bytes) => isBigEndian == BitConverter.IsLittleEndian ? Enumerable.Reverse(bytes) : bytes;
        int[] header = [(isBigEndian ? 1000 : 0) + kind, rows, columns, 0, 2];
        return
        [
            .. header.SelectMany(word => Ordered(BitConverter.GetBytes(word))),
            (byte)name,
            0,
            .. values.SelectMany(value => Ordered(BitConverter.GetBytes(value))),
        ];
    }
}
