namespace RfddlFast.Native;

/// <summary>rfddl_sample_shape. It lies inside rfddl_options, so it never grows.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Shape(SampleShape shape)
{
    private const int None = 0, Picture = 1, Signal = 2;

    public readonly int Kind = shape.Kind == SampleKind.Picture ? Picture : Signal;
    public readonly int Width = shape.Width;
    public readonly int Height = shape.Height;
    public readonly int Channels = shape.Channels;
    public readonly int ChannelsFirst = shape.ChannelsFirst ? 1 : 0;
    public readonly int Reserved;

    public Samples AddTo(Samples samples)
    {
        if ((Kind | Width | Height | Channels | ChannelsFirst | Reserved) == 0)
            return samples;
        const string place = "options->shape.";
        CheckFields(place);
        if ((Int128)Width * Height * Channels != samples.FeatureCount)
        {
            throw Arguments.Refusal(
                $"options->shape is {Width} x {Height} x {Channels} values, but feature_count is {samples.FeatureCount}.");
        }

        return samples.WithShape(ToShape(place));
    }

    /// <summary>The place is what comes before a field's name in a message.</summary>
    public SampleShape ToShape(string place)
    {
        CheckFields(place);
        return Kind == Picture
            ? SampleShape.Picture(Width, Height, Channels, ChannelsFirst == 1)
            : SampleShape.Signal(Width, Channels, ChannelsFirst == 1);
    }

    private void CheckFields(string place)
    {
        Require(Reserved == 0, "reserved", "0", Reserved);
        Require(Kind is Picture or Signal, "kind", "RFDDL_SHAPE_PICTURE or RFDDL_SHAPE_SIGNAL unless all is zero", Kind);
        Require(Width > 0, "width", "1 or more", Width);
        Require(Height > 0, "height", "1 or more", Height);
        Require(Kind == Picture || Height == 1, "height", "1 for a signal", Height);
        Require(Channels > 0, "channels", "1 or more", Channels);
        Require(ChannelsFirst is 0 or 1, "channels_first", "0 or 1", ChannelsFirst);

        void Require(bool holds, string field, string range, int value)
        {
            if (!holds)
                throw Arguments.Refusal($"{place}{field} must be {range}, but is {value}.");
        }
    }
}
