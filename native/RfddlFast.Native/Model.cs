using System.Globalization;

namespace RfddlFast.Native;

/// <summary>What a handle stands for: a model that predicts class indices, and its labels in the forms that C reads.</summary>
internal sealed unsafe class Model : Held
{
    private readonly PinnedTexts _labels;
    private readonly double[] _costs;

    public Model(RfddlModel<string> named)
    {
        Named = named;
        ClassCount = named.Labels.Length;
        _labels = new(named.Labels.AsSpan());
        Indexed = named.WithIndexLabels();

        ReadOnlySpan<double> costs = named.Decision is { } policy ? policy.Costs.AsSpan() : [];
        _costs = costs.IsEmpty ? [] : GC.AllocateArray<double>(costs.Length, pinned: true);
        costs.CopyTo(_costs);

        string[] keys = [.. named.Metadata.Keys];
        Array.Sort(keys, StringComparer.Ordinal);
        MetadataKeys = new(keys);
        MetadataValues = new(Array.ConvertAll(keys, key => named.Metadata[key]));
    }

    public int ClassCount { get; }

    public RfddlModel<string> Named { get; }

    public RfddlModel<int> Indexed { get; }

    public PinnedTexts MetadataKeys { get; }

    public PinnedTexts MetadataValues { get; }

    /// <summary>Those of its decision rule, or null.</summary>
    public double* Costs => _costs.Length == 0 ? null : (double*)Unsafe.AsPointer(ref _costs[0]);

    public string Label(int index)
    {
        RequireClass(index);
        return Named.Labels[index];
    }

    public byte* Text(int index, out nuint length)
    {
        RequireClass(index);
        return _labels.Get(index, out length);
    }

    public long Integer(int index)
    {
        string text = Label(index);

        // Otherwise "7" and "07", which are two classes, would be one integer.
        bool isInteger = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long label);
        return isInteger && label.ToString(CultureInfo.InvariantCulture) == text
            ? label
            : throw new CallException(
                Status.NotInteger, $"The label \"{text}\" is not a plain 64-bit integer: use rfddl_label_text.");
    }

    public void RequireClass(int index)
    {
        if ((uint)index >= (uint)ClassCount)
            throw Arguments.Refusal($"class_index must be from 0 to {ClassCount - 1}, but is {index}.");
    }
}
