using System.Buffers;
using RfddlFast.Model;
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
    private readonly int _features;

    // Scratch, in floats: the scores, spare room for two more sets, a scaled sample, and two samples in int16.
    private readonly int _scoreFloats;
    private readonly int _sampleFloats;
    private readonly int _scratchFloats;

    public PackedClassifier(Head head, FeatureScaling scaling)
    {
        (_classes, _features) = (head.ClassCount, head.FeatureCount);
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
    public override void Probabilities(ReadOnlySpan<float> sample, Span<float> result)
    {
        fixed (float* values = sample, probabilities = result)
            WithScratch(new ProbabilitiesRequest(values, probabilities), _scratchFloats);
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
    private float* SpareIn(float* scratch) => scratch + _scoreFloats;

    [MethodImpl(Tuning.Inline)]
    private float* SampleIn(float* scratch) => scratch + 3 * _scoreFloats;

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
    private void Score(in Samples samples, int row, float* scratch)
    {
        if (samples.IsSparse)
        {
            _sparse.Score(samples, row, (double*)SpareIn(scratch), scratch);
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
            return FloatLabel(sample, row, scratch);
        float length = Round(sample, scratch, 0, 1);
        _quantised.Multiply(RoundedIn(scratch), SpareIn(scratch));
        return Decide(sample, row, length, SpareIn(scratch), scratch);
    }

    [MethodImpl(Tuning.Inline)]
    private int FloatLabel<T>(T* sample, int row, float* scratch)
        where T : unmanaged
    {
        Score(sample, row, scratch);
        return Decision.Best(scratch, _classes);
    }

    /// <summary>Rounds a sample to int16 in its place among so many. Returns its scaled length, or NaN if it needs care.</summary>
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
        _weights.ToScores(bounds, Factor(_weights.DotsOfContenders(_input.Prepare(sample, SampleIn(scratch)), bounds, threshold)));
        return Decision.Best(bounds, _classes);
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

    private readonly struct LabelRequest(float* sample) : IRequest
    {
        [MethodImpl(Tuning.Inline)]
        public int Run(PackedClassifier<TFloats, TDoubles> self, float* scratch) => self.Label(sample, 0, scratch);
    }

    private readonly struct ProbabilitiesRequest(float* sample, float* result) : IRequest
    {
        [MethodImpl(Tuning.Inline)]
        public int Run(PackedClassifier<TFloats, TDoubles> self, float* scratch)
        {
            self.Score(sample, 0, scratch);
            Decision.Probabilities(scratch, self._classes, result);
            return 0;
        }
    }

    private readonly ref struct LabelsRequest(Samples samples, int start, Span<int> classes) : IRequest
    {
        private readonly Samples _samples = samples;
        private readonly Span<int> _classes = classes;

        [MethodImpl(Tuning.Hot)]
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

        [MethodImpl(Tuning.Hot)]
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
            float* all = self.SpareIn(scratch);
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
