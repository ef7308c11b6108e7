namespace RfddlFast.Benchmarks.Suites;

/// <summary>One TDT2 document of 36,771 features, from a ring of the real documents nearest to a number of non-zeros.</summary>
public class SparseDocument
{
    private const int Ring = 64;

    private RfddlModel<string> _model = null!;
    private (int[] Columns, float[] Values, float[] Dense)[] _documents = [];
    private int _next;

    [Params(25, 100, 400)]
    public int NonZeros { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Problem problem = Problems.Get("tdt2");
        _model = problem.Model;
        double[] dense = new double[_model.FeatureCount];
        IEnumerable<int> nearest = Enumerable.Range(0, problem.Test.Count).OrderBy(row => Math.Abs(problem.Test.Samples.ColumnsOf(row).Length - NonZeros));
        _documents = [.. nearest.Take(Ring).Select(row =>
        {
            problem.Test.CopyRow(row, dense);
            int[] columns = problem.Test.Samples.ColumnsOf(row).ToArray();
            return (columns, Array.ConvertAll(columns, j => (float)dense[j]), Array.ConvertAll(dense, value => (float)value));
        })];
    }

    [Benchmark(Baseline = true)]
    public string Sparse()
    {
        (int[] columns, float[] values, _) = _documents[_next++ & (Ring - 1)];
        return _model.Predict(Samples.Sparse(columns, values, _model.FeatureCount));
    }

    [Benchmark]
    public string Dense() => _model.Predict(_documents[_next++ & (Ring - 1)].Dense);
}
