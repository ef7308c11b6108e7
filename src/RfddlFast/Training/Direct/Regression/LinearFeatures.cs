using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>The viewed samples themselves. With fewer samples than features, sparse ones stay sparse.</summary>
internal sealed unsafe class LinearFeatures(Problem problem, SpanningRows spanning) : Features
{
    private int* _rows;
    private Matrix _block;

    public override int Count => problem.FeatureCount;

    public override bool IsDual => problem.InSpan;

    public override void Layout(Workspace workspace, Cohort cohort, int anchorBudget) => Cohort = cohort;

    public override void FormSampleGram(Candidate candidate, Matrix gram)
    {
        Candidate = candidate;
        spanning.Gram(candidate.Scaler, gram);
        gram.Mirror();
    }

    public override void FromSampleWeights(Matrix sampleWeights, Matrix weights)
    {
        Matrix onSpanningRows = spanning.Weights.RowRange(0, weights.Rows);
        sampleWeights.TransposeTo(onSpanningRows);
        for (int k = 0; k < weights.Rows; k++)
        {
            // Sparse rows are uncentred, and only weights that add up to zero do not notice.
            Centring.Centre(onSpanningRows[k][..Cohort.Count]);
            onSpanningRows[k, Cohort.Count] = 0;
        }

        spanning.Expand(Candidate.Scaler, onSpanningRows, weights);
    }

    public override void Prepare(Candidate candidate) => Candidate = candidate;

    public override void Fill(ReadOnlySpan<int> rows, Matrix block)
    {
        fixed (int* first = rows)
        {
            _rows = first;
            _block = block;
            Team team = problem.Algebra.Team;
            team.Run(team.PartsFor(block), this, static (self, part) => self.ViewRows(part));
        }
    }

    [MethodImpl(Tuning.Hot)]
    private void ViewRows(Part part)
    {
        for ((int i, int end) = part.Of(_block.Rows); i < end; i++)
            Candidate.Scaler.Apply(Cohort.ProblemRows[_rows[i]], _block[i]);
    }
}
