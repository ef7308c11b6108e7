namespace RfddlFast.Data.Tests;

public sealed class IdxTests : ReaderTest
{
    private static readonly byte[] Images = [0, 0, 8, 3, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 2, 1, 2, 3, 255];
    private static readonly byte[] Labels = [0, 0, 8, 1, 0, 0, 0, 2, 9, 0];
    private static readonly DatasetOptions Unlabelled = new() { RequireLabels = false };

    [Fact]
    public void Images_pair_with_their_labels_gzipped_or_not()
    {
        Assert.Equal("1 2 9; 3 255 0", Show(Load(Images, new() { LabelsFile = Write(Gzip(Labels), "labels") })));
        Assert.Equal("1 2 9; 3 255 0", Show(Load(Gzip(Images), new() { LabelsFile = Write(Labels, "labels") })));
    }

    [Fact]
    public void A_stack_gives_the_size_of_its_pictures() =>
        Assert.Equal(new ImageShape(2, 1), Load(Images, Unlabelled).ImageShape);

    [Theory]
    [InlineData(0x09, "FE", -2, false)]
    [InlineData(0x0B, "FF00", -256, false)]
    [InlineData(0x0C, "01000001", 16_777_217, true)]
    [InlineData(0x0D, "3FC00000", 1.5, false)]
    [InlineData(0x0E, "3FB999999999999A", 0.1, true)]
    public void Every_type_is_read_without_loss(byte type, string hex, double value, bool isDouble)
    {
        Dataset data = Load([0, 0, type, 2, 0, 0, 0, 1, 0, 0, 0, 1, .. Convert.FromHexString(hex)], Unlabelled);
        Assert.Equal((value, isDouble), (Rows(data)[0][0], data.Contents.Store.Values.IsDouble));
    }

    [Fact]
    public void Faults_are_refused()
    {
        AssertRefused("Give the file of labels with DatasetOptions.LabelsFile", () => Load(Images));
        AssertRefused("it is an IDX file of labels", () => Load(Labels));
        AssertRefused("not one label", () => Load(Images, new() { LabelsFile = Write(Images, "labels") }));
        AssertRefused("it ends too soon", () => Load(Images[..^1], Unlabelled));
        AssertRefused("more data than its header declares", () => Load([.. Images, 0], Unlabelled));
        AssertRefused("more than the file can hold", () => Load(Gzip([0, 0, 8, 2, 0, 1, 0, 0, 0, 0, 64, 0]), Unlabelled));
        AssertRefused("over the limit", () => Load([0, 0, 8, 3, .. Enumerable.Repeat((byte)255, 12)], Unlabelled));
    }

    [Fact]
    public void Loading_takes_little_more_memory_than_the_floats()
    {
        const int Values = 1024 * 4096;
        string path = Write(Gzip([0, 0, 8, 2, 0, 0, 4, 0, 0, 0, 16, 0, .. Enumerable.Range(0, Values).Select(i => (byte)i)]));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Dataset data = Dataset.Load(path, Unlabelled);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 4 * Values, 4.1 * Values);
        Assert.Equal(255, Rows(data.Subset([1023]))[0][^1]);
    }
}
