namespace RfddlFast.Native;

/// <summary>The fields of rfddl_options that give each sample's group.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Groups
{
    public long* Numbers;
    public nuint Length;

    public readonly Samples AddTo(Samples samples) => Numbers is null && Length == 0
        ? samples
        : samples.WithGroups(Arguments.Buffer(Numbers, Length, samples.Count, 1, "options->groups").ToArray());
}
