using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Validation;

/// <summary>The most bytes that a model's file may take, or null for no limit.</summary>
internal readonly record struct Budget(long? Bytes)
{
    public const string Unlimited = "unlimited";

    public static Budget? Parse(string text)
    {
        if (text.Trim().Equals(Unlimited, StringComparison.OrdinalIgnoreCase))
            return new Budget(null);
        return Sizes.Parse(text) is long bytes ? new Budget(bytes) : null;
    }

    public override string ToString() => Bytes is long bytes ? Sizes.AsFlag(bytes) : Unlimited;
}

/// <summary>What a budget buys: a model of all the rows, ready to save. The accuracy is in percent, if any is known.</summary>
internal sealed record BudgetTrial(Budget Budget, RfddlModel<string> Model, long Size, double? Accuracy, double? Error)
{
    public double LabelNanoseconds { get; init; }

    public string AccuracyText => Accuracy is double percent ? Figures.WithError(percent, Error) : "unknown";

    public string Description => Model.Direct!.Candidates.Where(each => each.IsChosen).ToArray() is [var chosen]
        ? $"{DirectWording.Features(chosen, Model.Shape)}; {DirectWording.Boundary(chosen)}"
        : DirectWording.Shape(Model.Direct);
}
