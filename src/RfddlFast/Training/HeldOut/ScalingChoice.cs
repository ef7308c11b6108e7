using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>Picks the scaling, by held-out log loss where the samples leave it open, and returns their space under it.</summary>
internal sealed class ScalingChoice
{
    // With so few features, a tie goes to standard scaling.
    private const int FewFeatures = 32;

    private readonly Problem _problem;
    private readonly Survey _survey;
    private readonly ClassTargets _targets;
    private readonly LeaveOut _leaveOut;
    private readonly Calibration _calibration;
    private readonly SpanningRows _spanning;
    private readonly SampleSpace[] _inSpan;
    private readonly SampleSpace[] _inFeatures;
    private readonly Buffer<double>[] _eigenScratch = new Buffer<double>[2];
    private Matrix _regression;
    private Matrix _buffer;
    private int _candidates;

    public ScalingChoice(Problem problem, Survey survey, ClassTargets targets, LeaveOut leaveOut, Calibration calibration)
    {
        _problem = problem;
        _survey = survey;
        _targets = targets;
        _leaveOut = leaveOut;
        _calibration = calibration;
        Scaler first = new(problem, survey.Values), second = new(problem, survey.Values);
        _spanning = new(problem);
        _inSpan = [new SpanSpace(problem, first, _spanning), new SpanSpace(problem, second, _spanning)];
        _inFeatures = [new FeatureSpace(problem, first), new FeatureSpace(problem, second)];
    }

    private SampleSpace[] Spaces => _problem.InSpan ? _inSpan : _inFeatures;

    public void Layout(Workspace workspace, int liftedRows)
    {
        if (_problem.InSpan)
            _spanning.Layout(workspace, liftedRows);
        for (int i = 0; i < (_problem.Options.Scaling == Scaling.Auto ? 2 : 1); i++)
        {
            Spaces[i].Scaler.Layout(workspace);
            Spaces[i].Layout(workspace);
            if (i < _problem.Algebra.Team.Size)
                _eigenScratch[i] = workspace.Take<double>(_problem.Algebra.EigenScratch(_problem.Width));
        }

        _regression = workspace.TakeMatrix(_problem.ClassCount, _problem.Width);
        _buffer = workspace.TakeMatrix(_problem.ClassCount, _problem.Width);
    }

    public SampleSpace Run()
    {
        FitScalers();
        for (int i = 0; i < _candidates; i++)
            Spaces[i].FormGram();
        int parts = Math.Min(_candidates, _problem.Algebra.Begin(_candidates * Algebra.EigenOperations(_problem.Width)));
        _problem.Algebra.Team.Run(parts, this, static (self, part) => self.Decompose(part));
        for (int i = 0; i < _candidates; i++)
            _leaveOut.Current.ChooseRidge(Spaces[i]);
        if (_candidates == 1)
            return Spaces[0];

        (SampleSpace unitNorm, SampleSpace standard) = (Spaces[0], Spaces[1]);
        (SampleSpace first, SampleSpace second) = _problem.FeatureCount <= FewFeatures
            ? (standard, unitNorm)
            : (unitNorm, standard);
        return Ties.FirstLeast([HeldOutLoss(first), HeldOutLoss(second)]) == 0 ? first : second;
    }

    private void FitScalers()
    {
        Scaling wanted = _problem.Options.Scaling;
        Scaler first = Spaces[0].Scaler;
        first.Fit(wanted == Scaling.Auto ? Scaling.UnitNorm : wanted);
        _candidates = 1;

        // Text keeps unit norm, because rare words must stay small.
        if (wanted == Scaling.Auto && !_survey.LooksLikeText)
        {
            _candidates = first.Spread < Scaler.LeastUsefulSpread ? 1 : 2;
            Spaces[_candidates - 1].Scaler.Fit(Scaling.Standard);
        }

        if (!first.KeepsDifferences)
            throw first.NoDifferences();
    }

    private void Decompose(Part part)
    {
        for ((int i, int end) = part.Of(_candidates); i < end; i++)
        {
            _problem.Algebra.Cancellation.ThrowIfCancellationRequested();
            Spaces[i].Decompose(_problem.Algebra.For(part), _eigenScratch[part.Index]);
        }
    }

    private double HeldOutLoss(SampleSpace space)
    {
        space.ClassCorrelations.CopyTo(_regression);
        space.Regress(_regression, _buffer);
        return _calibration.Run(space, _targets.Centred, _regression).Loss;
    }
}
