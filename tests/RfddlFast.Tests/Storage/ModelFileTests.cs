using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using RfddlFast.Storage;

namespace RfddlFast.Tests.Storage;

public sealed class ModelFileTests : IDisposable
{
    private static readonly Table Small = Table.Blobs(1, 6, 9, 2, zeros: 0.4);

    private readonly string _folder = Directory.CreateTempSubdirectory("rfddl-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [InlineData(Scaling.UnitNorm, 5, false)]
    [InlineData(Scaling.Standard, 40, false)]
    [InlineData(Scaling.UnitNorm, 40, true)]
    [InlineData(Scaling.None, 40, true)]
    public void A_model_comes_back_whole(Scaling scaling, int features, bool sparse)
    {
        Table table = Table.Blobs(2, 18, features, 3, zeros: 0.3);
        var options = new RfddlOptions { Scaling = scaling, Alpha = 0.3, AtomsPerClass = 4, Scheme = Scheme.Reconstruction, Priors = Priors.Uniform, Seed = 5 };
        RfddlModel<int> model = Rfddl.Train<int>(table.View(sparse), table.Labels, options).WithMetadata("note", "naïve");
        string path = Path.Combine(_folder, "model.rfddl");
        model.Save(path);
        RfddlModel<int> loaded = Rfddl.Load<int>(path);
        double[] before = new double[table.Values.Length], after = new double[table.Values.Length];
        model.Reconstruct(table.Samples, before);
        loaded.Reconstruct(table.Samples, after);

        Assert.Equal((options, "naïve", 18, true), (loaded.Options, loaded.Metadata["note"], loaded.TrainingSampleCount, loaded.IsCalibrated));
        Assert.Equal(before, after);
        Assert.Equal(model.Scores(table.Samples), loaded.Scores(table.Samples));
        Assert.Equal(File.ReadAllBytes(path), Bytes(loaded));
        Assert.Equal(["0", "1", "2"], Rfddl.Load<string>(path).Labels);
    }

    [Theory]
    [InlineData(Boundary.Linear, Scaling.UnitNorm)]
    [InlineData(Boundary.Linear, Scaling.Standard)]
    [InlineData(Boundary.Curved, Scaling.UnitNorm)]
    [InlineData(Boundary.Curved, Scaling.Standard)]
    public void A_direct_model_comes_back_whole(Boundary boundary, Scaling scaling)
    {
        Table table = Table.Blobs(2, 60, 9, 3, noise: 0.3);
        table.Labels[7] = 0;
        RfddlOptions options = RfddlOptions.Accurate with
        {
            Boundary = boundary,
            Scaling = scaling,
            Priors = Priors.Uniform,
            DropWrongLabels = true,
        };
        RfddlModel<int> model = table.Train(options).WithMetadata("note", "naïve");
        RfddlModel<int> loaded = Rfddl.Load<int>(OneWay(Bytes(model)));
        float[] before = new float[60], after = new float[60];
        model.PredictFamiliarity(table.Samples, before);
        loaded.PredictFamiliarity(table.Samples, after);

        Assert.Equal((options, "naïve", 59), (loaded.Options, loaded.Metadata["note"], loaded.TrainingSampleCount));
        Assert.Equal([7], loaded.Direct.DroppedRows);
        Assert.Equivalent(model.Direct, loaded.Direct);
        Assert.Equal(before, after);
        Assert.Equal(model.Scores(table.Samples), loaded.Scores(table.Samples));
        Assert.Equal(Bytes(model), Bytes(loaded, ModelParts.Classifier));
    }

    [Theory]
    [InlineData(Scheme.Embedding, 1)]
    [InlineData(Scheme.Reconstruction, 1)]
    [InlineData(Scheme.Direct, 2)]
    public void A_model_takes_the_oldest_version_that_can_hold_it(Scheme scheme, int version) =>
        Assert.Equal(version, Bytes(Small.Train(new() { Scheme = scheme }))[8]);

    [Fact]
    public void Loading_to_predict_reads_only_the_classifier()
    {
        RfddlModel<int> model = Small.Train();
        byte[] whole = Bytes(model), classifier = Bytes(model, ModelParts.Classifier);
        whole.AsSpan(classifier.Length).Fill(0xEE);
        RfddlModel<int> loaded = Rfddl.Load<int>(new MemoryStream(whole), ModelParts.Classifier);
        Assert.Equal(classifier, Bytes(loaded));
        Assert.Equal(ModelParts.Classifier, Rfddl.Load<int>(new MemoryStream(classifier)).Parts);
        Assert.Contains("classifier only", Assert.Throws<InvalidOperationException>(() => loaded.Encode(Small.Samples, new double[6 * 6])).Message);
    }

    [Fact]
    public void A_stream_need_not_seek()
    {
        RfddlModel<int> model = Table.Blobs(3, 40, 4000, 2).Train();
        Assert.Equal(Bytes(model), Bytes(Rfddl.Load<int>(OneWay(Bytes(model)))));
    }

    [Theory]
    [InlineData(Scheme.Embedding, Boundary.Auto)]
    [InlineData(Scheme.Direct, Boundary.Curved)]
    public void Every_cut_and_every_damaged_byte_is_refused(Scheme scheme, Boundary boundary)
    {
        byte[] bytes = Bytes(Small.Train(new() { Scheme = scheme, Boundary = boundary }));
        for (int i = 1; i < bytes.Length; i++)
        {
            Assert.Contains("cut short", Refusal(new MemoryStream(bytes[..i])));
            Assert.Contains("cut short", Refusal(OneWay(bytes[..i])));
            bytes[i] ^= 0x10;
            Assert.Contains(i < 8 ? "not an RfddlFast model" : "damaged", Refusal(new MemoryStream(bytes)));
            bytes[i] ^= 0x10;
        }
    }

    [Fact]
    public void A_newer_file_and_a_wrong_label_type_say_what_to_do()
    {
        byte[] bytes = Bytes(Rfddl.Train<string>(Small.Samples, ["007", "1", "007", "1", "007", "1"]));
        Assert.Contains("\"007\" is not of this integer type", Refusal(new MemoryStream(bytes)));
        bytes[8] = ModelFile.Version + 1;
        Reseal(bytes.AsSpan(0, 32));
        Assert.Contains($"format version {ModelFile.Version + 1}", Refusal(new MemoryStream(bytes)));
    }

    /// <summary>RFDDL_FUZZ_ROUNDS makes the run longer.</summary>
    [Fact]
    public void A_mutated_file_with_true_checksums_is_refused_or_works()
    {
        var random = new Random(4);
        byte[][] files = [Bytes(Rfddl.Train<int>(Small.View(sparse: true), Small.Labels)), Bytes(Small.Train(new() { Scaling = Scaling.Standard }))];
        int rounds = int.Parse(Environment.GetEnvironmentVariable("RFDDL_FUZZ_ROUNDS") ?? "4000", null), loaded = 0;
        for (int round = 0; round < rounds; round++)
        {
            byte[] bytes = [.. files[round % 2]];
            int split = 32 + BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(12));
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                bytes[random.Next(8, bytes.Length)] = (byte)(random.Next(3) switch { 0 => 0, 1 => 0x7F, _ => random.Next(256) });
            Reseal(bytes.AsSpan(0, 32));
            Reseal(bytes.AsSpan(32..split));
            Reseal(bytes.AsSpan(split));
            try
            {
                RfddlModel<string> model = Rfddl.Load<string>(round % 8 < 2 ? OneWay(bytes) : new MemoryStream(bytes));
                float[] probabilities = new float[6 * 2];
                model.PredictProbabilities(Small.View(sparse: round % 3 == 0), probabilities);
                Assert.Equal(6, probabilities.Sum(), 1e-4);
                model.Reconstruct(Small.Samples, new double[Small.Values.Length]);
                loaded++;
            }
            catch (Exception failure) when (failure is InvalidDataException or SampleException)
            {
                Assert.NotEmpty(failure.Message);
            }
        }

        Assert.InRange(loaded, 1, rounds - 1);
    }

    [Theory]
    [InlineData(Boundary.Linear, Scaling.UnitNorm)]
    [InlineData(Boundary.Linear, Scaling.Standard)]
    [InlineData(Boundary.Curved, Scaling.UnitNorm)]
    [InlineData(Boundary.Curved, Scaling.Standard)]
    public void A_mutated_direct_file_with_true_checksums_is_refused_or_works(Boundary boundary, Scaling scaling)
    {
        var random = new Random(5);
        byte[] file = Bytes(Small.Train(RfddlOptions.Accurate with { Boundary = boundary, Scaling = scaling }));
        int rounds = int.Parse(Environment.GetEnvironmentVariable("RFDDL_FUZZ_ROUNDS") ?? "3000", null), loaded = 0;
        for (int round = 0; round < rounds; round++)
        {
            byte[] bytes = [.. file];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                bytes[random.Next(8, bytes.Length)] = (byte)(random.Next(3) switch { 0 => 0, 1 => 0x7F, _ => random.Next(256) });
            Reseal(bytes.AsSpan(0, 32));
            Reseal(bytes.AsSpan(32));
            RfddlModel<string> model = null;
            if (Record.Exception(() => model = Rfddl.Load<string>(new MemoryStream(bytes))) is { } failure)
            {
                Assert.IsType<InvalidDataException>(failure);
                continue;
            }

            float[] probabilities = new float[6 * 2], familiarity = new float[6];
            try
            {
                model.PredictProbabilities(Small.View(sparse: round % 3 == 0), probabilities, familiarity);
            }
            catch (SampleException)
            {
                continue;
            }

            Assert.Equal(6, probabilities.Sum(), 1e-4);
            Assert.All(familiarity, share => Assert.InRange(share, 0.1, 1));
            loaded++;
        }

        Assert.InRange(loaded, 1, rounds - 1);
    }

    [Fact]
    public void A_failed_save_leaves_the_old_file_and_no_other()
    {
        string path = Path.Combine(_folder, "model.rfddl");
        File.WriteAllText(path, "old");
        Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write(new byte[100_000]);
            Assert.Equal("old", File.ReadAllText(path));
            throw new IOException("No space left on device");
        }));
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_folder));
    }

    private static byte[] Bytes<TLabel>(RfddlModel<TLabel> model, ModelParts parts = ModelParts.All)
        where TLabel : notnull
    {
        var stream = new MemoryStream();
        model.Save(stream, parts);
        return stream.ToArray();
    }

    private static DeflateStream OneWay(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var writer = new DeflateStream(packed, CompressionLevel.NoCompression, leaveOpen: true))
            writer.Write(bytes);
        return new DeflateStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
    }

    private static string Refusal(Stream stream) => Assert.Throws<InvalidDataException>(() => Rfddl.Load<int>(stream)).Message;

    private static void Reseal(Span<byte> section) => BinaryPrimitives.WriteUInt32LittleEndian(section[^4..], Crc32.HashToUInt32(section[..^4]));
}
