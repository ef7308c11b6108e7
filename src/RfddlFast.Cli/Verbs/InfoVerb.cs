using System.Runtime.InteropServices;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Options;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Processor;

namespace RfddlFast.Cli.Verbs;

internal sealed class InfoVerb : Verb
{
    private readonly Argument<string> _model = new("MODEL")
    {
        Description = "A model to describe (optional).",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<Backend?> _backend = TrainingOptions.BackendFlag();
    private readonly Option<bool> _json = Flags.Json();

    public InfoVerb()
        : base("info", "Show the SIMD path and back end in use, and describe a model.") => Accept(_model, _backend, _json);

    public override string[] Examples => ["info digits.rfddl", "info --backend openblas --json"];

    public override void Run(ParseResult parsed, Terminal terminal)
    {
        RfddlModel<string>? model = parsed.GetValue(_model) is { } file
            ? Failures.Reading(file, path => Rfddl.Load<string>(path))
            : null;
        BackendInfo backend = Rfddl.DescribeBackend(parsed.GetValue(_backend) ?? Backend.Auto);
        string version = typeof(Rfddl).Assembly.GetName().Version!.ToString(3);
        string runtime = $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}";

        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(json =>
            {
                json.WriteString("version", version);
                json.WriteString("runtime", runtime);
                json.WriteBoolean("native_aot", FasterBuild.IsNativeAot);
                json.WriteNumber("processors", Environment.ProcessorCount);
                Platform.Write(json, backend);
                json.WriteString("faster_build", FasterBuild.Level);
                if (model is null)
                    return;
                json.WriteStartObject("model");
                json.WriteBoolean("classifier_only", !HasDictionary(model));
                ModelSummary.Write(json, model);
                json.WriteEndObject();
            });
            return;
        }

        terminal.WriteField("Version", version);
        terminal.WriteField("Runtime", FasterBuild.IsNativeAot ? $"{runtime}, Native AOT" : runtime);
        terminal.WriteField("Processors", Environment.ProcessorCount);
        Platform.Write(terminal, backend);
        if (FasterBuild.Level is { } level)
            terminal.WriteField("Faster build", $"this processor can run one: ./build.sh publish --level {level}");
        if (model is null)
            return;
        terminal.Results.WriteLine();
        terminal.WriteField("Model", HasDictionary(model) ? "classifier and dictionary" : "classifier only");
        ModelSummary.Write(terminal, model);
    }

    private static bool HasDictionary(RfddlModel<string> model) => model is { Direct: null, Parts: ModelParts.All };
}
