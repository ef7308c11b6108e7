using System.Buffers;
using System.Text;
using System.Text.Json;

namespace RfddlFast.Cli.Output;

/// <summary>Results go to standard output, and all else to standard error.</summary>
internal sealed class Terminal(TextWriter results, TextWriter notes)
{
    private const int BufferSize = 1 << 14;

    public TextWriter Results => results;

    /// <summary>The process's own streams. Results are UTF-8 in every locale.</summary>
    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var results = new StreamWriter(Console.OpenStandardOutput(), utf8, BufferSize);

        // A Windows console has a code page of its own, which only Console's writers know.
        return OperatingSystem.IsWindows()
            ? new(Console.IsOutputRedirected ? results : Console.Out, Console.Error)
            : new(results, new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
    }

    public void Note(string message) => notes.WriteLine(message);

    public void Warn(string message) => Note($"Warning: {message}");

    /// <summary>Prints one JSON object on one line.</summary>
    public void WriteJson(Action<Utf8JsonWriter> writeProperties)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }

        results.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    /// <summary>Prints one line of a table of names and values.</summary>
    public void WriteField(string name, object value) => results.WriteLine($"{name,-18}{value}");
}
