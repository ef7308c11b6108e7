using System.Text;

namespace RfddlFast.Data.Tests;

public sealed class DamagedFileTests : ReaderTest
{
    private const string Table = "Survey\n,a,\"b c\",label\n0,1.5,\"1,200.5\",café\n1,-2,3e1,\"x \"\"y\"\"\"\n2,4,5,café\n";

    /// <summary>Set RFDDL_FUZZ_ROUNDS for a longer run.</summary>
    private static readonly int Trials = int.TryParse(Environment.GetEnvironmentVariable("RFDDL_FUZZ_ROUNDS"), out int count)
        ? count
        : 300;

    [Fact]
    public void A_cut_gzip_file_is_never_taken_for_a_shorter_one()
    {
        byte[] whole = Gzip(Encoding.UTF8.GetBytes(Table));
        for (int length = 2; length < whole.Length; length++)
            Assert.Throws<DataFileException>(() => Load(whole[..length]));
    }

    [Theory]
    [InlineData("scipy-plain")]
    [InlineData("octave-v7")]
    public void A_cut_MATLAB_file_is_refused(string name)
    {
        byte[] whole = File.ReadAllBytes(Fixture(name));
        for (int length = "MATLAB 5.0 MAT-file".Length; length < whole.Length; length++)
            Assert.Throws<DataFileException>(() => Load(whole[..length]));
    }

    [Fact]
    public void A_changed_byte_in_a_compressed_variable_never_changes_the_data()
    {
        byte[] whole = File.ReadAllBytes(Fixture("scipy-compressed"));
        string expected = Show(Load(whole));
        for (int at = 128; at < whole.Length; at++)
        {
            byte[] changed = [.. whole];
            changed[at] ^= 4;
            if (TryLoad(changed, new()) is { } data)
                Assert.Equal(expected, Show(data));
        }
    }

    [Theory]
    [InlineData("scipy-plain")]
    [InlineData("scipy-cell")]
    [InlineData("scipy-sparse-columns")]
    [InlineData("octave-char")]
    public void A_mutated_MATLAB_file_is_read_or_refused(string name) =>
        Fuzz(File.ReadAllBytes(Fixture(name)), first: 124, [0, 0, 1, 2, 4, 5, 6, 9, 14, 15, 16, 17, 127, 255]);

    [Theory]
    [InlineData(Table)]
    [InlineData("# a b\n1 2,5 x\n3 4 y\n")]
    [InlineData("1;2\n1;3\n2;4\n")]
    public void A_mutated_table_is_read_or_refused(string text) =>
        Fuzz(Encoding.UTF8.GetBytes(text), first: 0, [.. ",,;\t \"\"\n\n\r#.-e01x?"u8, 0xE9, 0]);

    [Fact]
    public void A_mutated_IDX_file_is_read_or_refused() =>
        Fuzz([0, 0, 8, 2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 2, 3, 4], first: 0, [0, 0, 1, 2, 8, 11, 13, 255]);

    private void Fuzz(byte[] original, int first, byte[] alphabet)
    {
        var random = new Random(2);
        DatasetOptions unlabelled = new() { RequireLabels = false };
        DatasetOptions[] options = [new(), unlabelled, After(Load(original, unlabelled))];
        int refused = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            byte[] bytes = [.. original];
            for (int edits = random.Next(1, 5); edits > 0; edits--)
                bytes[random.Next(first, bytes.Length)] = alphabet[random.Next(alphabet.Length)];
            if (TryLoad(bytes, options[trial % options.Length]) is not { } data)
            {
                refused++;
                continue;
            }

            Assert.Equal(-1, data.Contents.Store.Values.IndexOfNonFinite());
            Assert.Equal(data.HasLabels ? data.Count : 0, data.Labels.Length);
        }

        Assert.InRange(refused, 1, Trials - 1);
    }

    private Dataset? TryLoad(byte[] bytes, DatasetOptions options)
    {
        try
        {
            return Load(bytes, options);
        }
        catch (DataFileException)
        {
            return null;
        }
    }
}
