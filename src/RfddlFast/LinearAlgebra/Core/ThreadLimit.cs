using System.Globalization;

namespace RfddlFast.LinearAlgebra;

/// <summary>The threads to use where the caller names no number. Schedulers and joblib set OMP_NUM_THREADS for this.</summary>
internal static class ThreadLimit
{
    public static int Default { get; } = From(Environment.GetEnvironmentVariable("OMP_NUM_THREADS"), Environment.ProcessorCount);

    /// <summary>OpenMP takes a list, whose first number is for the outermost level. Anything else counts as unset.</summary>
    public static int From(string? setting, int processors) =>
        int.TryParse(setting?.Split(',')[0], CultureInfo.InvariantCulture, out int threads) && threads > 0
            ? Math.Min(threads, processors)
            : processors;
}
