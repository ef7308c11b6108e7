using System.Globalization;

namespace RfddlFast.Inputs;

/// <summary>What the readers of data files noted in a model's metadata. Anyone may write that, so a misfit is ignored.</summary>
internal static class TrainedInputs
{
    /// <summary>The upright picture of a model that was trained on a data set of pictures, as older models know it too.</summary>
    public static (SampleShape Shape, bool IsColumnMajor)? PictureIn(IReadOnlyDictionary<string, string> metadata, int features)
    {
        string[]? words = metadata.GetValueOrDefault("rfddl.image")?.Split(' ');
        if (words is not [var across, var down, var order, .. var rest] || rest is not ([] or ["rgb"]))
            return null;
        int channels = rest is [] ? 1 : 3;
        if (Count(across) is not int width || Count(down) is not int height || (double)width * height * channels != features)
            return null;
        bool isColumnMajor = order == "columns";
        return (SampleShape.Picture(width, height, channels, channelsFirst: isColumnMajor), isColumnMajor);
    }

    /// <summary>The hop with which a recording was cut into the training windows.</summary>
    public static int? HopIn(IReadOnlyDictionary<string, string> metadata) => Count(metadata.GetValueOrDefault("rfddl.hop"));

    private static int? Count(string? text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count > 0 ? count : null;
}
