using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>
/// Eq. 30 without its N × N system, and Eq. 31. Let p be a sample as the dictionary reconstructs it, v its weight and
/// s = αv / (1 + αv). With t = x − p + shift, its error is (1 − s) t and its clean, centred form is p + s t.
/// The shift, the mean of the errors, is whatever makes Σ s t = 0.
/// </summary>
internal sealed class SampleErrorStep(Problem problem, Unknowns unknowns)
{
    // A penalty at which the share rounds to 1 and the error to 0.
    private const double Prohibitive = 1e200;

    private SampleSpace _space = null!;
    private Buffer<double> _penalties;

    // A row for each thread: Σ s x for the next update, Σ s·code for this one, and the objective's terms.
    private Matrix _sampleSums;
    private Matrix _codeSums;
    private Matrix _terms;

    /// <summary>X − E is the clean samples minus this.</summary>
    public Buffer<double> Shift { get; private set; }

    private bool IsOmitted => (unknowns.Omitted & Omissions.SampleErrors) != 0;

    public void Layout(Workspace workspace)
    {
        int threads = problem.Algebra.Team.Size;
        _penalties = workspace.Take<double>(problem.SampleCount);
        Shift = workspace.Take<double>(problem.Width);
        _sampleSums = workspace.TakeMatrix(threads, problem.Width);
        _codeSums = workspace.TakeMatrix(threads, unknowns.AtomCount);
        _terms = workspace.TakeMatrix(threads, 1);
    }

    public void Begin(SampleSpace space)
    {
        _space = space;
        _penalties.Span.Fill(IsOmitted ? Prohibitive : problem.Options.Alpha);
        _sampleSums.Clear(); // equal shares of centred samples
    }

    /// <summary>Returns the reconstruction term of Eq. 20 plus α ‖E‖₂,₁.</summary>
    public double Update()
    {
        Algebra algebra = problem.Algebra;
        Matrix graphAtoms = unknowns.SamplePart(unknowns.Wide);
        unknowns.Graph.Multiply(algebra, unknowns.CleanAtoms, graphAtoms);
        FindShift(graphAtoms);
        algebra.Multiply(unknowns.Codes, graphAtoms, unknowns.CleanSamples);

        _sampleSums.Clear();
        _terms.Clear();
        algebra.Team.Run(algebra.Team.PartsFor(unknowns.CleanSamples), this, static (self, part) => self.Clean(part));
        double total = 0;
        for (int part = 0; part < _terms.Rows; part++)
            total += _terms[part, 0];
        return total;
    }

    private static double Share(double penalty) => penalty / (1 + penalty);

    [MethodImpl(Tuning.Hot)]
    private void FindShift(Matrix graphAtoms)
    {
        double shares = 0;
        foreach (double penalty in _penalties.Span)
            shares += Share(penalty);
        _codeSums.Clear();
        problem.Algebra.Team.Run(
            problem.Algebra.Team.PartsFor(unknowns.Codes), this, static (self, part) => self.AddUpCodes(part));

        Shift.Span.Clear();
        for (int part = 0; part < _codeSums.Rows; part++)
        {
            problem.Kernels.AddScaled(Shift.Span, -1 / shares, _sampleSums[part]);
            if (part > 0)
                problem.Kernels.AddScaled(_codeSums[0], 1, _codeSums[part]);
        }

        for (int k = 0; k < graphAtoms.Rows; k++)
            problem.Kernels.AddScaled(Shift.Span, _codeSums[0, k] / shares, graphAtoms[k]);
    }

    [MethodImpl(Tuning.Hot)]
    private void AddUpCodes(Part part)
    {
        for ((int i, int end) = part.Of(problem.SampleCount); i < end; i++)
            problem.Kernels.AddScaled(_codeSums[part.Index], Share(_penalties[i]), unknowns.Codes[i]);
    }

    [MethodImpl(Tuning.Hot)]
    private void Clean(Part part)
    {
        Matrix clean = unknowns.CleanSamples;
        double alpha = problem.Options.Alpha, terms = 0;
        for ((int i, int end) = part.Of(problem.SampleCount); i < end; i++)
        {
            ReadOnlySpan<double> sample = _space.Row(i, problem.RowBuffers[part.Index]);
            double share = Share(_penalties[i]), gapSquare = problem.Kernels.MoveTowards(clean[i], sample, Shift.Span, share);
            double errorNorm = Math.Sqrt(gapSquare) / (1 + _penalties[i]);
            terms += share * share * gapSquare + alpha * errorNorm;
            _penalties[i] = IsOmitted ? Prohibitive : alpha * Unknowns.Reweight(errorNorm);
            problem.Kernels.AddScaled(_sampleSums[part.Index], Share(_penalties[i]), sample);
        }

        _terms[part.Index, 0] = terms;
    }
}
