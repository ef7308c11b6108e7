using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Scores samples by a linear head, and sends each down the pass that suits it: int16, float32 or sparse.</summary>
internal sealed unsafe class LinearClassifier<TFloats, TDoubles> : Classifier
    where TFloats : struct, ILanes<TFloats, float>
    where TDoubles : struct, ILanes<TDoubles, double>
{
    private readonly InputMap<TFloats, TDoubles> _input;
    private readonly FloatWeights<TFloats> _weights;
    private readonly QuantisedWeights<TFloats, TDoubles>? _quantised;
    private readonly SparseWeights<TDoubles> _sparse;
    private readonly NearestLandmark? _landmarks;
    private readonly int _features;

    // Scratch, in floats: the scores, spare room for two more sets, a scaled sample, and two samples in int16.
    private readonly int _sampleFloats;
    private readonly int _scratchFloats;

    // A batch without int16 weights is taken in blocks, each row with its scores, its squared length and its scaled form.
    private readonly int _batchRows;
    private readonly bool _quantisesAlone;

    public LinearClassifier(Chain chain, SimdPath path, IFamiliarityMeter? meter, NearestLandmark? landmarks)
        : base(chain.Head.ClassCount, blockRows: 1, meter)
    {
        (SampleView view, FeatureScaling scaling, _, Head head) = chain;
        ValueMap? map = view.MapFor(path);
        _landmarks = landmarks;
        _features = head.FeatureCount;
        _input = new(scaling, head.FeatureCount, map);
        _weights = new(head);
        _quantised = QuantisedWeights<TFloats, TDoubles>.Pays(head) ? new(head) : null;
        _sparse = new(head, scaling, map);
        _sampleFloats = Aligned.RoundUp(head.FeatureCount, 2 * Aligned.Slack);
        _scratchFloats = 3 * ScoreFloats + (_quantised is null ? 1 : 2) * _sampleFloats;
        _batchRows = Math.Clamp(Tuning.BatchBlockFloats / (ScoreFloats + _sampleFloats), 1, Aligned.Slack);
        _quantisesAlone = _quantised is not null && Classes >= Tuning.QuantisedAloneFromClasses;
    }

    [MethodImpl(Tuning.Hot)]
    public override int Label(ReadOnlySpan<float> sample)
    {
        float* stack = stackalloc float[Scratch.OnStack(_scratchFloats)];
        int label;
        fixed (float* values = sample)
            label = Label(values, 0, Scratch.Take(stack, _scratchFloats));
        GC.KeepAlive(this);
        return label;
    }

    [MethodImpl(Tuning.Hot)]
    public override void Probabilities(ReadOnlySpan<float> sample, Span<float> result)
    {
        float* stack = stackalloc float[Scratch.OnStack(_scratchFloats)];
        float* scratch = Scratch.Take(stack, _scratchFloats);
        fixed (float* values = sample, probabilities = result)
        {
            Score(values, 0, scratch);
            Decision.Probabilities(scratch, Classes, probabilities);
        }

        GC.KeepAlive(this);
    }

    public override double Work(in Samples samples) =>
        Classes * (samples.IsSparse ? samples.Columns.Length : (double)samples.Count * _features);

    [MethodImpl(Tuning.Hot)]
    public override void Labels(in Samples samples, int start, Span<int> classes)
    {
        if (samples.IsSparse)
        {
            base.Labels(samples, start, classes);
            return;
        }

        bool inBlocks = _quantised is null && _batchRows > 1 && classes.Length > 1;
        int floats = _scratchFloats + (inBlocks ? Aligned.Slack + _batchRows * (ScoreFloats + _sampleFloats) : 0);
        float* stack = stackalloc float[Scratch.OnStack(floats)];
        float* scratch = Scratch.Take(stack, floats);
        nint stride = samples.Stride;
        fixed (byte* first = &samples.FirstValue)
        {
            if (inBlocks && samples.IsDouble)
                LabelBlocks((double*)first + start * stride, stride, start, classes, scratch);
            else if (inBlocks)
                LabelBlocks((float*)first + start * stride, stride, start, classes, scratch);
            else if (samples.IsDouble)
                Labels((double*)first + start * stride, stride, start, classes, scratch);
            else
                Labels((float*)first + start * stride, stride, start, classes, scratch);
        }

        GC.KeepAlive(this);
    }

    [MethodImpl(Tuning.Hot)]
    public override int ScratchFloats(in Samples samples) =>
        Math.Max(samples.IsSparse ? 3 * ScoreFloats : _scratchFloats, _landmarks?.ScratchFloats ?? 0);

    [MethodImpl(Tuning.Hot)]
    public override void Score(in Samples samples, int start, int rows, float* scratch, float* nearest = null)
    {
        if (nearest is not null)
            *nearest = _landmarks!.Distance(samples, start, scratch);
        if (samples.IsSparse)
        {
            _sparse.Score(samples, start, (double*)SpareIn(scratch), scratch);
            return;
        }

        fixed (byte* first = &samples.FirstValue)
        {
            if (samples.IsDouble)
                Score((double*)first + (nint)start * samples.Stride, start, scratch);
            else
                Score((float*)first + (nint)start * samples.Stride, start, scratch);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private float* SpareIn(float* scratch) => scratch + ScoreFloats;

    [MethodImpl(Tuning.Inline)]
    private float* SampleIn(float* scratch) => scratch + 3 * ScoreFloats;

    [MethodImpl(Tuning.Inline)]
    private float* RoundedIn(float* scratch) => SampleIn(scratch) + _sampleFloats;

    /// <summary>Writes the float32 scores at the start of the scratch. The sample's length is taken in the same pass.</summary>
    [MethodImpl(Tuning.Leaf)]
    private void Score<T>(T* sample, int row, float* scratch)
        where T : unmanaged
    {
        float squares = _weights.Dots(_input.Prepare(sample, SampleIn(scratch)), scratch), factor = Factor(squares);
        if (!InputMap<TFloats, TDoubles>.IsOrdinary(squares))
        {
            factor = _input.PrepareCarefully(sample, row, SampleIn(scratch));
            _weights.Dots(SampleIn(scratch), scratch);
        }

        _weights.ToScores(scratch, factor);
    }

    [MethodImpl(Tuning.Inline)]
    private float Factor(float squares) => _input.IsUnitNorm ? 1 / MathF.Sqrt(squares) : 1;

    [MethodImpl(Tuning.Inline)]
    private int Label<T>(T* sample, int row, float* scratch)
        where T : unmanaged
    {
        if (!_quantisesAlone)
            return FloatLabel(sample, row, scratch);
        float length = Round(sample, scratch, 0, 1);
        _quantised!.Multiply(RoundedIn(scratch), SpareIn(scratch));
        return Decide(sample, row, length, SpareIn(scratch), scratch);
    }

    [MethodImpl(Tuning.Inline)]
    private int FloatLabel<T>(T* sample, int row, float* scratch)
        where T : unmanaged
    {
        Score(sample, row, scratch);
        return Decision.Best(scratch, Classes);
    }

    /// <summary>
    /// Rounds a sample to int16 in its place among so many. Returns its scaled length, or NaN if it needs care.
    /// </summary>
    [MethodImpl(Tuning.Leaf)]
    private float Round<T>(T* sample, float* scratch, int place, int samples)
        where T : unmanaged
    {
        float* values = _input.Prepare(sample, SampleIn(scratch));
        float squares = InputKernels<TFloats, TDoubles>.SumOfSquares(values, _features), norm = MathF.Sqrt(squares);

        // The margin makes sure that the float32 pass, which adds in another order, finds it ordinary too.
        if (!InputMap<TFloats, TDoubles>.IsOrdinary(squares * 2) || !InputMap<TFloats, TDoubles>.IsOrdinary(squares / 2))
            return float.NaN;
        _quantised!.Round(values, norm, RoundedIn(scratch) + place * TFloats.Count, samples);
        return _input.IsUnitNorm ? 1 : norm;
    }

    [MethodImpl(Tuning.Inline)]
    private int Decide<T>(T* sample, int row, float length, float* dots, float* scratch)
        where T : unmanaged
    {
        int winner = _quantised!.CertainBest(dots, length, out float threshold);
        return winner >= 0 ? winner : SettleCloseCall(sample, row, float.IsNaN(length) ? null : dots, threshold, scratch);
    }

    /// <summary>Scores in float32 the classes whose bounds reach the threshold, or all of them if there are no bounds.</summary>
    [MethodImpl(Tuning.Leaf)]
    private int SettleCloseCall<T>(T* sample, int row, float* bounds, float threshold, float* scratch)
        where T : unmanaged
    {
        if (bounds is null)
            return FloatLabel(sample, row, scratch);
        _weights.ToScores(
            bounds, Factor(_weights.DotsOfContenders(_input.Prepare(sample, SampleIn(scratch)), bounds, threshold)));
        return Decision.Best(bounds, Classes);
    }

    /// <summary>The float32 pass of a lone sample, taken a stage at a time for a block of them.</summary>
    [MethodImpl(Tuning.Leaf)]
    private void LabelBlocks<T>(T* samples, nint stride, int row, Span<int> classes, float* scratch)
        where T : unmanaged
    {
        float* squares = scratch + _scratchFloats;
        float* dots = squares + Aligned.Slack;
        float* scaled = dots + _batchRows * ScoreFloats;
        for (int start = 0; start < classes.Length; start += _batchRows)
        {
            Span<int> found = classes.Slice(start, Math.Min(_batchRows, classes.Length - start));
            nint apart = stride;
            float* values = _input.PrepareRows(samples + start * stride, ref apart, found.Length, scaled);
            _weights.Dots(new RowBlock(values, apart, found.Length, _features, squares, ScoreFloats), dots);
            if (DecideBlock(dots, squares, found))
                continue;
            for (int i = 0; i < found.Length; i++)
                found[i] = FloatLabel(samples + (start + i) * stride, row + start + i, scratch);
        }
    }

    /// <summary>Returns false if a sample needs care.</summary>
    [MethodImpl(Tuning.Leaf)]
    private bool DecideBlock(float* dots, float* squares, Span<int> found)
    {
        int classes = Classes, stride = ScoreFloats;
        float* scores = dots;
        for (int i = 0; i < found.Length; i++, scores += stride)
        {
            if (!InputMap<TFloats, TDoubles>.IsOrdinary(squares[i]))
                return false;
            _weights.ToScores(scores, Factor(squares[i]));
        }

        for (int i = 0; i < found.Length; i++, dots += stride)
            found[i] = Decision.BestInLoop(dots, classes);
        return true;
    }

    [MethodImpl(Tuning.Leaf)]
    private void Labels<T>(T* sample, nint stride, int row, Span<int> classes, float* scratch)
        where T : unmanaged
    {
        // Two samples share each reading of the int16 weights, during which the next two are fetched.
        int i = 0;
        for (; _quantised is not null && i + 1 < classes.Length; i += 2, sample += 2 * stride)
        {
            float first = Round(sample, scratch, 0, 2), second = Round(sample + stride, scratch, 1, 2);
            _quantised.MultiplyPair(RoundedIn(scratch), SpareIn(scratch), sample + 2 * stride, 2 * stride * sizeof(T));
            classes[i] = Decide(sample, row + i, first, SpareIn(scratch), scratch);
            classes[i + 1] = Decide(sample + stride, row + i + 1, second, SpareIn(scratch) + _quantised.PaddedClasses, scratch);
        }

        for (; i < classes.Length; i++, sample += stride)
            classes[i] = Label(sample, row + i, scratch);
    }
}
