using RfddlFast.LinearAlgebra;

namespace RfddlFast.Experiments.Running;

/// <summary>A scaling, and a value for each of a method's parameters.</summary>
internal sealed record Choice(RivalScaling Scaling, double[] Values)
{
    /// <summary>The choice that <see cref="Describe"/> gives this text for, or null if the method offers none.</summary>
    public static Choice? Described(string? text, IMethod method)
    {
        IEnumerable<Choice> all = Enum.GetValues<RivalScaling>().Select(scaling => new Choice(scaling, []));
        foreach (Parameter parameter in method.Parameters)
            all = all.SelectMany(_ => parameter.Values, (choice, value) => choice with { Values = [.. choice.Values, value] });
        return all.FirstOrDefault(choice => choice.Describe(method) == text);
    }

    public string Describe(IMethod method) =>
        string.Join(' ', [$"{Scaling}", .. method.Parameters.Zip(Values, (parameter, value) => $"{parameter.Name}={value}")]);
}

/// <summary>
/// Chooses a method's scaling, and then each parameter in turn, by accuracy on held-out training rows. It is given no others.
/// </summary>
internal sealed class Tuner(Sheet training, int atomsPerClass) : IDisposable
{
    // Of five folds, only as many are used as hold out this many samples.
    private const int Folds = 5,
        EnoughHeldOut = 200;

    private readonly Arena _memory = new();
    private readonly Dictionary<RivalScaling, (TrainingSet Training, Matrix HeldOut, int[] Classes)[]> _folds = [];

    public Choice Choose(IMethod method)
    {
        Choice best = new(RivalScaling.UnitNorm, [.. method.Parameters.Select(parameter => parameter.Values[0])]);
        int most = CountRight(method, best);
        foreach (RivalScaling scaling in Enum.GetValues<RivalScaling>().Skip(1))
            Try(best with { Scaling = scaling });
        foreach ((int index, Parameter parameter) in method.Parameters.Index())
        {
            foreach (double value in parameter.Values.Skip(1))
                Try(best with { Values = [.. best.Values[..index], value, .. best.Values[(index + 1)..]] });
        }

        return best;

        void Try(Choice choice)
        {
            if (CountRight(method, choice) is var right && right > most)
                (best, most) = (choice, right);
        }
    }

    public void Dispose() => _memory.Dispose();

    private int CountRight(IMethod method, Choice choice)
    {
        if (!_folds.TryGetValue(choice.Scaling, out var folds))
        {
            int needed = (int)Math.Ceiling((double)EnoughHeldOut * Folds / training.Count);
            _folds[choice.Scaling] = folds = [
                .. Split
                    .Folds([.. training.Classes.Select(label => $"{label}")], Folds, seed: 0)
                    .Take(needed)
                    .Select(fold => Prepare(fold, choice.Scaling)),
            ];
        }

        return folds.Sum(fold =>
        {
            using var memory = new Arena();
            return method
                .Train(fold.Training, choice.Values, memory)(fold.HeldOut)
                .Zip(fold.Classes)
                .Count(pair => pair.First == pair.Second);
        });
    }

    private (TrainingSet, Matrix, int[]) Prepare(Split fold, RivalScaling scaling)
    {
        Sheet kept = training.Subset(fold.TrainingRows),
            heldOut = training.Subset(fold.TestRows);
        var coordinates = new Coordinates(kept, scaling, useSpan: true, _memory);

        // The dictionary shrinks with the samples, or a fold would have an atom for each where the whole set has not.
        int atoms = (int)Math.Ceiling((double)atomsPerClass * kept.Count / training.Count);
        return (new(coordinates.Training, kept.Classes, atoms), coordinates.Of(heldOut, _memory), heldOut.Classes);
    }
}
