using RfddlFast.Rivals.Coding;
using RfddlFast.Rivals.Controls;

namespace RfddlFast.Rivals.Methods;

/// <summary>Support vector guided dictionary learning (Cai, Zuo, Zhang, Feng and Wang, 2014).</summary>
internal sealed class Svgdl : IMethod
{
    private const int MostRounds = 20;
    private const double Settled = 0.001;

    public string Name => "SVGDL";

    public Parameter[] Parameters { get; } =
        [new("lambda1", 0.002, 0.02, 0.2), new("lambda2", 1e-6, 0.001), new("theta", 5, 0.2)];

    public Predictor Train(TrainingSet training, double[] settings, Arena memory)
    {
        var solver = new SvgdlSolver(training, settings[0], settings[1], settings[2], memory);
        for (int round = 0; round < MostRounds; round++)
        {
            if (solver.Iterate() < Settled)
                break;
        }

        Matrix coder = memory.Solve(memory.Gram(solver.Atoms, settings[0]), solver.Atoms);
        return Ridge.Linear(memory.Product(solver.Weights.T, coder), solver.Bias.ToArray());
    }
}

/// <summary>
/// Lowers ‖X − DS‖² + λ₁‖S‖² + 2λ₂(‖U‖² + θ‖max(0, 1 − Y∘f)‖²), where f is the scores of linear SVMs on the codes.
/// </summary>
internal sealed class SvgdlSolver
{
    private const int SvmSteps = 30;

    private readonly TrainingSet _training;
    private readonly double _ridge;
    private readonly double _guidance;
    private readonly double _theta;
    private readonly Matrix _scores;
    private bool _hasSvms;

    public SvgdlSolver(TrainingSet training, double ridge, double guidance, double theta, Arena memory)
    {
        (_training, _ridge, _guidance, _theta) = (training, ridge, guidance, theta);
        using var scratch = new Arena();
        var parts = new List<Matrix>();
        foreach (int[] rows in training.Members)
        {
            Matrix samples = scratch.Pick(training.Samples, rows);
            parts.Add(Spectrum.Directions(scratch.Centred(samples), training.AtomsPerClass - 1, scratch));
            parts.Add(scratch.UnitRows(scratch.Mean(samples)));
        }

        Atoms = memory.Stack([.. parts]);
        Codes = memory.Zeros(training.Samples.Rows, Atoms.Rows);
        Weights = memory.Zeros(Atoms.Rows, training.ClassCount);
        Bias = memory.Zeros(1, training.ClassCount);
        _scores = memory.Zeros(Codes.Rows, training.ClassCount);
    }

    public Matrix Atoms { get; }

    public Matrix Codes { get; }

    /// <summary>U, with a column for each class.</summary>
    public Matrix Weights { get; }

    public Matrix Bias { get; }

    /// <summary>Returns how far the atoms moved, as a share of their norm.</summary>
    public double Iterate()
    {
        using var scratch = new Arena();
        Matrix gram = scratch.Gram(Atoms, _ridge);
        Engine.Multiply(_training.Samples, scratch.Solve(gram, Atoms).T, Codes);
        if (_hasSvms)
            GuideCodes(scratch.Solve(gram, Weights));
        Matrix move = scratch.Copy(Atoms);
        AtomFit.ToCodes(Atoms, Codes, _training.Samples, mayBeShorter: true);
        Add(move, -1, Atoms);
        FitSvms();
        _hasSvms = true;
        return Math.Sqrt(Inner(move, move) / Inner(Atoms, Atoms));
    }

    private double Sign(int row, int label) => _training.Classes[row] == label ? 1 : -1;

    /// <summary>Moves each code towards the margin of the SVMs for which its sample is a support vector.</summary>
    private void GuideCodes(Matrix directions)
    {
        using var memory = new Arena();
        Matrix effects = memory.Product(Weights.T, directions);
        Matrix unguided = memory.Product(Codes, Weights);
        Matrix moves = memory.Zeros(Codes.Rows, _training.ClassCount);
        for (int row = 0; row < Codes.Rows; row++)
        {
            int[] labels = [.. Enumerable.Range(0, moves.Columns).Where(label => Sign(row, label) * _scores[row, label] < 1)];
            if (labels.Length == 0)
                continue;
            using var scratch = new Arena();
            Matrix system = scratch.Pick(scratch.Copy(scratch.Pick(effects, labels).T), labels);
            system.AddToDiagonal(1 / (2 * _guidance * _theta));
            Matrix gaps = scratch.Zeros(labels.Length, 1);
            foreach ((int i, int label) in labels.Index())
                gaps[i, 0] = Sign(row, label) - Bias[0, label] - unguided[row, label];
            Engine.Solve(system, gaps, "SVGDL's codes");
            foreach ((int i, int label) in labels.Index())
                moves[row, label] = gaps[i, 0];
        }

        Engine.Multiply(moves, directions.T, Codes, accumulate: true);
    }

    /// <summary>The squared hinge loss, as ridge regressions onto targets that follow the scores beyond the margin.</summary>
    private void FitSvms()
    {
        using var scratch = new Arena();
        Matrix mean = scratch.Mean(Codes);
        Matrix centred = scratch.Centred(Codes);
        Matrix regression = scratch.Solve(scratch.Gram(centred.T, 1 / _theta), centred.T);
        Matrix before = scratch.Copy(_scores);
        Matrix targets = scratch.Zeros(_scores.Rows, _scores.Columns);
        for (int step = 1; step <= SvmSteps; step++)
        {
            Combine(targets, 1 + Fista.Momentum(step), _scores, -Fista.Momentum(step), before);
            for (int row = 0; row < targets.Rows; row++)
            {
                for (int label = 0; label < targets.Columns; label++)
                    targets[row, label] = Sign(row, label) * Math.Max(1, Sign(row, label) * targets[row, label]);
            }

            _scores.CopyTo(before);
            Engine.Multiply(regression, targets, Weights);
            scratch.Mean(targets).CopyTo(Bias);
            Engine.Multiply(mean, Weights, Bias, -1, accumulate: true);
            Engine.Multiply(Codes, Weights, _scores);
            AddToEachRow(_scores, 1, Bias);
        }
    }
}
