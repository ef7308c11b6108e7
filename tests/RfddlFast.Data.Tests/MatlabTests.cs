using System.Buffers.Binary;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Tests;

public sealed class MatlabTests : ReaderTest
{
    private const string Expected = "1 0 3 1; 0 5 6 1; 7 0 0 -2; 10 11 120 30";

    [Theory]
    [InlineData("scipy-plain")]
    [InlineData("scipy-compressed")]
    [InlineData("scipy-columns")]
    [InlineData("scipy-sparse")]
    [InlineData("scipy-sparse-columns")]
    [InlineData("scipy-stack")]
    [InlineData("scipy-unrelated")]
    [InlineData("scipy-objects")]
    [InlineData("octave-structs")]
    [InlineData("octave-v6")]
    [InlineData("octave-v7")]
    [InlineData("octave-sparse")]
    [InlineData("octave-stack")]
    public void Every_form_gives_the_same_data(string name)
    {
        Dataset data = Dataset.Load(Fixture(name));
        Assert.Equal(Expected, Show(data));
        Assert.Equal(name.Contains("sparse"), data.Contents.Store is SparseStore);
        Assert.Equal(Expected, Show(Load(Gzip(File.ReadAllBytes(Fixture(name))))));
    }

    [Theory]
    [InlineData("scipy-logical-sparse")]
    [InlineData("octave-logical-sparse")]
    [InlineData("octave-logical")]
    public void A_logical_matrix_is_ones_and_zeros(string name)
    {
        Dataset data = Dataset.Load(Fixture(name));
        Assert.Equal("1 0 1 1; 0 1 1 1; 1 0 0 -2; 1 1 1 30", Show(data));
        Assert.Equal(name.Contains("sparse"), data.Contents.Store is SparseStore);
    }

    [Theory]
    [InlineData("scipy-stack", 3, 1)]
    [InlineData("octave-stack", 1, 3)]
    public void A_stack_gives_the_size_of_its_pictures(string name, int width, int height) =>
        Assert.Equal(new ImageShape(width, height, IsColumnMajor: true), Dataset.Load(Fixture(name)).ImageShape);

    [Fact]
    public void Every_number_type_is_read() => Assert.All(
        "int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64".Split(),
        type => Assert.Equal(Expected, Show(Dataset.Load(Fixture("scipy-types"), new() { Features = type }))));

    [Theory]
    [InlineData("scipy-char")]
    [InlineData("scipy-cell")]
    [InlineData("octave-char")]
    [InlineData("octave-cell")]
    public void Text_labels_stay_as_typed(string name) =>
        Assert.Equal<string>(["cat", "café", "007", "big dog"], Dataset.Load(Fixture(name)).Labels);

    [Fact]
    public void Large_integer_labels_stay_apart() => Assert.Equal<string>(
        ["9007199254740992", "9007199254740993", "0", "1"],
        Dataset.Load(Fixture("scipy-two-labels"), new() { Label = "FINE" }).Labels);

    [Fact]
    public void Values_are_float_only_where_that_is_lossless()
    {
        Assert.False(Dataset.Load(Fixture("scipy-plain")).Contents.Store.Values.IsDouble);
        Assert.Equal("0.1 0 0.3 1; 0 0.5 0.6 1; 0.7 0 0 -2; 1 1.1 12 30", Show(Dataset.Load(Fixture("scipy-tenths"))));
    }

    [Theory]
    [InlineData("scipy-nan", "variable \"X\", row 2, column 3: the value is missing")]
    [InlineData("scipy-sparse-nan", "variable \"X\", row 3, column 1: the value is missing")]
    [InlineData("scipy-nan-label", "variable \"y\", element 3: the label is missing")]
    [InlineData(
        "scipy-two-labels",
        "the labels could be \"kind\" (1x4 numeric), \"fine\" (1x4 numeric). Name them with DatasetOptions.Label")]
    [InlineData("scipy-types", "Name them with DatasetOptions.Features")]
    [InlineData("scipy-short-labels", "no variable holds one label for each sample")]
    [InlineData("octave-text", "'-v7'")]
    public void Faults_and_doubts_are_refused(string name, string message) =>
        AssertRefused(message, () => Dataset.Load(Fixture(name)));

    [Fact]
    public void Version_7_3_says_how_to_save_it_again() =>
        AssertRefused("save('data.mat', '-v7')", () => Load("MATLAB 7.3 MAT-file, Platform: GLNXA64"));

    [Fact]
    public void A_model_settles_the_variables_and_their_orientation()
    {
        DatasetOptions options = After(Dataset.Load(Fixture("scipy-two-labels"), new() { Label = "kind" }));
        Assert.Equal(Expected, Show(Dataset.Load(Fixture("scipy-two-labels"), options)));
        Assert.Equal("1 0 3; 0 5 6; 7 0 0; 10 11 120", Show(Dataset.Load(Fixture("scipy-no-labels"), options)));
        Assert.Equal("1 0 3", Show(Dataset.Load(Fixture("scipy-one-sample"), options)));
    }

    [Fact]
    public void A_model_does_not_turn_a_labelled_matrix_of_the_wrong_width() => AssertRefused(
        "the samples have 3 features, and the model takes 4",
        () => Dataset.Load(Fixture("scipy-plain"), After(Load("1,2,3,4,a\n"))));

    [Fact]
    public void Big_endian_doubles_stored_as_integers_are_read()
    {
        byte[] file = BigEndianFile(Matrix('X', 2, 3, [1, -4, 2, 5, 3, 600]), Matrix('y', 2, 1, [7, 8]));
        Assert.Equal("1 2 3 7; -4 5 600 8", Show(Load(file)));
    }

    [Theory]
    [InlineData(40_000, 40_000, "2 values do not fill")]
    [InlineData(int.MaxValue, int.MaxValue, "over the limit")]
    [InlineData(-1, 2, "impossible dimensions")]
    public void A_lying_header_takes_no_memory(int rows, int columns, string message)
    {
        byte[] file = BigEndianFile(Matrix('X', rows, columns, [1, 2]));
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused(message, () => Load(file, new() { RequireLabels = false }));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    [Theory]
    [InlineData("COIL20.mat", null, 1440, 1024, 20, 101862.84068627)]
    [InlineData("ETH80.mat", "category", 3280, 1024, 8, 56718826)]
    [InlineData("ORL.mat", null, 400, 1024, 40, 71735982)]
    [InlineData("PIE.mat", null, 11554, 1024, 68, 27827510)]
    [InlineData("TDT2.mat", null, 9394, 36771, 30, 755553)]
    [InlineData("UMIST.mat", null, 575, 1024, 20, 42537626)]
    [InlineData("YaleB.mat", null, 2414, 1024, 38, 20368305)]
    public void The_research_data_is_read_as_SciPy_reads_it(
        string name, string? label, int count, int width, int classes, double sum)
    {
        Dataset data = Dataset.Load(Repository.DataFile(name), new() { Label = label });
        Assert.Equal((count, width, classes), (data.Count, data.FeatureCount, data.Labels.Distinct().Count()));

        // The last sample's features, each times its position from 0.
        Assert.Equal(sum, Rows(data.Subset([count - 1]))[0].Select((value, feature) => value * feature).Sum(), 1e-6);
    }

    // Neither SciPy nor Octave writes the other byte order.
    private static byte[] BigEndianFile(params byte[][] variables) =>
        [.. "MATLAB 5.0 MAT-file"u8, .. new byte[105], 1, 0, .. "MI"u8, .. variables.SelectMany(bytes => bytes)];

    private static byte[] Matrix(char name, int rows, int columns, short[] values)
    {
        byte[] body = [.. values.SelectMany(value => Words(value)[2..]), .. new byte[-2 * values.Length & 7]];
        byte[] header = Words(6, 8, 6, 0, 5, 8, rows, columns, 0x10001, name << 24, 3, 2 * values.Length);
        return [.. Words(14, header.Length + body.Length), .. header, .. body];
    }

    private static byte[] Words(params int[] words)
    {
        byte[] bytes = new byte[4 * words.Length];
        for (int i = 0; i < words.Length; i++)
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(4 * i), words[i]);
        return bytes;
    }
}
