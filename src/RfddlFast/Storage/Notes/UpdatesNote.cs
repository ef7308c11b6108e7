using System.Globalization;
using RfddlFast.Model;

namespace RfddlFast.Storage;

/// <summary>How often a model has been updated since its held-out figures were taken.</summary>
internal sealed class UpdatesNote() : Note("rfddl.updates")
{
    protected override string? Format(ModelContent content) =>
        content is DirectContent { Summary.UpdateCount: > 0 and int count } ? count.ToString(CultureInfo.InvariantCulture) : null;

    protected override ModelContent? Apply(ModelContent content, string text) =>
        content is DirectContent direct && IsCount(text, out int count) && count is > 0 and < int.MaxValue
            ? direct with { Summary = direct.Summary.WithUpdates(count) }
            : null;
}
