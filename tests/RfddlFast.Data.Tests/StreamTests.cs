using System.Text;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Tests;

public sealed class StreamTests : ReaderTest
{
    public static TheoryData<byte[]> Files =>
    [
        "a,b,label\n1,2,x\n3,4,y\n"u8.ToArray(),
        "1 1:2 3:4\n2 2:1\n"u8.ToArray(),
        new byte[] { 0, 0, 8, 2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 2, 3, 4 },
    ];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_stream_is_read_from_its_position_as_a_file_is_and_left_open(byte[] file)
    {
        var options = new DatasetOptions { RequireLabels = false };
        foreach (byte[] bytes in new[] { file, Gzip(file) })
        {
            using var stream = new MemoryStream([0, .. bytes]) { Position = 1 };

            Assert.Equal(Show(Load(file, options)), Show(Dataset.Load(stream, options)));
            Assert.True(stream.CanRead);
        }
    }

    [Fact]
    public void A_cut_stream_is_refused() =>
        AssertRefused("stream: it ends too soon", () => Dataset.Load(new MemoryStream(Gzip("1,x\n2,y\n"u8.ToArray())[..^4])));

    [Fact]
    public void Standard_input_cannot_be_read_twice() =>
        AssertRefused("both", () => Dataset.Load("-", new() { LabelsFile = "-" }));

    [Fact]
    public void Endless_empty_lines_are_refused() =>
        AssertRefused("in a row are empty", () => Load(Gzip(Encoding.ASCII.GetBytes(new string('\n', Limits.EmptyLines + 1)))));
}
