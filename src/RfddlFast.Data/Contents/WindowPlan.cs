using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Contents;

/// <summary>How a recording is read step by step, and cut into windows.</summary>
/// <param name="Length">The steps of a window.</param>
/// <param name="Hop">The steps from one window to the next.</param>
/// <param name="ChannelsFirst">Whether a window holds one whole channel after another, as a model may need it to.</param>
/// <param name="StepOptions">The options that read the recording as a plain table.</param>
internal sealed record WindowPlan(int Length, int Hop, bool ChannelsFirst, DatasetOptions StepOptions)
{
    /// <summary>Null where the options ask for no windows. Options that contradict each other or the model are refused.</summary>
    public static WindowPlan? For(string file, DatasetOptions options)
    {
        bool isForRecording = options is { Trained.Recording: not null, Signals: false };
        if ((options.Window ?? (isForRecording ? options.Trained!.Signal!.Value.Length : null)) is not { } length)
        {
            return options.Hop is null ? null : throw new DataFileException(
                file, $"{OptionNames.Hop} is for cutting a recording", $"Give {OptionNames.Window} too, or leave it out");
        }

        if (OptionForWholeSamples(options) is { } option)
            throw new DataFileException(file, $"{option} does not go with a recording, whose rows are steps", "Leave it out");
        SampleShape? taken = options.Trained?.Signal;
        if (options.Trained is not null && taken?.Length != length)
        {
            string cause = taken is null ? "was not trained on signals" : $"takes windows of {taken.Value.Length} steps";
            throw new DataFileException(file, $"{OptionNames.Window} is {length}, and the model {cause}", "Leave it out");
        }

        int hop = options.Hop ?? options.Trained?.Recording?.Hop ?? Math.Max(length / 2, 1);
        return new(length, hop, taken is { ChannelsFirst: true }, options with
        {
            Window = null,
            ReadsSteps = true,
            Hop = null,
            Trained = taken is null ? null : options.Trained!.Recording?.Steps ?? new(taken.Value.Channels),
            Ranges = taken is null ? null : options.Ranges?.OfChannels(taken.Value),
        });
    }

    /// <summary>Refuses rows that are whole pictures or signals, and so cannot be steps.</summary>
    public void CheckSteps(string file, SampleShape? shapeOfRows)
    {
        if (shapeOfRows is not { } shape)
            return;
        string cure = StepOptions.Trained is null ? $"Leave out {OptionNames.Window}"
            : shape.Kind == SampleKind.Signal ? $"To take each as one window, give {OptionNames.Signals}"
            : "Give a table of steps";
        throw new DataFileException(file, $"it holds {ShapeMatch.Describe(shape)}, and not a row for each step", cure);
    }

    public SampleShape ShapeFor(string file, int channels)
    {
        Limits.CheckShape(file, 1, (long)Length * channels, (long)Length * channels);
        return SampleShape.Signal(Length, channels, ChannelsFirst);
    }

    public DataFileException TooShort(string file, string what, long steps) => new(
        file,
        $"{what} has {steps} {(steps == 1 ? "step" : "steps")}, and a window takes {Length}",
        StepOptions.Trained is null
            ? $"Check that the rows are in order of time, or give a shorter {OptionNames.Window}"
            : "Give a longer recording, with its rows in order of time");

    private static string? OptionForWholeSamples(DatasetOptions options) => options switch
    {
        { Signals: true } => OptionNames.Signals,
        { ImageSize: not null } => OptionNames.ImageSize,
        { Channels: not null } => OptionNames.Channels,
        { ChannelsFirst: true } => OptionNames.ChannelsFirst,
        _ => null,
    };
}
