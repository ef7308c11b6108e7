using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Validation;

/// <summary>Counts what each class loses to --reject. With one scale of familiarity for all, a small class loses most.</summary>
internal sealed class RejectionsByClass(Rejection rejection)
{
    /// <summary>A class is named when it loses so many times its due, and so many samples.</summary>
    private const int TimesDue = 4, FewestLost = 10;

    private readonly Dictionary<string, TurnedAway> _counts = [];

    public void Add(string label, float familiarity)
    {
        (int rejected, int total) = _counts.GetValueOrDefault(label);
        _counts[label] = new(rejected + (rejection.TurnsAway(familiarity) ? 1 : 0), total + 1);
    }

    public void Warn(Terminal terminal, RfddlModel<string> model)
    {
        // The best preset gives each class its own scale, so what a class loses there says nothing of the model.
        if (model.Options.TryEverything)
            return;

        bool IsTooMany(TurnedAway count) => count.Rejected >= Math.Max(FewestLost, TimesDue * rejection.Share * count.Total);

        string[] losers = [.. _counts.Where(entry => IsTooMany(entry.Value)).Select(each => $"{each.Value} of \"{each.Key}\"")];
        if (losers.Length > 0)
        {
            terminal.Warn(
                $"--reject {rejection.Share} turned away {ClassWording.List(losers)}. If those samples do belong there, "
                + "the cause may be that a rare class looks unfamiliar to this model, which has one scale for all its classes. "
                + "With --preset best, each has its own.");
        }
    }
}
