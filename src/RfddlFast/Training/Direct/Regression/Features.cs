using RfddlFast.LinearAlgebra;

namespace RfddlFast.Training;

/// <summary>What a regression sees of a cohort's samples, for one candidate at a time.</summary>
internal abstract class Features
{
    public Cohort Cohort { get; protected set; } = null!;

    public Candidate Candidate { get; protected set; }

    /// <summary>The features of a sample.</summary>
    public abstract int Count { get; }

    /// <summary>Whether the regression solves for a weight on each sample, and not on each feature.</summary>
    public abstract bool IsDual { get; }

    /// <summary>
    /// Whether blocks must be whitened before their Gram matrix is added up, which costs twice as much as after.
    /// </summary>
    public virtual bool WhitensFirst => false;

    public abstract void Layout(Workspace workspace, Cohort cohort, int anchorBudget);

    /// <summary>Dual: takes up a candidate, and gives the samples' whole Gram matrix. It has a spare row and column.</summary>
    public abstract void FormSampleGram(Candidate candidate, Matrix gram);

    /// <summary>
    /// Dual: turns weights on the samples, a column for each output, into a row of weights on the features for each.
    /// </summary>
    public abstract void FromSampleWeights(Matrix sampleWeights, Matrix weights);

    /// <summary>Primal: takes up a candidate.</summary>
    public abstract void Prepare(Candidate candidate);

    /// <summary>Primal: the features of a block of the cohort's rows, roughly centred until <see cref="Recentre"/>.</summary>
    public abstract void Fill(ReadOnlySpan<int> rows, Matrix block);

    /// <summary>Primal: takes what is left of the mean off all later blocks.</summary>
    public virtual void Recentre(ReadOnlySpan<double> mean)
    {
    }

    /// <summary>Primal: maps columns of features to the coordinates in which the ridge is the same in all directions.</summary>
    public virtual void Whiten(Matrix columns)
    {
    }

    /// <summary>Primal: whitens the upper triangle of a Gram matrix of features on both sides.</summary>
    public virtual void WhitenGram(Matrix gram)
    {
    }

    /// <summary>
    /// Primal: turns columns of weights on whitened features, which are used up, into rows of weights on the features.
    /// </summary>
    public virtual void FromWhitenedWeights(Matrix whitenedWeights, Matrix weights) => whitenedWeights.TransposeTo(weights);
}
