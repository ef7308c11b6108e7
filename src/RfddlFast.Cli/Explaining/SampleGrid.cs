namespace RfddlFast.Cli.Explaining;

/// <summary>Where a picture's pixels, or a signal's steps, lie among a sample's values. A signal is one row high.</summary>
/// <param name="shape">As the values are stored.</param>
/// <param name="isTransposed">Whether the stored picture is the upright one transposed, as from MATLAB.</param>
internal sealed class SampleGrid(SampleShape shape, bool isTransposed)
{
    public bool IsSignal => shape.Kind == SampleKind.Signal;

    public int Width => IsSignal ? shape.Length : isTransposed ? shape.Height : shape.Width;

    public int Height => IsSignal ? 1 : isTransposed ? shape.Width : shape.Height;

    public int Channels => shape.Channels;

    /// <summary>Null for plain rows.</summary>
    public static SampleGrid? Of(RfddlModel<string> model, Dataset data) => (data.Samples.Shape ?? model.Shape) is { } stored
        ? new(stored, (data.ImageShape ?? model.GetImageShape()) is { IsColumnMajor: true })
        : null;

    public int IndexOf(int x, int y, int channel)
    {
        int place = isTransposed ? x * Height + y : y * Width + x;
        return shape.ChannelsFirst ? channel * Width * Height + place : place * Channels + channel;
    }

    public IEnumerable<int> ChannelsOf(int x, int y) => Enumerable.Range(0, Channels).Select(channel => IndexOf(x, y, channel));
}
