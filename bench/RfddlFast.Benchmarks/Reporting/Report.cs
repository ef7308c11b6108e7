using System.Globalization;
using System.Text;

namespace RfddlFast.Benchmarks.Reporting;

internal sealed record Comparison(string What, double Seconds, string Peer, double PeerSeconds)
{
    /// <summary>Both sides' accuracy on the test rows, where the comparison is of two classifiers.</summary>
    public string Accuracies { get; init; } = "";

    public double Ratio => PeerSeconds / Seconds;
}

/// <summary>The figures of one run, as Markdown tables.</summary>
internal sealed class Report
{
    private readonly List<Comparison> _comparisons = [];
    private readonly List<(string What, string Text)> _notes = [];

    public IReadOnlyList<Comparison> Comparisons => _comparisons;

    public static string Time(double seconds) => seconds switch
    {
        < 1e-6 => Figure(seconds * 1e9) + " ns",
        < 1e-3 => Figure(seconds * 1e6) + " µs",
        < 1 => Figure(seconds * 1e3) + " ms",
        _ => Figure(seconds) + " s",
    };

    public static string Figure(double value) => value.ToString(value >= 100 ? "F0" : value >= 10 ? "F1" : "F2", CultureInfo.InvariantCulture);

    public void Compare(
        string what, double seconds, string peer, double peerSeconds, double? accuracy = null, double? peerAccuracy = null)
    {
        IEnumerable<string> known = new[] { accuracy, peerAccuracy }.OfType<double>().Select(value => Figure(value) + " %");
        _comparisons.Add(new(what, seconds, peer, peerSeconds) { Accuracies = string.Join(" and ", known) });
    }

    public void Note(string what, FormattableString text) => _notes.Add((what, FormattableString.Invariant(text)));

    public override string ToString()
    {
        StringBuilder text = new("| what | time | against | its time | times faster | accuracy |\n|---|--:|---|--:|--:|--:|\n");
        foreach (Comparison each in _comparisons)
        {
            string[] cells = [each.What, Time(each.Seconds), each.Peer, Time(each.PeerSeconds), Figure(each.Ratio), each.Accuracies];
            text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
        }

        text.Append("\n| what | figures |\n|---|---|\n");
        foreach ((string what, string note) in _notes)
            text.Append(CultureInfo.InvariantCulture, $"| {what} | {note} |\n");
        return text.ToString();
    }
}
