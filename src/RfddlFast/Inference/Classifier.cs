using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>
/// The prediction pass of one model on one SIMD path. A subclass scores samples, and this turns scores into answers.
/// Callers check widths and the outputs' lengths. Packed weights are reached through pointers, hence each GC.KeepAlive.
/// </summary>
internal abstract unsafe partial class Classifier(int classes, int blockRows, IFamiliarityMeter? meter, Decider? decider = null)
{
    public int Classes { get; } = classes;

    /// <summary>The floats from one row's scores to the next row's.</summary>
    protected int ScoreFloats { get; } = Aligned.RoundUp(classes, Aligned.Slack);

    /// <summary>The most rows that are scored at once.</summary>
    public int BlockRows { get; } = blockRows;

    /// <summary>Null where the label is the likeliest class.</summary>
    public Decider? Decider => decider;

    public static Classifier For(Chain chain, DirectContent? direct, SimdPath path) =>
        path.Specialise<Factory, Classifier>(new Factory(chain, direct, path));

    [MethodImpl(Tuning.Hot)]
    public virtual int Label(ReadOnlySpan<float> sample)
    {
        int found = 0;
        Labels(sample, 0, new Span<int>(ref found));
        return found;
    }

    [MethodImpl(Tuning.Hot)]
    public virtual void Probabilities(ReadOnlySpan<float> sample, Span<float> result) => Distribution(sample, result);

    /// <summary>What labelling a batch costs, counted in a linear model's weights.</summary>
    public abstract double Work(in Samples samples);

    /// <summary>The classes of the rows from <paramref name="start"/>.</summary>
    [MethodImpl(Tuning.Hot)]
    public virtual void Labels(in Samples samples, int start, Span<int> classes)
    {
        int floats = ScratchFloats(samples);
        float* stack = stackalloc float[Scratch.OnStack(floats)];
        float* scratch = Scratch.Take(stack, floats);
        for (int done = 0; done < classes.Length; done += BlockRows)
        {
            int rows = Math.Min(BlockRows, classes.Length - done);
            Score(samples, start + done, rows, scratch);
            for (int i = 0; i < rows; i++)
                classes[done + i] = Decider.Decide(decider, scratch + i * ScoreFloats, Classes, scratch + rows * ScoreFloats);
        }

        GC.KeepAlive(this);
    }

    /// <summary>For each row, the probabilities of all classes, or the float32 scores that define its label.</summary>
    [MethodImpl(Tuning.Inline)]
    public void Distribution(in Samples samples, Span<float> result, bool asScores = false)
    {
        fixed (float* first = result)
            ForEachRow(samples, new DistributionReader(first, Classes, asScores));
    }

    /// <summary>Each row's <paramref name="k"/> likeliest labels, best first.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Top<TLabel>(in Samples samples, int k, TLabel[] names, Span<TLabel> labels, Span<float> probabilities) =>
        ForEachRow(samples, new TopReader<TLabel>(k, names, labels, probabilities));

    /// <summary>Each row's familiarity, with its label and its probabilities unless their span is empty.</summary>
    [MethodImpl(Tuning.Hot)]
    public void Familiarity<TLabel>(
        in Samples samples, TLabel[] names, Span<TLabel> labels, Span<float> probabilities, Span<float> familiarity)
    {
        float* nearest = stackalloc float[Tuning.CurvedBlockRows];
        var reader = new FamiliarityReader<TLabel>(meter!, decider, names, labels, probabilities, familiarity);
        ForEachRow(samples, 0, samples.Count, reader, meter!.NeedsNearest ? nearest : null);
        meter.RefuseFlat(samples, familiarity);
    }

    /// <summary>Holds the rows from <paramref name="start"/> up to <paramref name="end"/> against their true classes.</summary>
    public void Assess(in Samples samples, int start, int end, TruthReader reader) => ForEachRow(samples, start, end, reader);

    /// <summary>The scratch that <see cref="Score"/> needs. It has room for a block's scores and two more rows of them.</summary>
    public abstract int ScratchFloats(in Samples samples);

    /// <summary>
    /// Writes the rows' scores at the start of the scratch, each padded to fours with −∞. On request it also writes their
    /// distances from the nearest anchor or landmark.
    /// </summary>
    public abstract void Score(in Samples samples, int start, int rows, float* scratch, float* nearest = null);

    [MethodImpl(Tuning.Inline)]
    private void ForEachRow<TReader>(in Samples samples, TReader reader)
        where TReader : IScoreReader
#if NET9_0_OR_GREATER
        , allows ref struct
#endif
        => ForEachRow(samples, 0, samples.Count, reader);

    [MethodImpl(Tuning.Hot)]
    private void ForEachRow<TReader>(in Samples samples, int first, int end, TReader reader, float* nearest = null)
        where TReader : IScoreReader
#if NET9_0_OR_GREATER
        , allows ref struct
#endif
    {
        int floats = ScratchFloats(samples);
        float* stack = stackalloc float[Scratch.OnStack(floats)];
        float* scratch = Scratch.Take(stack, floats);
        for (int start = first; start < end; start += BlockRows)
        {
            int rows = Math.Min(BlockRows, end - start);
            Score(samples, start, rows, scratch, nearest);
            float* spare = scratch + rows * ScoreFloats;
            for (int i = 0; i < rows; i++)
                reader.Read(start + i, scratch + i * ScoreFloats, spare, nearest is null ? 0 : nearest[i]);
        }

        GC.KeepAlive(this);
    }

    private readonly struct Factory(Chain chain, DirectContent? direct, SimdPath path) : ISimdFactory<Classifier>
    {
        public Classifier Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double>
        {
            IFamiliarityMeter? meter = direct?.Familiarity is null ? null : new FamiliarityMeter<TFloats>(direct);
            Classifier scorer = OfSamples(OfFeatures<TFloats, TDoubles>(meter), meter);
            return direct?.Decision is { } policy ? new DecidingClassifier(scorer, new(policy, scorer.Classes), meter) : scorer;
        }

        private Classifier OfSamples(Classifier rest, IFamiliarityMeter? meter)
        {
            if (chain.View is ColumnsView view)
                return new SelectingClassifier(view.Columns, rest, meter);
            return chain.View.CoderFor(path) is { } coder ? new CodedClassifier(coder, chain.InputCount, rest, meter) : rest;
        }

        private Classifier OfFeatures<TFloats, TDoubles>(IFamiliarityMeter? meter)
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double>
        {
            NearestLandmark? nearest = direct?.Familiarity?.Guard?.Landmarks is { } some ? new(chain.View, some, path) : null;
            if (chain.Curve is null)
                return new LinearClassifier<TFloats, TDoubles>(chain, path, meter, nearest);
            if (PreciseCurvedClassifier.IsNeeded(chain.Head))
                return new PreciseCurvedClassifier(chain, path, meter);
            return new CurvedClassifier<TFloats>(chain, path, meter);
        }
    }
}
