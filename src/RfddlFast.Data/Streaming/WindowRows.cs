using RfddlFast.Data.Contents;

namespace RfddlFast.Data.Streaming;

/// <summary>A recording's windows as they fall due, each a batch of one. They ignore labels, as a live stream's must.</summary>
internal sealed class WindowRows(string file, SampleBatches steps, WindowPlan plan) : SampleBatches
{
    private readonly SampleShape _shape = plan.ShapeFor(file, plan.StepOptions.Trained!.FeatureCount);
    private int _row;
    private int _rows;

    public override Samples Samples => new(Window, Window.Length);

    public override long? StepCount => Taken;

    public override string? SampleSource => steps.SampleSource;

    public override string? LabelSource => steps.LabelSource;

    public override IReadOnlyList<string> Warnings => steps.Warnings;

    private long Taken { get; set; }

    /// <summary>The last steps, each in the place of the one that came a window before it.</summary>
    private double[] Ring => field ??= new double[_shape.ValueCount];

    private double[] Window => field ??= new double[_shape.ValueCount];

    public override bool MoveNext()
    {
        while (TakeStep())
        {
            if (Taken < plan.Length || (Taken - plan.Length) % plan.Hop != 0)
                continue;
            for (int place = 0; place < plan.Length; place++)
            {
                Span<double> step = SlotOf(Taken + place);
                for (int channel = 0; channel < step.Length; channel++)
                    Window[ShapeMatch.IndexOf(_shape, place, channel)] = step[channel];
            }

            return true;
        }

        return Taken > 0 && Taken < plan.Length ? throw plan.TooShort(file, "it", Taken) : false;
    }

    public override string DescribePlace(int row, int? feature) => $"the window up to {steps.DescribePlace(_row - 1, null)}";

    private Span<double> SlotOf(long step) => Ring.AsSpan((int)(step % plan.Length) * _shape.Channels, _shape.Channels);

    private bool TakeStep()
    {
        if (_row == _rows)
        {
            if (!steps.MoveNext())
                return false;
            (_row, _rows) = (0, steps.Samples.Count);
        }

        Samples batch = steps.Samples;
        Span<double> slot = SlotOf(Taken++);
        slot.Clear();
        int stored = batch.IsDouble ? batch.GetDoubles(_row).Length : batch.GetFloats(_row).Length;
        for (int i = 0; i < stored; i++)
        {
            int channel = batch.IsSparse ? batch.GetColumns(_row)[i] : i;
            slot[channel] = batch.IsDouble ? batch.GetDoubles(_row)[i] : batch.GetFloats(_row)[i];
        }

        _row++;
        return true;
    }
}
