namespace RfddlFast.Cli.Wording;

/// <summary>How samples lie, in plain words.</summary>
internal static class ShapeWording
{
    /// <summary>A picture from MATLAB is stored transposed, and <paramref name="upright"/> has its true size.</summary>
    public static string Describe(SampleShape shape, ImageShape? upright)
    {
        if (shape.Kind == SampleKind.Signal)
            return $"signals of length {shape.Length}{(shape.Channels > 1 ? $" in {shape.Channels} channels" : "")}";
        string size = $"{upright?.Width ?? shape.Width}x{upright?.Height ?? shape.Height}";
        return shape.Channels switch
        {
            1 => $"grey pictures of {size}",
            3 => $"colour pictures of {size}",
            _ => $"pictures of {size} in {shape.Channels} channels",
        };
    }
}
