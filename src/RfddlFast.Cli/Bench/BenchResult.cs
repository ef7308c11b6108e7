using System.Text.Json;
using System.Text.Json.Serialization;
using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Bench;

/// <summary>
/// One run of rfddl bench, as its JSON holds it. Changing a problem's size or data needs a new <see cref="Format"/>.
/// </summary>
internal sealed record BenchResult(int Format, Machine Machine, PathResult[] Paths, Agreement Agreement)
{
    public const int CurrentFormat = 1;

    public static BenchResult Read(string path) => Failures.Reading(path, file =>
        {
            const string Cure = "Write one with 'rfddl bench -o FILE.json'.";
            try
            {
                // The reader takes off a byte-order mark, and decodes the UTF-16 that PowerShell's > writes.
                using var document = JsonDocument.Parse(ReadText(file));
                if (
                    document.RootElement is { ValueKind: JsonValueKind.Object } root
                    && root.TryGetProperty("format", out JsonElement format)
                    && format.ValueKind == JsonValueKind.Number
                    && format.GetDouble() > CurrentFormat)
                {
                    throw new UsageException($"{file} is from a newer release of rfddl. Compare with that one.");
                }

                return document.Deserialize(BenchJson.Default.BenchResult) is { IsWhole: true } result
                    ? result
                    : throw new UsageException($"{file} has a missing or impossible figure. {Cure}");
            }
            catch (JsonException failure)
            {
                string place =
                    failure.Path is { Length: > 1 } within ? $", at {within}"
                    : failure is { Path: null, LineNumber: long line } ? $", line {line + 1}"
                    : "";
                throw new UsageException($"{file}{place}: this is not a result of rfddl bench. {Cure}");
            }
        });

    private bool IsWhole =>
        Format == CurrentFormat
        && Paths.Length > 0
        && Paths.All(path =>
            path is not null
            && !path.Prediction.Contains(null)
            && path.Curved?.Contains(null) != true
            && path.Backends.All(backend => backend?.Training.Contains(null) == false)
            && Figure.AllOf(path).All(figure => double.IsFinite(figure.Value) && figure.Value > 0));

    public string ToJson() => JsonSerializer.Serialize(this, BenchJson.Default.BenchResult);

    private static string ReadText(string file)
    {
        const int MostCharacters = 1 << 20;
        using var reader = new StreamReader(file);
        char[] text = new char[MostCharacters];
        return new(text, 0, reader.ReadBlock(text));
    }
}

internal sealed record PathResult(string Simd, double PeakFmaGflops, PredictionResult[] Prediction, BackendResult[] Backends)
{
    /// <summary>Absent from the results of earlier releases.</summary>
    public CurvedResult[]? Curved { get; init; }
}

internal sealed record CurvedResult(int Anchors, int Features, double LabelNs, double ModelReadNs);

internal sealed record PredictionResult(int Classes, int Features, double LabelNs, double ProbabilitiesNs, double WeightReadNs);

internal sealed record BackendResult(string Backend, double DgemmGflops, TrainingResult[] Training);

internal sealed record TrainingResult(int Samples, int Features, int Iterations, double Milliseconds);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(BenchResult))]
internal sealed partial class BenchJson : JsonSerializerContext;
