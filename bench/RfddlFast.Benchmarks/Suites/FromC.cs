using System.Runtime.InteropServices;
using RfddlFast.Benchmarks.Peers;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>A label through the published C library. Both it and the peer are called as C would, with no transition.</summary>
public unsafe class FromC
{
    private delegate* unmanaged[SuppressGCTransition]<nuint, float*, nuint, int*, int> _predict;
    private nuint _model;
    private SampleRing _ring = null!;
    private float[] _scores = [];
    private BlasPeer _byClass = null!;
    private BlasPeer _byFeature = null!;

    [Params("20x1024")]
    public string Shape { get; set; } = "";

    public static string LibraryFile => Environment.GetEnvironmentVariable("RFDDL_BENCH_LIBRARY")
        ?? Path.Combine(Problems.Root, "artifacts", RuntimeInformation.RuntimeIdentifier, "librfddl.so");

    [GlobalSetup]
    public void Setup()
    {
        Problem problem = Problems.OfShape(Shape);
        _ring = new(problem);
        _scores = new float[problem.Model.Labels.Length];
        _byClass = new(problem.Model, byClass: true);
        _byFeature = new(problem.Model, byClass: false);

        nint library = NativeLibrary.Load(LibraryFile);
        var load = (delegate* unmanaged<byte*, nuint, int, nuint*, int>)NativeLibrary.GetExport(library, "rfddl_load_memory");
        _predict = (delegate* unmanaged[SuppressGCTransition]<nuint, float*, nuint, int*, int>)
            NativeLibrary.GetExport(library, "rfddl_predict_f32");
        using var saved = new MemoryStream();
        problem.Model.Save(saved);
        nuint model = 0;
        fixed (byte* bytes = saved.GetBuffer())
            load(bytes, (nuint)saved.Length, 0, &model);
        _model = model;
        if (Label() != problem.Model.Labels.IndexOf(problem.Model.Predict(_ring.Samples[0])))
            throw new InvalidOperationException("The C library does not give the model's label.");
    }

    [Benchmark(Baseline = true)]
    public int Label()
    {
        float[] sample = _ring.Next;
        int found = -1;
        fixed (float* values = sample)
            _predict(_model, values, (nuint)sample.Length, &found);
        return found;
    }

    [Benchmark]
    public void SgemvByClass() => _byClass.Sgemv(_ring.Next, _scores);

    [Benchmark]
    public void SgemvByFeature() => _byFeature.Sgemv(_ring.Next, _scores);
}
