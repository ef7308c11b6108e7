using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Unicode;

namespace RfddlFast.Native;

/// <summary>Checks what C passes in, and turns it into spans and strings. Messages use the header's names.</summary>
internal static unsafe class Arguments
{
    public static CallException Refusal(string message) => new(Status.Argument, message);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RequirePointer(void* pointer, string name)
    {
        if (pointer is null)
            ThrowNull(name);
    }

    /// <summary>Comes first in a call that makes a handle, so that any failure leaves NULL.</summary>
    public static void ClearHandle(nuint* handle, string name = "model")
    {
        RequirePointer(handle, name);
        *handle = 0;
    }

    /// <summary>A buffer of <paramref name="each"/> elements for each of so many samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Buffer<T>(T* buffer, nuint length, int samples, int each, string name)
        where T : unmanaged
    {
        if (length != (ulong)samples * (ulong)each || length > int.MaxValue)
            ThrowWrongLength(length, samples, each, name);
        if (length != 0)
            RequirePointer(buffer, name);
        return MemoryMarshal.CreateSpan(ref *buffer, (int)length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Samples Rows<T>(T* values, nuint count, nuint features, string name = "samples")
        where T : unmanaged
    {
        // Each factor is checked first, so the product cannot wrap.
        if (features == 0 || (count | features) > int.MaxValue || (ulong)count * features > int.MaxValue)
            ThrowBadShape(count, features);
        if (count != 0)
            RequirePointer(values, name);

        // A lone sample is converted, which spares it the division that counts a batch's rows.
        int length = (int)(count * features);
        if (typeof(T) == typeof(float))
        {
            ReadOnlySpan<float> floats = MemoryMarshal.CreateReadOnlySpan(ref *(float*)values, length);
            return count == 1 ? floats : new Samples(floats, (int)features);
        }

        ReadOnlySpan<double> doubles = MemoryMarshal.CreateReadOnlySpan(ref *(double*)values, length);
        return count == 1 ? doubles : new Samples(doubles, (int)features);
    }

    public static string[] Texts(ReadOnlySpan<nint> labels)
    {
        string[] texts = new string[labels.Length];
        for (int i = 0; i < texts.Length; i++)
            texts[i] = Decode((byte*)labels[i]) ?? throw BadText((byte*)labels[i], $"labels[{i}]");
        return texts;
    }

    public static string Text(byte* text, string name) => Decode(text) ?? throw BadText(text, name);

    public static string Path(byte* path) => Text(path, "path") switch
    {
        "" => throw Refusal("path is empty."),
        string text => text,
    };

    public static ModelParts Parts(int parts) => (ModelParts)parts is ModelParts.All or ModelParts.Classifier
        ? (ModelParts)parts
        : throw Refusal($"parts must be RFDDL_PARTS_ALL or RFDDL_PARTS_CLASSIFIER, but is {parts}.");

    public static bool Flag(int flag, string name) =>
        flag is 0 or 1 ? flag == 1 : throw Refusal($"{name} must be 0 or 1, but is {flag}.");

    public static void RequireSize<T>(nuint size, string name)
        where T : unmanaged
    {
        if (size != (nuint)sizeof(T))
            throw Refusal($"size is {size}, but this library's {name} has {sizeof(T)} bytes.");
    }

    public static int Threads(int threads) => threads switch
    {
        0 => Rfddl.DefaultThreads,
        > 0 => threads,
        _ => throw Refusal($"threads must be 1 or more, or 0 for every processor, but is {threads}."),
    };

    public static Stream Bytes(byte* bytes, nuint count)
    {
        if (count == 0)
            return Stream.Null;
        RequirePointer(bytes, "bytes");
        if (count > (nuint)nint.MaxValue || (nuint)bytes + count < (nuint)bytes)
            throw Refusal($"byte_count is {count}, which no buffer can hold.");
        return new UnmanagedMemoryStream(bytes, (long)count);
    }

    private static string? Decode(byte* text)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text);
        return text is not null && Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : null;
    }

    private static CallException BadText(byte* text, string name) =>
        Refusal($"{name} is {(text is null ? "NULL" : "not valid UTF-8")}.");

    [DoesNotReturn]
    private static void ThrowNull(string name) => throw Refusal($"{name} is NULL.");

    [DoesNotReturn]
    private static void ThrowWrongLength(nuint length, int samples, int each, string name) => throw Refusal(
        (long)samples * each > int.MaxValue
            ? $"{name} would need {samples} x {each} elements, and one call takes at most {int.MaxValue}. Pass fewer samples."
            : $"The length of {name} is {length}, but must be {samples * each}: {each} for each of {samples} samples.");

    [DoesNotReturn]
    private static void ThrowBadShape(nuint count, nuint features) => throw Refusal(
        features == 0
            ? "feature_count is 0."
            : $"sample_count x feature_count is {count} x {features}, and one call takes at most {int.MaxValue} values.");
}
