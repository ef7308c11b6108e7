using RfddlFast.Export.Source;

namespace RfddlFast.Export.C;

/// <summary>A bound on a call's stack. It counts every array, because inlining may put them all in one frame.</summary>
internal static class StackNeed
{
    // Saved registers, scalars, padding and libm's frames. Unoptimised 64-bit code takes the most.
    private const int Frames = 512;

    public static long Of(Blueprint model)
    {
        int classes = model.Classes.Length;
        long floats = 2L * classes;
        if (model.Patches is { } view)
            floats += model.Features + view.PatchShape.ValueCount + 2 * view.AtomsPerBank;
        if (model.Patches is SignalPatches)
            floats += model.Inputs;
        long sums = 2L * classes * Precision.OfSums(model).Bytes;
        long rounded = model.Points is null ? 0 : model.Features;
        return (Frames + sizeof(float) * floats + sums + rounded + 15) / 16 * 16;
    }
}
