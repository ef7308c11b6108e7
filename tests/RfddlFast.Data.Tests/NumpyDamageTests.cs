using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using static RfddlFast.Data.Tests.NumpyTests;

namespace RfddlFast.Data.Tests;

public sealed class NumpyDamageTests : ReaderTest
{
    private static readonly DatasetOptions Unlabelled = new() { RequireLabels = false };

    /// <summary>RFDDL_FUZZ_ROUNDS makes the run longer.</summary>
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("RFDDL_FUZZ_ROUNDS") ?? "300", null);

    private static readonly byte[] Alphabet = [.. "0123489,()'<>USfiubO "u8, 0, 0, 0, 1, 2, 3, 8, 127, 255];

    [Theory]
    [InlineData("xl/workbook.xml", "workbook")]
    [InlineData("data.csv", "Unpack it")]
    public void Another_kind_of_zip_is_named(string entry, string message) =>
        AssertRefused(message, () => Load(Zip((entry, [1]))));

    [Fact]
    public void A_header_from_Python_2_is_read() => Assert.Equal("1; 2", Show(Load(Npy("2L, 1L"), Unlabelled)));

    [Theory]
    [InlineData("40000, 40000", "more than the file can hold")]
    [InlineData("2000000000, 2000000000", "over the limit")]
    [InlineData("99999999999999999999, 2", "over the limit")]
    [InlineData("-1, 2", "does not give a type, an order and a shape")]
    [InlineData("1, 1", "more data than its header declares")]
    public void A_lying_header_takes_no_memory(string shape, string message) => Assert.All(
        [Npy(shape), Gzip(Npy(shape)), Zip(("X.npy", Npy(shape)))], file => AssertRefusedCheaply(message, file));

    [Fact]
    public void A_lying_length_takes_no_memory()
    {
        AssertRefusedCheaply("over the limit", [0x93, .. "NUMPY"u8, 2, 0, 255, 255, 255, 127]);
        AssertRefusedCheaply("90000000 samples for 1 values", File.ReadAllBytes(PathOf("scipy-tall.npz")));
        byte[] zip = Zip(("X.npy", Npy("40000, 40000")));
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), int.MaxValue);
        AssertRefusedCheaply("the archive declares 2147483647 bytes", zip);
    }

    [Theory]
    [InlineData("numpy-v2.npy")]
    [InlineData("numpy-plain.npz")]
    public void A_cut_file_is_refused(string name)
    {
        byte[] whole = File.ReadAllBytes(PathOf(name));
        for (int length = 6; length < whole.Length; length++)
            Assert.Throws<DataFileException>(() => Load(whole[..length], Unlabelled));
    }

    [Theory]
    [InlineData("numpy-plain.npz")]
    [InlineData("numpy-compressed.npz")]
    public void A_mutated_archive_is_refused_or_gives_the_same_data(string name)
    {
        byte[] whole = File.ReadAllBytes(PathOf(name));
        string expected = Show(Load(whole));
        Fuzz(random => Assert.Equal(expected, Show(Load(Mutate(whole, random)))));
    }

    [Theory]
    [InlineData("numpy-v2.npy")]
    [InlineData("numpy-table.npy")]
    [InlineData("numpy-one-picture.npy")]
    public void A_mutated_array_is_read_or_refused(string name)
    {
        byte[] whole = File.ReadAllBytes(PathOf(name));
        DatasetOptions[] options = [Unlabelled, new() { Label = "2" }, After(Load(whole, Unlabelled))];
        Fuzz(random => AssertSound(Load(Mutate(whole, random), options[random.Next(options.Length)])));
    }

    /// <summary>The archive is made again around the change, so that its checksum does not hide the parsers.</summary>
    [Theory]
    [InlineData("scipy-untidy.npz", null, null)]
    [InlineData("scipy-csc.npz", null, null)]
    [InlineData("numpy-stacks.npz", "last", null)]
    [InlineData("numpy-label-types.npz", null, "big")]
    public void An_archive_of_mutated_arrays_is_read_or_refused(string name, string? features, string? label)
    {
        using ZipArchive zip = ZipFile.OpenRead(PathOf(name));
        (string Name, byte[] Bytes)[] entries = [.. zip.Entries.Select(entry =>
        {
            byte[] bytes = new byte[entry.Length];
            using Stream content = entry.Open();
            content.ReadExactly(bytes);
            return (entry.Name, bytes);
        })];
        Fuzz(random =>
        {
            int chosen = random.Next(entries.Length);
            byte[] file = Zip([.. entries.Select((entry, i) => i == chosen ? (entry.Name, Mutate(entry.Bytes, random)) : entry)]);
            AssertSound(Load(file, Unlabelled with { Features = features, Label = label }));
        });
    }

    private static void AssertSound(Dataset data)
    {
        Assert.True(!data.HasLabels || data.Labels.Length == data.Count);
        Assert.Equal(-1, data.Contents.Store.Values.IndexOfNonFinite());
    }

    private static void Fuzz(Action<Random> round)
    {
        var random = new Random(4);
        int refused = Enumerable.Range(0, Rounds).Count(_ => Record.Exception(() => round(random)) switch
        {
            null => false,
            DataFileException => true,
            var other => throw new InvalidOperationException("A mutated file got past the checks.", other),
        });
        Assert.InRange(refused, 1, Rounds - 1);
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        byte[] bytes = [.. original];
        for (int edits = random.Next(1, 4); edits > 0; edits--)
            bytes[random.Next(6, bytes.Length)] = Alphabet[random.Next(Alphabet.Length)];
        return bytes;
    }

    private static byte[] Npy(string shape)
    {
        byte[] header = Encoding.ASCII.GetBytes($"{{'descr': '|u1', 'fortran_order': False, 'shape': ({shape}), }}\n");
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, 1, 2];
    }

    private static byte[] Zip(params (string Name, byte[] Bytes)[] entries)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in entries)
            {
                using Stream content = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                content.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    private void AssertRefusedCheaply(string message, byte[] file)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused(message, () => Load(file, Unlabelled));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }
}
