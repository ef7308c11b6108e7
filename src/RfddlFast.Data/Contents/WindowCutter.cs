using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Values;

namespace RfddlFast.Data.Contents;

/// <summary>
/// Cuts a recording into windows. A stretch is a run of steps with one label and one group, and no window crosses its end.
/// </summary>
internal sealed class WindowCutter(string file, FileContents steps, WindowPlan plan)
{
    /// <summary>A channel that rises at fewer steps than this may do so by chance.</summary>
    private const int TellingRises = 20;

    /// <summary>The groups that a stretch is divided into where there are too few stretches to hold any out.</summary>
    private const int Parts = 4;

    private readonly int _channels = steps.Layout.FeatureCount;
    private readonly Stretch[] _stretches = FindStretches(steps);

    private bool HasOneClass => steps.Labels.All(label => label == steps.Labels[0]);

    public FileContents Cut()
    {
        plan.CheckSteps(file, steps.Layout.Shape);
        Window[] windows = [.. _stretches.SelectMany(WindowsOf)];
        if (windows.Length == 0)
            throw plan.TooShort(file, _stretches.Length == 1 ? "it" : "its longest stretch", _stretches.Max(run => run.Length));
        SampleShape shape = plan.ShapeFor(file, _channels);
        List<string> warnings = [.. steps.Warnings, .. DoubtShortStretches(), .. DoubtClocks()];
        ImmutableArray<string> groups = GroupsOf(windows, warnings);
        return steps with
        {
            Store = Copy(windows, shape),
            Layout = new DataLayout(shape.ValueCount)
            {
                OtherShape = shape,
                LabelName = steps.Layout.LabelName,
                Recording = new(steps.Layout, plan.Hop),
            },
            DescribePlace = Describer(steps.DescribePlace, windows, shape),
            Labels = steps.LabelSource is null ? [] : [.. windows.Select(window => steps.Labels[window.Start])],
            Groups = groups,
            Weights = steps.Weights.IsEmpty ? [] : [.. windows.Select(MeanWeight)],
            Warnings = [.. warnings],
        };
    }

    private static Stretch[] FindStretches(FileContents steps)
    {
        bool Changes(ImmutableArray<string> names, int step) => !names.IsEmpty && names[step] != names[step - 1];
        List<Stretch> stretches = [];
        for (int start = 0, end = 1, count = steps.Store.Samples.Count; end <= count; end++)
        {
            if (end < count && !Changes(steps.Labels, end) && !Changes(steps.Groups, end))
                continue;
            stretches.Add(new(start, end - start));
            start = end;
        }

        return [.. stretches];
    }

    private static PlaceDescriber Describer(PlaceDescriber ofStep, Window[] windows, SampleShape shape) => (row, feature) =>
    {
        if (feature is not { } index)
            return $"the window from {ofStep(windows[row].Start, null)}";
        (int step, int channel) = shape.ChannelsFirst
            ? (index % shape.Length, index / shape.Length)
            : (index / shape.Channels, index % shape.Channels);
        return ofStep(windows[row].Start + step, channel);
    };

    private IEnumerable<Window> WindowsOf(Stretch stretch, int index)
    {
        int count = stretch.Length < plan.Length ? 0 : 1 + ((stretch.Length - plan.Length) / plan.Hop);
        for (int i = 0; i < count; i++)
            yield return new(stretch.Start + (i * plan.Hop), index, i * Parts / count);
    }

    /// <summary>Windows that overlap are near copies, so a stretch is their group unless the file gives a larger one.</summary>
    private ImmutableArray<string> GroupsOf(Window[] windows, List<string> warnings)
    {
        if (!steps.Groups.IsEmpty)
            return [.. windows.Select(window => steps.Groups[window.Start])];
        if (steps.LabelSource is null)
            return [];
        if (plan.StepOptions.Trained is not null || CanHoldOut(windows.DistinctBy(window => window.Stretch)))
            return [.. windows.Select(window => $"stretch {window.Stretch + 1}")];
        if (HasOneClass)
            return [.. windows.Select(window => $"part {window.Part + 1}")];

        warnings.Add($"{file}: fewer than two labels have a second stretch, so parts of stretches are held out, and the figures "
            + "will be too good. Record each label several times.");
        return CanHoldOut(windows) ? [.. windows.Select(window => $"stretch {window.Stretch + 1}, part {window.Part + 1}")] : [];
    }

    /// <summary>Given a window of each group: training needs two classes that are each in two groups.</summary>
    private bool CanHoldOut(IEnumerable<Window> ofGroups) =>
        ofGroups.CountBy(window => steps.Labels[window.Start]).Count(label => label.Value > 1) > 1;

    private double MeanWeight(Window window) =>
        Enumerable.Range(window.Start, plan.Length).Average(step => steps.Weights[step]);

    private DenseStore Copy(Window[] windows, SampleShape shape)
    {
        int width = shape.ValueCount;
        Limits.CheckShape(file, windows.Length, width, (long)windows.Length * width);
        var values = new ValueBuffer(windows.Length * width);
        double[] step = new double[_channels], sample = new double[width];
        for (int row = 0; row < windows.Length; row++)
        {
            for (int place = 0; place < plan.Length; place++)
            {
                steps.Store.CopyRow(windows[row].Start + place, step);
                for (int channel = 0; channel < _channels; channel++)
                    sample[ShapeMatch.IndexOf(shape, place, channel)] = step[channel];
            }

            values.Write(row * width, sample);
        }

        return new(values, width);
    }

    private IEnumerable<string> DoubtShortStretches()
    {
        Stretch[] left = [.. _stretches.Where(stretch => stretch.Length < plan.Length)];
        if (left.Length == 0)
            yield break;
        yield return $"{steps.DescribePlace(left[0].Start, null)}: this stretch is shorter than a window of {plan.Length} steps, "
            + $"and was left out{(left.Length == 1 ? "" : $", as were {left.Length - 1} more of the {_stretches.Length}")}.";
        if (steps.LabelSource is null)
            yield break;
        string LabelOf(Stretch stretch) => steps.Labels[stretch.Start];
        string[] lost = [.. left.Select(LabelOf).Except(_stretches.Except(left).Select(LabelOf))];
        if (lost.Length > 0)
            yield return $"{file}: no window has the label {Phrases.List(lost.Select(label => Phrases.Quote(label)))}.";
    }

    /// <summary>A column of times would tell a model where in the recording each label lies.</summary>
    private IEnumerable<string> DoubtClocks()
    {
        if (plan.StepOptions.Trained is not null || steps.Store is not DenseStore)
            yield break;
        for (int channel = 0; channel < _channels; channel++)
        {
            if (!IsClock(channel))
                continue;
            ImmutableArray<string> names = steps.Layout.FeatureNames;
            yield return $"{file}: {(names.IsEmpty ? $"channel {channel + 1}" : Phrases.Quote(names[channel]))} rises at every "
                + $"step, as a time does. If it is no signal, leave it out with {OptionNames.Ignore}.";
        }
    }

    private bool IsClock(int channel)
    {
        double At(int step) => steps.Store.Values[steps.Store.StartOf(step) + channel];
        return steps.Store.Samples.Count - _stretches.Length >= TellingRises && _stretches
            .SelectMany(stretch => Enumerable.Range(stretch.Start + 1, stretch.Length - 1))
            .All(step => At(step) > At(step - 1));
    }

    private readonly record struct Stretch(int Start, int Length);

    private readonly record struct Window(int Start, int Stretch, int Part);
}
