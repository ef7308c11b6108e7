using System.Collections.Immutable;

namespace RfddlFast;

/// <summary>What a search for better options found.</summary>
/// <typeparam name="TLabel">The labels' type.</typeparam>
public sealed class TuningResult<TLabel>
    where TLabel : notnull
{
    internal TuningResult(ImmutableArray<CrossValidation<TLabel>> tried)
    {
        Tried = tried;
        Best = tried.MaxBy(each => each.Pooled.Correct)!;
        Options = (Best.Pooled.ClearlyBeats(tried[0].Pooled) ? Best : tried[0]).Options;
    }

    /// <summary>Every setting that was tried, the starting one first.</summary>
    public ImmutableArray<CrossValidation<TLabel>> Tried { get; }

    /// <summary>The most accurate of them. It wins partly by chance, so its accuracy is a little optimistic.</summary>
    public CrossValidation<TLabel> Best { get; }

    /// <summary>The options to use: the best if it leads the starting ones by two standard errors, and otherwise those.</summary>
    public RfddlOptions Options { get; }
}
