using System.Globalization;

namespace RfddlFast.Storage;

/// <summary>A shape as a file spells it: "picture 32 24 3 last", or "signal 150 1 6 first".</summary>
internal static class ShapeText
{
    public static string Format(SampleShape shape)
    {
        string kind = shape.Kind == SampleKind.Picture ? "picture" : "signal", order = shape.ChannelsFirst ? "first" : "last";
        return FormattableString.Invariant($"{kind} {shape.Width} {shape.Height} {shape.Channels} {order}");
    }

    public static SampleShape? Parse(string text)
    {
        if (text.Split(' ') is not [var kind, var across, var down, var deep, var order and ("first" or "last")]
            || !IsSize(across, out int width) || !IsSize(down, out int height) || !IsSize(deep, out int channels)
            || (double)width * height * channels > int.MaxValue)
        {
            return null;
        }

        return (kind, height) switch
        {
            ("picture", _) => SampleShape.Picture(width, height, channels, order == "first"),
            ("signal", 1) => SampleShape.Signal(width, channels, order == "first"),
            _ => null,
        };
    }

    private static bool IsSize(string text, out int size) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out size) && size > 0;
}
