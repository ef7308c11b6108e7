using RfddlFast.Data.Formats.Numpy;
using RfddlFast.Data.Pictures.Codecs;

namespace RfddlFast.Data;

/// <summary>Writes recovered samples, codes and atoms in formats that other programs open.</summary>
public static class SampleWriter
{
    private const int MostDimensions = 32;

    /// <summary>Writes a NumPy .npy file of doubles, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="values">The values, with the last dimension running fastest.</param>
    /// <param name="shape">The length of each dimension. Their product is the number of values.</param>
    /// <param name="cancellationToken">Stops the writing.</param>
    public static void WriteNpy(
        Stream stream, ReadOnlySpan<double> values, ReadOnlySpan<int> shape, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (shape.Length > MostDimensions || shape.ContainsAnyInRange(int.MinValue, -1))
            throw new ArgumentException($"A shape has at most {MostDimensions} lengths, and none is negative.", nameof(shape));
        NpyWriter.Write(stream, values, shape, cancellationToken);
    }

    /// <summary>One sample as the bytes of a PNG file, with 8 bits for each channel.</summary>
    /// <param name="sample">Its features.</param>
    /// <param name="shape">How they lie as a picture.</param>
    /// <param name="black">The value that is drawn black, as are those beyond it.</param>
    /// <param name="white">The value that is drawn white. If it equals the last, the picture is mid-grey.</param>
    public static byte[] EncodePng(ReadOnlySpan<double> sample, ImageShape shape, double black = 0, double white = 255) =>
        PngWriter.Encode(sample, shape, black, white);
}
