namespace RfddlFast.Data;

/// <summary>How a sample's features lie as a picture.</summary>
/// <param name="Width">Pixels across.</param>
/// <param name="Height">Pixels down.</param>
/// <param name="IsColumnMajor">Whether the features run down each column, as MATLAB stores them, and not along each row.</param>
public readonly record struct ImageShape(int Width, int Height, bool IsColumnMajor = false)
{
    /// <summary>
    /// Whether each pixel has red, green and blue values, and not one grey value. The features are then a height × width × 3
    /// array: a pixel's values lie together, or in three planes if <see cref="IsColumnMajor"/>.
    /// </summary>
    public bool IsColour { get; init; }

    internal int Channels => IsColour ? 3 : 1;

    /// <summary>As a double, since the product of three sizes can overflow a long.</summary>
    internal double FeatureCount => (double)Width * Height * Channels;

    /// <summary>A picture that runs down its columns is, as it is stored, the transposed picture in planes.</summary>
    internal SampleShape AsStored => IsColumnMajor
        ? SampleShape.Picture(Height, Width, Channels, channelsFirst: IsColour)
        : SampleShape.Picture(Width, Height, Channels);

    internal int IndexOf(int x, int y, int channel) =>
        IsColumnMajor ? (((channel * Width) + x) * Height) + y : (((y * Width) + x) * Channels) + channel;

    internal (int X, int Y, int Channel) Locate(int feature) => IsColumnMajor
        ? (feature / Height % Width, feature % Height, feature / (Width * Height))
        : (feature / Channels % Width, feature / Channels / Width, feature % Channels);

    /// <summary>Null unless the text is from <see cref="ToMetadata"/> and fits the features.</summary>
    internal static ImageShape? FromMetadata(string? text, int featureCount)
    {
        if (text?.Split(' ') is not [var across, var down, var order, .. var rest] || rest is not ([] or ["rgb"]))
            return null;
        if (!int.TryParse(across, null, out int width) || !int.TryParse(down, null, out int height))
            return null;
        var shape = new ImageShape(width, height, order == "columns") { IsColour = rest is ["rgb"] };
        return width > 0 && shape.FeatureCount == featureCount ? shape : null;
    }

    internal string ToMetadata() => $"{Width} {Height} {(IsColumnMajor ? "columns" : "rows")}{(IsColour ? " rgb" : "")}";
}
