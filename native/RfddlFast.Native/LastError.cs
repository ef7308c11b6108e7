using System.Text.Unicode;

namespace RfddlFast.Native;

/// <summary>Turns an exception into a status, and keeps its message for the thread that met it.</summary>
internal static unsafe class LastError
{
    // The buffer holds the message, and then a fault's option and reason.
    private const int OptionStart = 8192, ReasonStart = OptionStart + 64, Capacity = ReasonStart + 1024;

    // Pinned and reused, so that a pointer kept too long reads a newer message and not freed memory.
    [ThreadStatic]
    private static byte[]? _buffer;

    [ThreadStatic]
    private static byte* _text;

    [ThreadStatic]
    private static Fault? _fault;

    public static byte* Text => _text is null ? AddressOf(""u8) : _text;

    public static FaultFields Fields => _fault is null
        ? new(fault: null, AddressOf(""u8), AddressOf(""u8))
        : new(_fault, _text + OptionStart, _text + ReasonStart);

    /// <summary>Never throws: an exception that reached C would end the process.</summary>
    public static Status Record(Exception failure)
    {
        try
        {
            (Status status, string message) = Explain(failure);
            _buffer ??= GC.AllocateArray<byte>(Capacity, pinned: true);
            _fault = (failure as CallException)?.Fault ?? Fault.Of(failure);
            Write(message, _buffer.AsSpan(..OptionStart));
            if (_fault is not null)
            {
                Write(FaultWording.NameOf(_fault), _buffer.AsSpan(OptionStart..ReasonStart));
                Write(FaultWording.ReasonOf(_fault), _buffer.AsSpan(ReasonStart..));
            }

            _text = AddressOf(_buffer);
            return status;
        }
        catch (OutOfMemoryException)
        {
            _fault = null;
            _text = AddressOf("Out of memory."u8);
            return Status.Memory;
        }
    }

    /// <summary>For the calls on inputs, which leave it to the library to check their arguments.</summary>
    public static Status RecordOfInput(Exception failure) => RecordRefusal(failure, Status.Argument);

    /// <summary>The same for the calls that ask of a model what it may be unable to do.</summary>
    public static Status RecordOfModel(Exception failure) => RecordRefusal(failure, Status.Unsupported);

    private static Status RecordRefusal(Exception failure, Status ofInvalidOperation)
    {
        if (failure is SampleException or not (ArgumentException or InvalidOperationException))
            return Record(failure);
        Status status = failure is ArgumentException ? Status.Argument : ofInvalidOperation;
        int parameter = failure.Message.IndexOf(" (Parameter", StringComparison.Ordinal);
        return Record(new CallException(status, parameter < 0 ? failure.Message : failure.Message[..parameter]));
    }

    private static void Write(string text, Span<byte> room)
    {
        Utf8.FromUtf16(text, room[..^1], out _, out int length);
        room[length] = 0;
    }

    private static (Status, string) Explain(Exception failure) => failure switch
    {
        CallException refusal => (refusal.Status, failure.Message),
        OperationCanceledException => (Status.Cancelled, "The training was cancelled."),
        SampleException => (Status.Samples, failure.Message),
        InvalidDataException => (Status.Format, failure.Message),
        IOException or UnauthorizedAccessException => (Status.File, failure.Message),
        InsufficientMemoryException => (Status.Memory, InFields(failure)),
        OutOfMemoryException => (Status.Memory, "Out of memory."),
        ArithmeticException => (Status.Numeric, InFields(failure)),
        ArgumentException when Fault.Of(failure) is not null => (Status.Argument, InFields(failure)),
        DllNotFoundException => (Status.Backend, failure.Message),
        _ => (Status.Internal, $"Internal error, please report it: {failure.GetType().Name}: {failure.Message}"),
    };

    private static string InFields(Exception failure) =>
        Fault.Of(failure) is { } fault ? FaultWording.Describe(fault) : failure.Message;

    // Only for bytes that never move. A UTF-8 literal has a zero after its end.
    private static byte* AddressOf(ReadOnlySpan<byte> text) => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(text));
}
