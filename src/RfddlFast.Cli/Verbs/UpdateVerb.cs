using RfddlFast.Cli.Decisions;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Verbs;

internal sealed class UpdateVerb : Verb
{
    private readonly ChangedModelOptions _model = new();
    private readonly DataOptions _data = new(isOptional: true);
    private readonly Option<bool> _json = Flags.Json();

    private readonly Option<string[]> _forget = new("--forget")
    {
        HelpName = "CLASS",
        Description = "A class to remove. Repeat it for each one. With DATA of that class, the new samples replace the old.",
    };

    private readonly Option<bool> _strip = new("--strip")
    {
        Description = "Save it without the sums, for shipping. It then takes no more updates.",
    };

    public UpdateVerb()
        : base("update", "Add samples or classes to an --updatable model, or forget a class, without the old rows.") =>
        Accept([.. _model.Symbols, _forget, _strip, .. _data.Symbols, _data.LabelAll, _data.Weight, _json]);

    public override string[] Examples =>
    [
        "update parts.rfddl this-week.csv -o newer.rfddl",
        "update door.rfddl visitor/ --label-all visitor --in-place",
        "update door.rfddl --forget visitor --in-place",
        "update door.rfddl --strip -o shipped.rfddl",
    ];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        string[] typed = parsed.GetValue(_forget) ?? [];
        bool hasData = _data.IsGiven(parsed), strips = parsed.GetValue(_strip);
        if (!hasData && typed.Length == 0 && !strips)
            throw new UsageException($"there is nothing to do. Give DATA, {_forget.Name} or {_strip.Name}.");

        OutputFile output = _model.PrepareOutput(parsed, terminal, _data.FilesIn(parsed));
        RfddlModel<string> old = _model.Load(parsed);
        if (!old.IsUpdatable)
            throw new UsageException($"{_model.PathIn(parsed)} has no sums to update. Train it with --updatable.");

        string[] forgotten = [.. typed.Select(name => ClassNames.Find(name, old.Labels, _forget.Name)).Distinct()];
        Dataset? data = hasData ? _data.Load(parsed, terminal, DatasetOptions.ForUpdate(old)) : null;
        if (data is { Weights.IsEmpty: true } && old.Metadata.GetValueOrDefault("rfddl.weight-name") is { Length: > 0 } column)
            terminal.Warn($"each sample counts once. For weights as in training, give --weight {ClassWording.ForShell(column)}.");

        RfddlModel<string> model = Change(old, data, forgotten, hasData ? _data.PathIn(parsed) : "");
        output.Write((stream, _) => model.Save(stream, strips ? ModelParts.Classifier : ModelParts.All));

        string[] added = [.. model.Labels.Except(old.Labels.Except(forgotten))];
        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json =>
            {
                json.WriteNumber("added_samples", data?.Count ?? 0);
                json.WriteArray("added_labels", added, json.WriteStringValue);
                json.WriteArray("forgotten_labels", forgotten, json.WriteStringValue);
                json.WriteArray("labels", model.Labels, json.WriteStringValue);
                json.WriteNumber("samples", model.TrainingSampleCount);
                json.WriteBoolean("updatable", !strips);
                ModelSummary.WriteDecision(json, model);
            });
            return;
        }

        TextWriter text = terminal.Results;
        if (forgotten.Length > 0)
            text.WriteLine($"Forgot {ClassWording.List(forgotten)}.");
        if (data is not null)
        {
            string classes = added.Length == 0 ? "no new class" : $"new classes: {ClassWording.List(added)}";
            text.WriteLine($"Added {data.Count} {(data.Count == 1 ? "sample" : "samples")}, with {classes}.");
        }

        string sums = strips ? ", without the sums" : "";
        text.WriteLine($"Saved {output.Name}{sums}. Classes: {ClassWording.List(model.Labels)}.");
        if (model.Decision != old.Decision)
            text.WriteLine($"It now {RuleWording.Describe(model)}.");
    }

    /// <summary>New classes come before the forgetting, so that two always remain, unless they replace forgotten ones.</summary>
    private static RfddlModel<string> Change(RfddlModel<string> model, Dataset? data, string[] forgotten, string path)
    {
        string[] replaced = [.. forgotten.Intersect(data?.Labels ?? [])];
        try
        {
            RfddlModel<string> cleared = replaced.Aggregate(model, (each, label) => each.Forget(label));
            model = data is null ? cleared : Failures.Locate(data, path, () => cleared.Update(data));
            return forgotten.Except(replaced).Aggregate(model, (each, label) => each.Forget(label));
        }
        catch (Exception failure) when (failure is ArgumentException or InvalidOperationException && Fault.Of(failure) is null)
        {
            string reason = failure.Message.Split(" (Parameter")[0];
            throw new UsageException($"{char.ToLowerInvariant(reason[0])}{reason[1..]}");
        }
    }
}
