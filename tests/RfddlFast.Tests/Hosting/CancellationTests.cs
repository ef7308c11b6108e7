using System.Runtime.CompilerServices;
using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Tests.Hosting;

public class CancellationTests
{
    public static MatrixTheoryData<Backend, int> Trainings => new([Backend.Managed, Backend.OpenBlas], [20, 60]);

    [Theory, MemberData(nameof(Trainings))]
    public void Whenever_the_request_comes_no_further_back_end_call_starts(Backend backend, int features)
    {
        Check.Available(backend);
        Table table = Table.Blobs(1, 40, features, 4);
        using var trainer = new RfddlTrainer(new() { Backend = backend, Threads = 1, MaxIterations = 3 });
        double[] expected = trainer.Train<int>(table.Samples, table.Labels).Scores(table.Samples);

        var spy = Spy.Inside(trainer);
        trainer.Train<int>(table.Samples, table.Labels);
        int calls = spy.Calls;
        Assert.InRange(calls, 30, 1000);
        for (int moment = 1; moment < calls; moment++)
        {
            using var source = new CancellationTokenSource();
            (spy.Calls, spy.Moment, spy.Source) = (0, moment, source);
            var stop = Assert.Throws<OperationCanceledException>(() => trainer.Train<int>(table.Samples, table.Labels, null, source.Token));
            Assert.Equal((moment, source.Token), (spy.Calls, stop.CancellationToken));
        }

        Assert.Equal(expected, trainer.Train<int>(table.Samples, table.Labels).Scores(table.Samples));
    }

    // One of these can take seconds, so a check before it is not enough.
    [Theory]
    [InlineData(Backend.Managed)]
    [InlineData(Backend.OpenBlas)]
    public void Each_routine_of_a_back_end_heeds_the_request_itself(Backend backend)
    {
        const int Order = 100;
        Check.Available(backend);
        IBackend routines = new Algebra(backend, SimdPaths.Best, 1) { Cancellation = new(canceled: true) }.For(new(0, 1));
        using var workspace = new Workspace();
        Layout();
        workspace.Allocate();
        (Matrix matrix, Matrix result, Buffer<double> values, Buffer<double> scratch) = Layout();
        matrix.Clear();
        matrix.AddToDiagonal(1);

        Assert.Throws<OperationCanceledException>(() => routines.Multiply(matrix, matrix, result));
        Assert.Throws<OperationCanceledException>(() => routines.Gram(matrix, result));
        Assert.Throws<OperationCanceledException>(() => routines.SolveTriangular(matrix, result));
        Assert.Throws<OperationCanceledException>(() => routines.Cholesky(matrix));
        Assert.Throws<OperationCanceledException>(() => routines.Eigen(matrix, values, scratch));

        (Matrix, Matrix, Buffer<double>, Buffer<double>) Layout()
        {
            routines.Layout(workspace);
            return (workspace.TakeMatrix(Order, Order), workspace.TakeMatrix(Order, Order),
                workspace.Take<double>(Order), workspace.Take<double>(routines.EigenScratch(Order)));
        }
    }

    /// <summary>Counts a back end's calls, and cancels just as one of them ends.</summary>
    private sealed class Spy(IBackend backend) : IBackend
    {
        public int Calls { get; set; }

        public int Moment { get; set; }

        public CancellationTokenSource Source { get; set; }

        public CancellationToken Cancellation { get => backend.Cancellation; set => backend.Cancellation = value; }

        public static Spy Inside(RfddlTrainer trainer)
        {
            IBackend[] backends = BackendsOf(trainer.Pipeline.Problem.Algebra);
            return (Spy)(backends[0] = new Spy(backends[0]));
        }

        public void Layout(Workspace workspace) => backend.Layout(workspace);

        public long EigenScratch(int order) => backend.EigenScratch(order);

        public void Multiply(Operand left, Operand right, Matrix result, double factor, bool accumulate) =>
            Watch(() => backend.Multiply(left, right, result, factor, accumulate));

        public void Gram(Operand rows, Matrix result, double factor, bool accumulate) => Watch(() => backend.Gram(rows, result, factor, accumulate));

        public void SolveTriangular(Operand upper, Matrix rightSides) => Watch(() => backend.SolveTriangular(upper, rightSides));

        public int Cholesky(Matrix matrix) => Watch(() => backend.Cholesky(matrix));

        public bool Eigen(Matrix matrix, Buffer<double> values, Buffer<double> scratch) => Watch(() => backend.Eigen(matrix, values, scratch));

        [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_backends")]
        private static extern ref IBackend[] BackendsOf(Algebra algebra);

        private void Watch(Action call) => Watch(() =>
        {
            call();
            return 0;
        });

        private T Watch<T>(Func<T> call)
        {
            Calls++;
            T result = call();
            if (Calls == Moment)
            {
                Moment = 0;
                Source.Cancel();
            }

            return result;
        }
    }
}
