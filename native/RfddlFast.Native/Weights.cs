namespace RfddlFast.Native;

/// <summary>The fields of rfddl_options, and the arguments of rfddl_update, that give each sample's weight.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Weights
{
    public double* Values;
    public nuint Length;

    public readonly Samples AddTo(Samples samples, string name) => Values is null && Length == 0
        ? samples
        : samples.WithWeights(Arguments.Buffer(Values, Length, samples.Count, 1, name));
}
