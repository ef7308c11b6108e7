using RfddlFast.LinearAlgebra;
using RfddlFast.Simd;

namespace RfddlFast.Training;

/// <summary>Works on the features' Gram matrix, added up over blocks of rows, so that they are never held whole.</summary>
internal sealed class PrimalRegression(Problem problem, Features features, RegressionScratch scratch)
    : Regression(problem, features, scratch)
{
    private (int FirstRow, Matrix Block) _summed;

    public override int Order => Features.Count;

    public override double Own => 0;

    private Matrix ClassSums => Scratch.ClassSums.Corner(Cohort.ClassCount, Order);

    /// <summary>A block of one row.</summary>
    private Matrix Mean => Scratch.ClassSums.Slice(Cohort.ClassCount, 0, 1, Order);

    [MethodImpl(Tuning.Hot)]
    public override void FormGram(Candidate candidate, DirectProgress progress)
    {
        Features.Prepare(candidate);
        ClassSums.Clear();
        for (int start = 0; start < Cohort.Count; start += Problem.BlockRows)
        {
            Matrix block = Block(Scratch.AllRows.Span[start..Cohort.Count]);
            _summed = (start, block);
            Problem.Algebra.Team.Run(
                Problem.Algebra.Team.PartsFor(block), this, static (self, part) => self.AddToClassSums(part));
            RowWeights.ScaleRows(Problem.Kernels, block, Cohort.WeightsOf(Scratch.AllRows.Span.Slice(start, block.Rows)));
            AddToGram(block, 1, accumulate: start > 0);
            progress.Add(GramWork * block.Rows / Cohort.Count);
        }

        TakeOffMean();
        if (!Features.WhitensFirst)
            Features.WhitenGram(Form.Matrix);
        ClassSums.TransposeTo(Correlations);
        Features.Whiten(Correlations);
    }

    public override void Project(ReadOnlySpan<int> rows, Matrix coordinates)
    {
        for (int start = 0; start < rows.Length; start += Problem.BlockRows)
        {
            Matrix block = Block(rows[start..]), columns = coordinates.ColumnRange(start, block.Rows);
            block.TransposeTo(columns);
            Features.Whiten(columns);
            Reflectors.ToTridiagonalAxes(columns);
        }
    }

    public override void ToWeights(Matrix solutions, Matrix weights)
    {
        Reflectors.FromTridiagonalAxes(solutions);
        Features.FromWhitenedWeights(solutions, weights);
    }

    /// <summary>Writes Σ z · targetᵀ over all the rows. It turns only the sum into Q's axes, and so projects no row.</summary>
    public void Correlate(Matrix targets, Matrix correlations)
    {
        for (int start = 0; start < Cohort.Count; start += Problem.BlockRows)
        {
            Matrix block = Block(Scratch.AllRows.Span[start..Cohort.Count]);
            Problem.Algebra.Multiply(block.T, targets.RowRange(start, block.Rows), correlations, 1, accumulate: start > 0);
        }

        Features.Whiten(correlations);
        Reflectors.ToTridiagonalAxes(correlations);
    }

    /// <summary>The features of as many of these rows as a block holds.</summary>
    public Matrix Block(ReadOnlySpan<int> rows)
    {
        Matrix block = Scratch.Block.Corner(Math.Min(rows.Length, Problem.BlockRows), Order);
        Features.Fill(rows[..block.Rows], block);
        return block;
    }

    protected override double FactorAt(double ridge) => 1;

    [MethodImpl(Tuning.Hot)]
    private void AddToClassSums(Part part)
    {
        (int start, int end) = part.Of(Order, Aligned.Slack);
        Matrix sums = ClassSums.ColumnRange(start, end - start), block = _summed.Block.ColumnRange(start, end - start);
        for (int i = 0, row = _summed.FirstRow; i < block.Rows; i++, row++)
            Problem.Kernels.AddScaled(sums[Cohort.ClassOf(row)], Cohort.WeightOf(row), block[i]);
    }

    private void AddToGram(Matrix block, double factor, bool accumulate)
    {
        Operand columns = block.T;
        if (Features.WhitensFirst)
        {
            Matrix whitened = Scratch.Columns.Corner(Order, block.Rows);
            block.TransposeTo(whitened);
            Features.Whiten(whitened);
            columns = whitened;
        }

        Problem.Algebra.Gram(columns, Form.Matrix, factor, accumulate);
    }

    private void TakeOffMean()
    {
        Span<double> mean = Mean[0];
        mean.Clear();
        for (int j = 0; j < Cohort.ClassCount; j++)
            Problem.Kernels.AddScaled(mean, 1 / Cohort.Mass, ClassSums[j]);
        for (int j = 0; j < Cohort.ClassCount; j++)
            Problem.Kernels.AddScaled(ClassSums[j], -Cohort.Classes.MassOf(j), mean);
        AddToGram(Mean, -Cohort.Mass, accumulate: true);
        Features.Recentre(mean);
    }
}
