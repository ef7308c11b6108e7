using System.Text;
using RfddlFast.Data.Formats.Csv;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Tests;

public sealed class CsvStreamingTests : ReaderTest
{
    [Theory]
    [InlineData("", "\n")]
    [InlineData("a,b\r\n", "\r\n")]
    [InlineData("Run 7\ra,b\r", "\r")]
    public void Each_line_of_a_pipe_is_returned_before_the_next_is_read(string heading, string lineEnd)
    {
        var pipe = new LineByLinePipe(Enumerable.Range(1, 500).Select(i => $"{(i == 1 ? heading : "")}{i},0.5{lineEnd}"));
        using var input = new InputFile("-", pipe);
        var reader = new CsvReader(input, After(Load("a,b,label\n1,2,x\n")), isStreaming: true);
        for (int i = 1; i <= 500; i++)
        {
            Assert.True(reader.MoveNext());
            Assert.Equal([i, 0.5], reader.Features.ToArray());
            Assert.Equal(i, pipe.Sent);
        }

        Assert.False(reader.MoveNext());
    }

    private sealed class LineByLinePipe(IEnumerable<string> lines) : ForwardStream
    {
        private readonly Queue<string> _lines = new(lines);

        public int Sent { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            Sent++;
            return _lines.TryDequeue(out string? line) ? Encoding.UTF8.GetBytes(line, buffer) : 0;
        }
    }
}
