using System.Runtime.InteropServices;
using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>Algorithm 1. Each step solves for one unknown, and returns the terms of Eq. 20 that are final once it has.</summary>
internal sealed class Solver(Problem problem, Unknowns unknowns, ClassTargets targets)
{
    // Room for any likely run, so that an iteration never has to grow the history.
    private const int HistoryReserved = 1 << 16;

    private readonly DictionaryStep _dictionary = new(problem, unknowns);
    private readonly CodeStep _codes = new(problem, unknowns);
    private readonly AtomErrorStep _atomErrors = new(problem, unknowns);
    private readonly ClassifierStep _classifier = new(problem, unknowns);
    private readonly List<double> _objective = [];

    public Start Start { get; } = new(problem, unknowns, targets);

    public GraphStep Graph { get; } = new(problem, unknowns);

    public SampleErrorStep SampleErrors { get; } = new(problem, unknowns);

    public ReadOnlySpan<double> Objective => CollectionsMarshal.AsSpan(_objective);

    /// <summary>Whether the latest iteration took its new graph.</summary>
    public bool GraphAccepted { get; private set; }

    public void Layout(Workspace workspace, DictionaryPlan plan)
    {
        unknowns.Layout(workspace, plan);
        Graph.Layout(workspace);
        _atomErrors.Layout(workspace);
        SampleErrors.Layout(workspace);
        _classifier.Layout(workspace);
    }

    public void Run(SampleSpace space, IProgress<TrainingProgress>? progress)
    {
        RfddlOptions options = problem.Options;
        Begin(space);
        for (int iteration = 1; iteration <= options.MaxIterations; iteration++)
        {
            GraphAccepted = iteration > 1 && Graph.Update();
            if (iteration > 1 || !options.Has(Departures.SampleStart))
                _dictionary.Update();
            double objective = _codes.Update();
            objective += _atomErrors.Update();
            objective += SampleErrors.Update();
            objective += _classifier.Update();
            if (!double.IsFinite(objective))
                throw Algebra.Unsolvable($"the objective overflowed in iteration {iteration}");

            _objective.Add(objective);
            progress?.Report(new(iteration, options.MaxIterations, objective));
            if (iteration > 1 && options.IsSettled(_objective[^2], objective))
                break;
        }
    }

    private void Begin(SampleSpace space)
    {
        _objective.Clear();
        _objective.EnsureCapacity(Math.Min(problem.Options.MaxIterations, HistoryReserved));
        Start.FromSamples(space);
        Graph.Begin();
        if (!problem.Options.Has(Departures.SampleStart))
            Start.DrawCodes();
        _atomErrors.Begin();
        SampleErrors.Begin(space);
        _classifier.Begin();
    }
}
