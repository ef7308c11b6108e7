using System.Runtime.InteropServices;

namespace RfddlFast.Benchmarks.Peers;

/// <summary>
/// LIBSVM's RBF classifier, with C = 10 and scikit-learn's default width. It is spared the conversion of a sample.
/// It trains on at most 10,000 rows: more would take it many minutes, and would slow its predictions too.
/// </summary>
internal sealed unsafe class LibsvmPeer
{
    private const int MostRows = 10_000, MostTestRows = 2000, Rbf = 2;

    private static readonly Dictionary<Problem, LibsvmPeer> Trained = [];

    private readonly delegate* unmanaged<nint, Node*, double> _predict;
    private readonly Problem _problem;
    private readonly nint _model;

    // The model points into these.
    private readonly Node[][] _rows;

    private LibsvmPeer(Problem problem)
    {
        if (!NativeLibrary.TryLoad("libsvm.so.3", out nint library))
            throw new DllNotFoundException("LIBSVM is missing. Install Debian's libsvm3.");
        _problem = problem;
        _predict = (delegate* unmanaged<nint, Node*, double>)NativeLibrary.GetExport(library, "svm_predict");
        ((delegate* unmanaged<delegate* unmanaged<byte*, void>, void>)NativeLibrary.GetExport(library, "svm_set_print_string_function"))(
            &Silence);

        float[][] rows = [.. Enumerable.Range(0, Math.Min(MostRows, problem.Training.Count)).Select(problem.TrainingRow)];
        double[] classes = [.. problem.Training.Labels.Take(rows.Length).Select(label => (double)problem.ClassOf(label))];
        _rows = Array.ConvertAll(rows, ToNodes);
        nint[] starts = Array.ConvertAll(_rows, row => Marshal.UnsafeAddrOfPinnedArrayElement(row, 0));
        var settings = new Settings { Kernel = Rbf, Gamma = Width(rows), CacheMegabytes = 1000, Tolerance = 1e-3, C = 10, Shrinks = 1 };
        fixed (double* labels = classes)
        fixed (nint* first = starts)
        {
            var data = new TrainingData(rows.Length, (nint)labels, (nint)first);
            _model = ((delegate* unmanaged<TrainingData*, Settings*, nint>)NativeLibrary.GetExport(library, "svm_train"))(&data, &settings);
        }
    }

    /// <summary>On the first 2,000 test rows at most.</summary>
    public double Accuracy => _problem.Accuracy(sample => Predict(ToNodes(sample)), MostTestRows);

    public static LibsvmPeer For(Problem problem) => Trained.GetValueOrDefault(problem) ?? (Trained[problem] = new(problem));

    /// <summary>The values other than 0, and then an index of −1. The array never moves.</summary>
    public static Node[] ToNodes(float[] sample)
    {
        Node[] found = [.. sample.Select((value, j) => new Node(j + 1, value)).Where(node => node.Value != 0), new(-1, 0)];
        Node[] pinned = GC.AllocateArray<Node>(found.Length, pinned: true);
        found.CopyTo(pinned, 0);
        return pinned;
    }

    public int Predict(Node[] sample)
    {
        fixed (Node* nodes = sample)
            return (int)_predict(_model, nodes);
    }

    private static double Width(float[][] rows)
    {
        double mean = rows.Average(row => row.Average());
        return 1 / rows.Average(row => row.Sum(value => (value - mean) * (value - mean)));
    }

    [UnmanagedCallersOnly]
    private static void Silence(byte* text)
    {
    }

    internal readonly record struct Node(int Index, double Value);

    private readonly record struct TrainingData(int Count, nint Labels, nint Rows);

    /// <summary>The fields of svm_parameter that are not left at 0.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 104)]
    private struct Settings
    {
        [FieldOffset(4)]
        public int Kernel;

        [FieldOffset(16)]
        public double Gamma;

        [FieldOffset(32)]
        public double CacheMegabytes;

        [FieldOffset(40)]
        public double Tolerance;

        [FieldOffset(48)]
        public double C;

        [FieldOffset(96)]
        public int Shrinks;
    }
}
