using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using RfddlFast.Cli;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Wording;
using RfddlFast.Storage;

namespace RfddlFast.Experiments.Running;

/// <summary>What one job measured. Pictures are PNG files.</summary>
internal sealed record Finding(
    Dictionary<string, double> Figures,
    Dictionary<string, double[]>? Series = null,
    Dictionary<string, byte[]>? Pictures = null,
    string? Chosen = null);

internal sealed record Entry(string Setting, string Method, int Split, Finding Found);

/// <summary>
/// An experiment's JSON file, an entry to a line. It is saved whole after each job, which is what lets a run resume.
/// </summary>
internal sealed class Ledger
{
    private static readonly JsonSerializerOptions Style = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly string _path;
    private readonly Dictionary<(string Setting, string Method, int Split), (Finding Found, string Line)> _entries = [];

    public Ledger(string path)
    {
        _path = path;
        try
        {
            foreach (
                Entry? entry in File.Exists(path)
                    ? JsonSerializer.Deserialize<Entry?[]>(File.ReadAllText(path), Style) ?? [null]
                    : [])
            {
                Keep(entry ?? throw new JsonException());
            }
        }
        catch (JsonException failure)
        {
            throw new UsageException(
                $"{path}, line {failure.LineNumber + 1 ?? 1}: these are not an experiment's results. Move the file away to start again.");
        }
    }

    public bool IsEmpty => _entries.Count == 0;

    public Finding this[Setting setting, string method, int split = 0] => _entries[($"{setting}", method, split)].Found;

    public bool Lacks(Job job) => Find(job.Setting, job.Method, job.Split) is null;

    public Finding? Find(Setting setting, string method, int split)
    {
        lock (_entries)
            return _entries.GetValueOrDefault(($"{setting}", method, split)).Found;
    }

    /// <summary>One figure of the first splits, as far as they have all been run.</summary>
    public double[] Over(Setting setting, Entrant entrant) =>
        [
            .. Enumerable
                .Range(0, int.MaxValue)
                .Select(split => Find(setting, entrant.Method, split))
                .TakeWhile(found => found is not null)
                .Select(found => found!.Figures[entrant.Figure]),
        ];

    public void Add(Entry entry)
    {
        lock (_entries)
        {
            Keep(entry);
            IEnumerable<string> lines = _entries.Values.Select(each => each.Line).Order(StringComparer.Ordinal);
            AtomicFile.Write(_path, stream => stream.Write(Encoding.UTF8.GetBytes($"[\n{string.Join(",\n", lines)}\n]\n")));
        }
    }

    private void Keep(Entry entry) =>
        _entries[(entry.Setting, entry.Method, entry.Split)] = (entry.Found, JsonSerializer.Serialize(entry, Style));
}
