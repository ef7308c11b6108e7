using RfddlFast.Simd;

namespace RfddlFast.Inputs;

/// <summary>A category that <see cref="RecordColumn.Category"/> has looked up, so that setting it compares no text.</summary>
public sealed class RecordCategory
{
    private readonly RecordColumn _column;
    private readonly string _text;
    private readonly int _place;

    internal RecordCategory(RecordColumn column, string text, int place)
    {
        _column = column;
        _text = text;
        _place = place;
    }

    /// <summary>Whether the model was trained on it. Any other counts as none of the categories.</summary>
    public bool IsKnown => _place != CategoryIndex.Unknown;

    /// <summary>Makes it the value of its column.</summary>
    [MethodImpl(Tuning.Inline)]
    public void Set() => _column.SetCategory(_place, _text);
}
