using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>The held-out accuracy's standard error, the largest class's share, and the number of groups.</summary>
internal sealed class HeldOutNote() : Note("rfddl.held-out")
{
    protected override string? Format(ModelContent content) => content is DirectContent { Summary.Context: { } context }
        ? FormattableString.Invariant($"{context.StandardError:R} {context.ChanceAccuracy:R} {context.GroupCount}")
        : null;

    protected override ModelContent? Apply(ModelContent content, string text) =>
        content is DirectContent { IsCalibrated: true } direct
        && text.Split(' ') is [string first, string second, string third]
        && IsNumber(first, 1, out double error)
        && IsNumber(second, 1, out double chance)
        && IsCount(third, out int groups)
            ? direct with { Summary = direct.Summary.With(new HeldOutContext(error, chance, groups)) }
            : null;
}
