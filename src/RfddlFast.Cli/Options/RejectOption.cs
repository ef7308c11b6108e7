using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Validation;

namespace RfddlFast.Cli.Options;

/// <summary>The --reject flag.</summary>
internal sealed class RejectOption
{
    private const double UsualShare = 0.05;

    private readonly Option<double?> _share = Flags.Number(
        "--reject",
        "Turn away samples whose familiarity is at or below this share, such as 0.05. It needs scheme d. "
        + $"Default: none, or {UsualShare} for a model of one class.");

    public Symbol Symbol => _share;

    /// <summary>Checks the share against the model. Null when nothing is to be turned away.</summary>
    public Rejection? Read(ParseResult parsed, Terminal terminal, RfddlModel<string> model, string modelPath)
    {
        double? usual = model.Labels.Length == 1 ? UsualShare : null;
        if ((parsed.GetValue(_share) ?? usual) is not double share)
            return null;
        if (share is not (>= 0 and < 1))
            throw new UsageException($"--reject must be a share from 0 to below 1, such as 0.05, but is {share}.");
        if (model.Direct is not { } direct)
            throw NoFamiliarity(modelPath, "Train it again with --preset best or --scheme d.");
        if (!model.HasFamiliarity)
            throw NoFamiliarity(modelPath, "Train it again with more samples of each class, so that some can be held out.");

        var rejection = new Rejection(share);
        float least = 1f / (direct.HeldOutCount + 1);
        if (share > 0 && !rejection.TurnsAway(least))
        {
            terminal.Warn(
                $"--reject {share} turns {(model.Options.TryEverything ? "next to " : "")}nothing away: "
                + $"only {direct.HeldOutCount} training samples were held out, "
                + $"so no familiarity is below {least:G3}. Raise the share, or train on more samples.");
        }

        return rejection;
    }

    private static UsageException NoFamiliarity(string modelPath, string cure) =>
        new($"{modelPath} has no familiarity, which --reject needs. {cure}");
}
