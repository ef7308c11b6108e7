namespace RfddlFast.Data.Values;

/// <summary>Keeps one string for each distinct label, however many samples have it.</summary>
internal sealed class LabelPool
{
    private readonly HashSet<string> _labels = new(StringComparer.Ordinal);

    public string Intern(ReadOnlySpan<char> text)
    {
        if (!_labels.BySpan().TryGetValue(text, out string? label))
            _labels.Add(label = text.ToString());
        return label;
    }
}
