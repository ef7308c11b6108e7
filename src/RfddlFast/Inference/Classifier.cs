using RfddlFast.Model;
using RfddlFast.Simd;

namespace RfddlFast.Inference;

/// <summary>The prediction pass of one head on one SIMD path. Callers check widths and the outputs' lengths.</summary>
internal abstract class Classifier
{
    public static Classifier For(Head head, FeatureScaling scaling, SimdPath path) =>
        path.Specialise<Factory, Classifier>(new Factory(head, scaling));

    public abstract int Label(ReadOnlySpan<float> sample);

    public abstract void Probabilities(ReadOnlySpan<float> sample, Span<float> result);

    /// <summary>The classes of the rows from <paramref name="start"/>.</summary>
    public abstract void Labels(in Samples samples, int start, Span<int> classes);

    /// <summary>For each row, the probabilities of all classes, or the float32 scores that define its label.</summary>
    public abstract void Distribution(in Samples samples, Span<float> result, bool asScores = false);

    /// <summary>One row's likeliest classes, best first.</summary>
    public abstract void Top(in Samples samples, int row, Span<int> classes, Span<float> probabilities);

    private readonly struct Factory(Head head, FeatureScaling scaling) : ISimdFactory<Classifier>
    {
        public Classifier Create<TFloats, TDoubles>()
            where TFloats : struct, ILanes<TFloats, float>
            where TDoubles : struct, ILanes<TDoubles, double> => new PackedClassifier<TFloats, TDoubles>(head, scaling);
    }
}
