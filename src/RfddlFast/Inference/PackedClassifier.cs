using System.Buffers;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>Finds scratch for a prediction, and sends each sample down the pass that suits it.</summary>
internal sealed unsafe class PackedClassifier<TFloats, TDoubles> : Classifier
    where TFloats : struct, ILanes<TFloats, float>
    where TDoubles : struct, ILanes<TDoubles, double>
{
    private readonly InputMap<TFloats, TDoubles> _input;
    private readonly FloatWeights<TFloats> _weights;
    private readonly QuantisedWeights<TFloats, TDoubles>? _quantised;
    private readonly SparseWeights<TDoubles> _sparse;
    private readonly int _classes;

    // Scratch, in floats: three sets of scores, a scaled sample, and two samples in int16.
    private readonly int _scoreFloats;
    private readonly int _sampleFloats;
    private readonly int _scratchFloats;

    public PackedClassifier(Head head, FeatureScaling scaling)
    {
        _classes = head.ClassCount;
        _input = new(scaling, head.FeatureCount);
        _weights = new(head);
        _quantised = QuantisedWeights<TFloats, TDoubles>.Pays(head) ? new(head) : null;
        _sparse = new(head, scaling);
        _scoreFloats = Aligned.RoundUp(_classes, Aligned.Slack);
        _sampleFloats = Aligned.RoundUp(head.FeatureCount, 2 * Aligned.Slack);
        _scratchFloats = Aligned.Slack + 3 * _scoreFloats + (_quantised is null ? 1 : 2) * _sampleFloats;
    }

    /// <summary>What to do with the scratch, as a struct so that each request compiles to straight code.</summary>
    private interface IRequest
    {
        int Run(PackedClassifier<TFloats, TDoubles> self, float* scratch);
    }

    [MethodImpl(Tuning.Hot)]
    public override int Label(ReadOnlySpan<float> sample)
    {
        fixed (float* values = sample)
            return WithScratch(new LabelRequest(values), _scratchFloats);
    }

    [MethodImpl(Tuning.Hot)]
    public override void Labels(in Samples samples, int start, Span<int> classes) =>
        WithScratch(new LabelsRequest(samples, start, classes), ScratchFor(samples));

    [MethodImpl(Tuning.Hot)]
    public override void Distribution(in Samples samples, Span<float> result, bool asScores = false) =>
        WithScratch(new DistributionRequest(samples, result, asScores), ScratchFor(samples));

    [MethodImpl(Tuning.Hot)]
    public override void Top(in Samples samples, int row, Span<int> classes, Span<float> probabilities) =>
        WithScratch(new TopRequest(samples, row, classes, probabilities), ScratchFor(samples));

    [MethodImpl(Tuning.Inline)]
    private int ScratchFor(in Samples samples) => samples.IsSparse ? Aligned.Slack + 3 * _scoreFloats : _scratchFloats;

    [MethodImpl(Tuning.Hot)]
    private int WithScratch<TRequest>(TRequest request, int floats)
        where TRequest : IRequest, allows ref struct
    {
        if (floats > Tuning.StackFloats)
            return WithRentedScratch(request, floats);
        float* scratch = stackalloc float[floats];
        int answer = request.Run(this, Aligned.Up(scratch));
        GC.KeepAlive(this); // the packed weights are reached through pointers
        return answer;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int WithRentedScratch<TRequest>(TRequest request, int floats)
        where TRequest : IRequest, allows ref struct
    {
        float[] rented = ArrayPool<float>.Shared.Rent(floats);
        int answer;
        fixed (float* scratch = rented)
            answer = request.Run(this, Aligned.Up(scratch));
        ArrayPool<float>.Shared.Return(rented);
        GC.KeepAlive(this);
        return answer;
    }

    [MethodImpl(Tuning.Inline)]
    private float* SampleIn(float* scratch) => scratch + 3 * _scoreFloats;

    /// <summary>Writes the float32 scores at the start of the scratch.</summary>
    [MethodImpl(Tuning.Hot)]
    private void Score<T>(T* sample, int row, float* scratch)
        where T : unmanaged
    {
        // Unit-norm floats are scored where they lie, with their length taken in the same pass.
        if (typeof(T) == typeof(float) && _input.IsUnitNorm && _weights.TryScoreDirection((float*)sample, scratch))
            return;
        _weights.Score(_input.Prepare(sample, row, SampleIn(scratch)), scratch);
    }

    [MethodImpl(Tuning.Inline)]
    private void Score(in Samples samples, int row, float* scratch)
    {
        if (samples.IsSparse)
        {
            _sparse.Score(samples, row, (double*)(scratch + _scoreFloats), scratch);
            return;
        }

        fixed (byte* first = &samples.FirstValue)
        {
            if (samples.IsDouble)
                Score((double*)first + (nint)row * samples.Stride, row, scratch);
            else
                Score((float*)first + (nint)row * samples.Stride, row, scratch);
        }
    }

    [MethodImpl(Tuning.Inline)]
    private int Label<T>(T* sample, int row, float* scratch)
        where T : unmanaged
    {
        if (_quantised is null)
        {
            Score(sample, row, scratch);
            return Decision.Best(scratch, _classes);
        }

        float* rounded = SampleIn(scratch) + _sampleFloats;
        float length = _quantised.Round<One>(_input.Prepare(sample, row, SampleIn(scratch)), rounded);
        _quantised.Multiply<One>(rounded, scratch);
        return Decide(sample, row, length, scratch, scratch);
    }

    [MethodImpl(Tuning.Inline)]
    private int Decide<T>(T* sample, int row, float length, float* dots, float* scratch)
        where T : unmanaged
    {
        int winner = _quantised!.CertainBest(dots, length, out float threshold);
        return winner >= 0 ? winner : SettleCloseCall(sample, row, dots, threshold, scratch);
    }

    [MethodImpl(Tuning.Hot | MethodImplOptions.NoInlining)]
    private int SettleCloseCall<T>(T* sample, int row, float* bounds, float threshold, float* scratch)
        where T : unmanaged
    {
        // The length must be added up as the full pass does it, or the scores could differ in their last bit.
        PreparedSample prepared = _input.Prepare(sample, row, SampleIn(scratch));
        _weights.ScoreContenders(prepared.Values == sample ? _weights.Measure((float*)sample) : prepared, bounds, threshold);
        return Decision.Best(bounds, _classes);
    }

    [MethodImpl(Tuning.Hot)]
    private void Labels<T>(T* sample, nint stride, int row, Span<int> classes, float* scratch)
        where T : unmanaged
    {
        // Two samples share each reading of the int16 weights.
        int i = 0;
        for (; _quantised is not null && i + 1 < classes.Length; i += 2, sample += 2 * stride)
        {
            float* rounded = SampleIn(scratch) + _sampleFloats;
            float first = _quantised.Round<Two>(_input.Prepare(sample, row + i, SampleIn(scratch)), rounded);
            float second = _quantised.Round<Two>(_input.Prepare(sample + stride, row + i + 1, SampleIn(scratch)), rounded + TFloats.Count);
            _quantised.Multiply<Two>(rounded, scratch);
            classes[i] = Decide(sample, row + i, first, scratch, scratch);
            classes[i + 1] = Decide(sample + stride, row + i + 1, second, scratch + _quantised.PaddedClasses, scratch);
        }

        for (; i < classes.Length; i++, sample += stride)
            classes[i] = Label(sample, row + i, scratch);
    }

    private readonly struct LabelRequest(float* sample) : IRequest
    {
        [MethodImpl(Tuning.Inline)]
        public int Run(PackedClassifier<TFloats, TDoubles> self, float* scratch) => self.Label(sample, 0, scratch);
    }

    private readonly ref struct LabelsRequest(Samples samples, int start, Span<int> classes) : IRequest
    {
        private readonly Samples _samples = samples;
        private readonly Span<int> _classes = classes;

        [MethodImpl(Tuning.Inline)]
        public int Run(PackedClassifier<TFloats, TDoubles> self, float* scratch)
        {
            for (int i = 0; _samples.IsSparse && i < _classes.Length; i++)
            {
                self.Score(_samples, start + i, scratch);
                _classes[i] = Decision.Best(scratch, self._classes);
            }

            fixed (byte* first = &_samples.FirstValue)
            {
                nint stride = _samples.Stride;
                if (!_samples.IsSparse && _samples.IsDouble)
                    self.Labels((double*)first + start * stride, stride, start, _classes, scratch);
                else if (!_samples.IsSparse)
                    self.Labels((float*)first + start * stride, stride, start, _classes, scratch);
            }

            return 0;
        }
    }

    private readonly ref struct DistributionRequest(Samples samples, Span<float> result, bool asScores) : IRequest
    {
        private readonly Samples _samples = samples;
        private readonly Span<float> _result = result;

        [MethodImpl(Tuning.Inline)]
        public int Run(PackedClassifier<TFloats, TDoubles> self, float* scratch)
        {
            int classes = self._classes;
            fixed (float* result = _result)
            {
                for (int row = 0; row < _samples.Count; row++)
                {
                    self.Score(_samples, row, scratch);
                    if (asScores)
                        new Span<float>(scratch, classes).CopyTo(_result[(row * classes)..]);
                    else
                        Decision.Probabilities(scratch, classes, result + (nint)row * classes);
                }
            }

            return 0;
        }
    }

    private readonly ref struct TopRequest(Samples samples, int row, Span<int> classes, Span<float> probabilities) : IRequest
    {
        private readonly Samples _samples = samples;
        private readonly Span<int> _classes = classes;
        private readonly Span<float> _probabilities = probabilities;

        // Ranked by score, not probability, so that the first is always the label.
        [MethodImpl(Tuning.Hot)]
        public int Run(PackedClassifier<TFloats, TDoubles> self, float* scratch)
        {
            float* all = scratch + self._scoreFloats;
            self.Score(_samples, row, scratch);
            new Span<float>(scratch, self._scoreFloats).CopyTo(new Span<float>(all, self._scoreFloats));
            Decision.Probabilities(all, self._classes, all);
            for (int rank = 0; rank < _classes.Length; rank++)
            {
                int best = _classes[rank] = Decision.Best(scratch, self._classes);
                _probabilities[rank] = all[best];
                scratch[best] = float.NegativeInfinity;
            }

            return 0;
        }
    }
}
