using System.Collections.Immutable;
using RfddlFast.LinearAlgebra.OpenBlas;
using RfddlFast.Simd;

namespace RfddlFast.Diagnostics;

/// <summary>
/// One instruction set that this process can run, for benchmarks. Everything else in the library uses the best one.
/// </summary>
public sealed class SimdProbe
{
    private const int LargestOrder = 10_000, MostFloats = 1 << 30;

    private readonly SimdPath _path;

    private SimdProbe(SimdPath path) => _path = path;

    /// <summary>A probe for each instruction set, the best first.</summary>
    public static ImmutableArray<SimdProbe> Available { get; } = [.. SimdPaths.Available.Select(path => new SimdProbe(path))];

    /// <summary>Whether OpenBLAS is installed, or named by RFDDL_OPENBLAS.</summary>
    public static bool HasOpenBlas => !OpenBlasLoader.IsAbsent;

    /// <summary>The instruction set, in the words of <see cref="Rfddl.Simd"/>.</summary>
    public string Name => _path.Name();

    /// <summary>A trainer that runs on this instruction set, as do its models.</summary>
    public RfddlTrainer CreateTrainer(RfddlOptions? options = null) => new(options) { Path = _path };

    /// <summary>The same model, predicting with this instruction set.</summary>
    public RfddlModel<TLabel> Repack<TLabel>(RfddlModel<TLabel> model)
        where TLabel : notnull
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(model.Content, [.. model.Labels], _path);
    }

    /// <summary>So many rounds of multiplying and adding doubles in registers: the most that one core can compute.</summary>
    public ProbeLoop MultiplyAdd(int rounds)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rounds);
        var limits = MachineLimits.For(_path);
        return new(rounds * limits.OperationsPerRound, () => limits.MultiplyAdd(rounds));
    }

    /// <summary>So many passes that only add up floats: the least that predictions with as many weights could cost.</summary>
    public ProbeLoop Read(int floats, int passes)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(floats);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(floats, MostFloats);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(passes);
        var limits = MachineLimits.For(_path);
        var values = new AlignedFloats(floats);
        return new((double)floats * passes, () => Read(limits, values, passes));
    }

    /// <summary>One product of two square matrices of doubles. OpenBLAS keeps to one thread until it is disposed.</summary>
    /// <exception cref="DllNotFoundException">OpenBLAS was asked for, and did not load.</exception>
    public ProbeLoop Product(Backend backend, int order)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(order);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(order, LargestOrder);
        Backend chosen = Rfddl.DescribeBackend(backend).Backend;
        var rig = new ProductRig(chosen, _path, order);
        OpenBlasLibrary? openBlas = chosen == Backend.OpenBlas ? OpenBlasLoader.Library : null;
        openBlas?.Borrow();
        return new(rig.Operations, rig.Multiply, () =>
        {
            openBlas?.Return();
            rig.Dispose();
        });
    }

    [MethodImpl(Tuning.Hot)]
    private static void Read(MachineLimits limits, AlignedFloats values, int passes)
    {
        for (int pass = 0; pass < passes; pass++)
            limits.Read(values.Span);
    }
}
