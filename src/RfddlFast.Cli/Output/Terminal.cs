using System.Buffers;
using System.Text;
using System.Text.Json;
using Microsoft.Win32.SafeHandles;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Output;

/// <summary>Results go to standard output, and all else to standard error. What people read has no control characters.</summary>
internal sealed class Terminal(TextWriter results, TextWriter notes, bool notesAreOnScreen = false)
{
    private const int BufferSize = 1 << 14;

    private string? _claimant;

    /// <summary>Results join the notes once a file has claimed standard output.</summary>
    public TextWriter Results => new BlankingWriter(_claimant is null ? results : notes);

    /// <summary>For CSV that a program may read. Its labels are exact, unless they would be shown.</summary>
    public TextWriter Table => _claimant is null && !ResultsAreOnScreen ? results : Results;

    public bool ResultsAreOnScreen { get; init; }

    /// <summary>Reads a line that a person types. Null where nobody is there to answer.</summary>
    public Func<string?>? Keyboard { get; init; }

    /// <summary>Standard output as bytes, where the results are a process's own.</summary>
    private Stream? Bytes { get; init; }

    /// <summary>The process's own streams. Results are UTF-8 in every locale.</summary>
    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        Stream bytes = OpenResults();
        var results = new StreamWriter(bytes, utf8, BufferSize);
        bool onScreen = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

        // A Windows console has a code page of its own, which only Console's writers know.
        bool resultsOnConsole = OperatingSystem.IsWindows() && !Console.IsOutputRedirected;
        bool notesOnConsole = OperatingSystem.IsWindows() && !Console.IsErrorRedirected;
        TextWriter notes = notesOnConsole ? Console.Error : new StreamWriter(OpenNotes(), utf8) { AutoFlush = true };
        return new(resultsOnConsole ? Console.Out : results, notes, onScreen)
        {
            Bytes = bytes,
            ResultsAreOnScreen = !Console.IsOutputRedirected,
            Keyboard = Console.IsInputRedirected || Console.IsErrorRedirected ? null : ReadTypedLine,
        };
    }

    /// <summary>EPIPE, which has this number on every Unix.</summary>
    public static bool IsClosedPipe(IOException failure) => failure.HResult == 32;

    public ProgressLine BeginProgress(string task, int steps = 1) =>
        new(notesAreOnScreen ? notes : null, task, steps, TimeProvider.System);

    public void ClaimStandardOutput(string flag)
    {
        if (_claimant is not null)
            throw new UsageException($"{_claimant} and {flag} cannot both be standard output. Name a file for one of them.");
        _claimant = flag;
    }

    public void WriteBytes(Action<Stream> write)
    {
        if (ResultsAreOnScreen)
        {
            using var content = new MemoryStream();
            write(content);
            results.Write(ControlCharacters.Blank(Encoding.UTF8.GetString(content.ToArray())));
            results.Flush();
            return;
        }

        Stream stream = Bytes ?? throw new InvalidOperationException("This terminal takes only text.");
        write(stream);
        stream.Flush();
    }

    public void Note(string message)
    {
        using var writer = new BlankingWriter(notes);
        writer.WriteLine(message);
    }

    /// <summary>A note for a person at a terminal, which logs and scripts are spared.</summary>
    public void Hint(string message)
    {
        if (notesAreOnScreen)
            Note(message);
    }

    /// <summary>The answer, or null at the end of input.</summary>
    public string? Ask(string question)
    {
        Results.Flush();
        notes.Write($"{question} ");
        return Keyboard?.Invoke();
    }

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

        Results.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    /// <summary>Prints one line of a table of names and values.</summary>
    public void WriteField(string name, object value) => Results.WriteLine($"{name,-18}{value}");

    // Console's stream hides a closed pipe, so predict would go on reading for nobody. Files keep it, for its shared offset.
    private static Stream OpenResults()
    {
        if (OperatingSystem.IsWindows())
            return Console.OpenStandardOutput();
        FileStream direct = OpenDescriptor(1);
        return direct.CanSeek ? Console.OpenStandardOutput() : direct;
    }

    // On a terminal, Console's stream would first send escape codes that switch its keypad mode.
    private static Stream OpenNotes() => Console.IsErrorRedirected ? Console.OpenStandardError() : OpenDescriptor(2);

    // A terminal gives a line at a time, so the reader takes nothing of the next one.
    private static string? ReadTypedLine()
    {
        if (OperatingSystem.IsWindows())
            return Console.ReadLine();
        using var reader = new StreamReader(new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read));
        return reader.ReadLine();
    }

    private static FileStream OpenDescriptor(int number) =>
        new(new SafeFileHandle(number, ownsHandle: false), FileAccess.Write, bufferSize: 0);
}
