using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Trains one network by seeded batches on one thread, in memory of its own.</summary>
internal sealed unsafe class Descent : IDisposable
{
    private const int Checks = 20;

    // A held row's loss counts as no more than that of this probability.
    private const double LeastProbability = 1e-6;

    private readonly Workspace _memory = new();
    private readonly Problem _problem;
    private readonly FloatMatrix _rows;
    private readonly HeldRows _held;
    private readonly Random _random;
    private readonly int[] _batch = new int[Recipe.Batch];
    private readonly int _steps;
    private int[] _order = [];
    private int _next;
    private int _taken;
    private int _bestStep;
    private double _leastLoss = double.PositiveInfinity;

    public Descent(Problem problem, FloatMatrix rows, HeldRows held, Recipe recipe)
    {
        _problem = problem;
        _rows = rows;
        _held = held;
        _random = new(problem.Options.Seed);
        _steps = recipe.StepsFor(rows.Rows, rows.Columns, problem.ClassCount);

        // The first network only measures the memory.
        var kernels = LearningKernels.For(problem.Algebra.Path);
        _ = new Network(_memory, kernels, rows, recipe, problem.ClassCount);
        _memory.Allocate();
        Network = new(_memory, kernels, rows, recipe, problem.ClassCount);
    }

    public Network Network { get; }

    /// <summary>Whether it was still improving near its end, so that a larger network may do better.</summary>
    public bool WantsMore => _bestStep >= 0.7 * _steps;

    /// <summary>Learns from the teachers, and ends at the step that did best on the held rows.</summary>
    public void Run(DirectProgress progress)
    {
        Teach(_held.Teachers);
        new FirstAnchors(Network, _rows, _problem.Classes, _problem.Algebra.Cancellation).Place(_order);
        Check();
        progress.Expect(Checks);
        for (int check = 1; check <= Checks; check++)
        {
            // The pace rises over the first twentieth of the steps, and then falls to zero.
            while (_taken < (long)_steps * check / Checks)
                Step(Math.Min((_taken + 1) / (0.05 * _steps), (_steps - _taken) / (0.95 * _steps)));
            Check();
            progress.Loss = _leastLoss;
            progress.Add(1);
        }

        Network.Restore();
    }

    /// <summary>Goes on from the best step with most of the held rows too, at a pace that falls to zero.</summary>
    public void Finish()
    {
        // Where few of the rows were held, they have less to add.
        double heldShare = 1 - (double)_held.Teachers.Length / _rows.Rows;
        int steps = (int)(_bestStep * Math.Clamp(heldShare / HeldRows.Share, 0.3, 1));
        Teach(_held.LastTeachers);
        for (int left = steps; left > 0; left--)
            Step(0.5 * left / steps);
    }

    public void Dispose() => _memory.Dispose();

    private void Teach(int[] teachers)
    {
        _order = [.. teachers];
        _random.Shuffle(_order);
        _next = 0;
    }

    private void Step(double pace)
    {
        _problem.Algebra.Cancellation.ThrowIfCancellationRequested();
        for (int i = 0; i < _batch.Length; i++)
        {
            if (_next == _order.Length)
            {
                _random.Shuffle(_order);
                _next = 0;
            }

            _batch[i] = _order[_next++];
        }

        Network.Learn(_batch, _problem.Classes, AdamStep.At(++_taken, pace));
    }

    private void Check()
    {
        double loss = 0;
        for (int start = 0; start < _held.Judges.Length; start += Recipe.Batch)
        {
            ReadOnlySpan<int> batch = _held.Judges.AsSpan(start, Math.Min(Recipe.Batch, _held.Judges.Length - start));
            FloatMatrix probabilities = Network.Probabilities(batch);
            for (int i = 0; i < batch.Length; i++)
            {
                double ofTruth = probabilities[i][_problem.Classes.ClassOf[batch[i]]] + LeastProbability;
                loss -= _problem.Classes.WeightOf(batch[i]) * Math.Log(ofTruth) / _held.Judges.Length;
            }
        }

        if (!(loss < _leastLoss))
            return;
        (_leastLoss, _bestStep) = (loss, _taken);
        Network.Keep();
    }
}
