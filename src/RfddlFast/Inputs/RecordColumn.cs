using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using RfddlFast.Simd;

namespace RfddlFast.Inputs;

/// <summary>
/// A column of one <see cref="RecordBuffer"/>. It keeps its value until that is set again, or the record is cleared. A value that
/// is refused with a <see cref="SampleException"/> leaves it with none.
/// </summary>
public sealed class RecordColumn
{
    private readonly RecordBuffer _record;
    private readonly int _first;
    private readonly CategoryIndex? _index;
    private long _round;
    private int _marked;
    private bool _hasWarned;

    internal RecordColumn(RecordBuffer record, TrainedColumn trained, int index, int firstFeature)
    {
        _record = record;
        _first = firstFeature;
        _index = trained.Kind == ColumnKind.Category ? new(trained.Categories) : null;
        Name = trained.Name;
        Kind = trained.Kind;
        Index = index;
        FeatureCount = trained.Width;
        Categories = ImmutableCollectionsMarshal.AsImmutableArray(trained.Categories);
    }

    /// <summary>Its name in the training table. It is empty if that had no header.</summary>
    public string Name { get; }

    /// <summary>What it takes.</summary>
    public ColumnKind Kind { get; }

    /// <summary>Its place among <see cref="RecordBuffer.Columns"/>, or −1 if the model does not use it.</summary>
    public int Index { get; }

    /// <summary>The features that it gives: one for a number, and one for each category or element of a vector.</summary>
    public int FeatureCount { get; }

    /// <summary>The categories that the model was trained on. The empty one stands for a missing value.</summary>
    public ImmutableArray<string> Categories { get; }

    internal bool IsSet => _round == _record.Round;

    /// <summary>Looks up a category once, for a caller that will set it often. Null is a missing value.</summary>
    /// <exception cref="SampleException">The column takes no category.</exception>
    public RecordCategory Category(string? text)
    {
        Require(ColumnKind.Category);
        return new(this, text ?? "", _index?.Find(text) ?? CategoryIndex.Unknown);
    }

    /// <summary>Sets a number. NaN is a missing value.</summary>
    /// <exception cref="SampleException">The column takes no number, or it is infinite, or missing with no mean.</exception>
    [MethodImpl(Tuning.Inline)]
    public void Set(double number)
    {
        float narrow = (float)number;
        if (Kind == ColumnKind.Number && float.IsFinite(narrow))
        {
            _record.Features[_first] = narrow;
            MarkSet();
        }
        else
        {
            SetUnusual(number);
        }
    }

    /// <summary>Sets a number to 1 or 0.</summary>
    /// <exception cref="SampleException">The column takes no number.</exception>
    public void Set(bool truth) => Set(truth ? 1.0 : 0.0);

    /// <summary>
    /// Sets a category, with one lookup. As in a file, spaces around it do not count, letter case does, and no text or one such
    /// as NA is a missing value.
    /// </summary>
    /// <returns>Whether the model was trained on it. Any other counts as none of the categories.</returns>
    /// <exception cref="SampleException">The column takes no category.</exception>
    [MethodImpl(Tuning.Hot)]
    public bool Set(ReadOnlySpan<char> category)
    {
        if (!Takes(ColumnKind.Category))
            return false;
        int place = _index!.Find(category);
        SetCategory(place, category);
        return place != CategoryIndex.Unknown;
    }

    /// <summary>Sets a category from its text in UTF-8, with one lookup.</summary>
    /// <returns>Whether the model was trained on it.</returns>
    /// <exception cref="SampleException">The column takes no category, or the text is not UTF-8.</exception>
    [MethodImpl(Tuning.Hot)]
    public bool SetUtf8(ReadOnlySpan<byte> category)
    {
        if (!Takes(ColumnKind.Category))
            return false;
        int place = _index!.Find(category);
        bool isKnown = place != CategoryIndex.Unknown;
        if (!isKnown && !Utf8.IsValid(category))
            throw Refuse("the text is not valid UTF-8");
        SetCategory(place, isKnown || _hasWarned ? "" : Encoding.UTF8.GetString(category));
        return isKnown;
    }

    /// <summary>Sets a vector. NaN is a missing element.</summary>
    /// <exception cref="SampleException">The column takes no vector of that length, or an element cannot be used.</exception>
    public void SetVector(ReadOnlySpan<float> vector) => SetElements(vector);

    /// <inheritdoc cref="SetVector(ReadOnlySpan{float})"/>
    public void SetVector(ReadOnlySpan<double> vector) => SetElements(vector);

    /// <summary>Says that the value is missing. That is a category of its own, and a number or vector takes its mean.</summary>
    /// <exception cref="SampleException">It needs a mean, and the model has none.</exception>
    public void SetMissing()
    {
        if (Kind == ColumnKind.Category)
        {
            Set("");
        }
        else if (Kind != ColumnKind.Unused)
        {
            for (int offset = 0; offset < FeatureCount; offset++)
                _record.Features[_first + offset] = Replace(double.NaN, offset);
            MarkSet();
        }
    }

    /// <summary>For binding, which leaves the value as it is.</summary>
    internal void Require(ColumnKind kind)
    {
        if (Kind != kind && Kind != ColumnKind.Unused)
            throw new SampleException($"{RecordWording.PlaceOf(this)}: {RecordWording.OtherKind(Kind, kind)}");
    }

    /// <summary>Only one feature of a column is ever 1, so a column of any width takes two writes.</summary>
    [MethodImpl(Tuning.Inline)]
    internal void SetCategory(int place, ReadOnlySpan<char> text)
    {
        if (Kind == ColumnKind.Unused)
            return;
        Span<float> features = _record.Features;
        features[_first + _marked] = 0;
        if (place != CategoryIndex.Unknown)
        {
            features[_first + place] = 1;
            _marked = place;
        }
        else if (!_hasWarned)
        {
            WarnOf(text);
        }

        MarkSet();
    }

    private void WarnOf(ReadOnlySpan<char> category)
    {
        _hasWarned = true;
        _record.Warn(RecordWording.UnknownCategory(this, category.ToString()));
    }

    private void SetUnusual(double number)
    {
        if (double.IsNaN(number))
            SetMissing();
        else if (Takes(ColumnKind.Number))
            throw Refuse(RecordWording.Unusable(number));
    }

    [MethodImpl(Tuning.Hot)]
    private void SetElements<T>(ReadOnlySpan<T> vector)
        where T : INumberBase<T>
    {
        if (!Takes(ColumnKind.Vector))
            return;
        if (vector.Length != FeatureCount)
            throw Refuse($"the vector has {vector.Length} numbers, and not {FeatureCount}");
        Span<float> own = _record.Features.Slice(_first, vector.Length);
        for (int i = 0; i < vector.Length; i++)
        {
            float narrow = float.CreateTruncating(vector[i]);
            own[i] = float.IsFinite(narrow) ? narrow : Replace(double.CreateTruncating(vector[i]), i);
        }

        MarkSet();
    }

    /// <summary>The mean for a missing value. Anything else that is no finite float is refused.</summary>
    private float Replace(double value, int offset)
    {
        if (double.IsNaN(value) && _record.Means is { } means)
            value = means[_first + offset];
        return float.IsFinite((float)value)
            ? (float)value
            : throw Refuse(RecordWording.Unusable(value), Kind == ColumnKind.Vector ? $", element {offset + 1}" : "");
    }

    [MethodImpl(Tuning.Inline)]
    private bool Takes(ColumnKind kind)
    {
        if (Kind != kind && Kind != ColumnKind.Unused)
            throw Refuse(RecordWording.OtherKind(Kind, kind));
        return Kind == kind;
    }

    [MethodImpl(Tuning.Inline)]
    private void MarkSet()
    {
        if (IsSet)
            return;
        _round = _record.Round;
        _record.UnsetCount--;
    }

    /// <summary>Drops the earlier value, which a caller that carries on would otherwise predict from.</summary>
    private SampleException Refuse(string cause, string element = "")
    {
        if (IsSet)
            _record.UnsetCount++;
        _round = 0;
        return new($"{RecordWording.PlaceOf(this)}{element}: {cause}");
    }
}
