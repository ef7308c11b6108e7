using RfddlFast.LinearAlgebra;
using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The features of training samples under a view, made by prediction's own coder and held as floats.</summary>
internal sealed unsafe class CodeStore(Workshop workshop) : IDisposable
{
    // Coding a value takes about so many floating-point operations.
    private const double OperationsPerValue = 700;

    // Features are in units of the samples' deviation, and the coder's floats are good to about 1e-7 of that.
    private const float LeastRange = 1e-4f;

    private readonly Workspace _memory = new();
    private readonly PinnedSamples _samples = new();
    private PatchView? _coded;
    private SampleCoder _coder = null!;
    private int[] _rows = [];
    private Buffer<float> _codes;
    private Buffer<float> _scratch;
    private int _scratchFloats;

    private Algebra Algebra => workshop.Problem.Algebra;

    /// <summary>Some rows' features, with their groups. They last until the next call.</summary>
    public Samples Code(PatchView view, Samples samples, int[] rows)
    {
        if (view != _coded || !rows.SequenceEqual(_rows))
            Fill(view, samples, rows);
        var codes = new Samples(ref *(byte*)_codes.First, isDouble: false, rows.Length, view.FeatureCount, view.FeatureCount);
        return codes with { Facts = samples.FactsOf(rows) is { } facts ? facts with { Shape = null } : null };
    }

    public void Dispose() => _memory.Dispose();

    private void Fill(PatchView view, Samples samples, int[] rows)
    {
        _coded = null;
        _coder = view.CoderFor(Algebra.Path)!;
        _rows = rows;
        _scratchFloats = _coder.ScratchFor(samples);
        _memory.Measure();
        Layout();
        if (_memory.Bytes > _memory.Capacity && !workshop.HasRoomFor(_memory.Bytes - _memory.Capacity))
        {
            string training = $"Holding {view.FeatureCount} features of the patches of {rows.Length} samples";
            (string, object) cure = (nameof(RfddlOptions.View), FeatureView.Values);
            throw Fault.TooLarge(training, _memory.Bytes, workshop.AvailableMemory, cure).ToException();
        }

        _memory.Allocate();
        Layout();
        _samples.While(samples, this, static self => self.CodeAll());
        LevelRoundingNoise();
        _coded = view;
    }

    /// <summary>
    /// Makes constant a feature that differs only by rounding, as the mean of centred signals does. Standard scaling would
    /// otherwise magnify that noise, which is not the same on every processor.
    /// </summary>
    [MethodImpl(Tuning.Hot)]
    private void LevelRoundingNoise()
    {
        nint features = _coder.FeatureCount;
        for (float* first = _codes.First; first < _codes.First + features; first++)
        {
            int row = 1;
            while (row < _rows.Length && Math.Abs(first[row * features] - *first) < LeastRange)
                row++;
            if (row < _rows.Length)
                continue;
            for (row = 1; row < _rows.Length; row++)
                first[row * features] = *first;
        }
    }

    private void Layout()
    {
        _codes = _memory.Take<float>((long)_rows.Length * _coder.FeatureCount);
        _scratch = _memory.Take<float>((long)Algebra.Team.Size * _scratchFloats);
    }

    private int CodeAll()
    {
        int parts = Algebra.Team.PartsFor(OperationsPerValue * _rows.Length * _samples.View.FeatureCount);
        Algebra.Team.Run(parts, this, static (self, part) => self.Code(part));
        return parts;
    }

    private void Code(Part part)
    {
        float* scratch = _scratch.First + (nint)part.Index * _scratchFloats;
        for ((int i, int end) = part.Of(_rows.Length); i < end; i++)
        {
            Algebra.Cancellation.ThrowIfCancellationRequested();
            _coder.Code(_samples.View, _rows[i], scratch, _codes.First + (nint)i * _coder.FeatureCount);
        }
    }
}
