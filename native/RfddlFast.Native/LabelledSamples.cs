using System.Globalization;

namespace RfddlFast.Native;

/// <summary>rfddl_labelled_samples.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct LabelledSamples
{
    public float* Floats;
    public double* Doubles;
    public SparseMatrix<float>* SparseFloats;
    public SparseMatrix<double>* SparseDoubles;
    public long* Integers;
    public nint* Texts;
    public nuint SampleCount;
    public nuint FeatureCount;

    /// <summary>The name is the header's, for messages.</summary>
    public static Samples Read(LabelledSamples* given, string name, out string[] labels)
    {
        Arguments.RequirePointer(given, name);
        if (given->SampleCount == 0)
            throw Arguments.Refusal($"{name}->sample_count is 0.");
        Samples rows = given->ReadRows(name);
        if ((nuint)rows.Count != given->SampleCount || (nuint)rows.FeatureCount != given->FeatureCount)
        {
            throw Arguments.Refusal(
                $"{name} counts {given->SampleCount} samples of {given->FeatureCount} features, "
                + $"but its sparse matrix has {rows.Count} of {rows.FeatureCount}.");
        }

        labels = given->ReadLabels(rows.Count, name);
        return rows;
    }

    public static Evaluation<string> Evaluate(RfddlModel<string> model, LabelledSamples* given, string name)
    {
        Samples rows = Read(given, name, out string[] labels);

        // Otherwise indices that were passed for labels would only give a poor result.
        return labels.Intersect(model.Labels).Any()
            ? model.Evaluate(rows, labels)
            : throw new CallException(
                Status.Samples,
                $"The model has labels such as \"{model.Labels[0]}\", and none of these, such as \"{labels[0]}\".");
    }

    private static int CountSet(params ReadOnlySpan<nint> pointers) => pointers.Length - pointers.Count(0);

    private readonly Samples ReadRows(string name)
    {
        if (CountSet((nint)Floats, (nint)Doubles, (nint)SparseFloats, (nint)SparseDoubles) != 1)
            throw Arguments.Refusal($"{name} must have exactly one of f32, f64, sparse_f32 and sparse_f64.");
        if (Floats is not null)
            return Arguments.Rows(Floats, SampleCount, FeatureCount);
        if (Doubles is not null)
            return Arguments.Rows(Doubles, SampleCount, FeatureCount);
        return SparseFloats is not null
            ? new SparseRows<float>(SparseFloats).Read()
            : new SparseRows<double>(SparseDoubles).Read();
    }

    private readonly string[] ReadLabels(int count, string name)
    {
        if (CountSet((nint)Integers, (nint)Texts) != 1)
            throw Arguments.Refusal($"{name} must have exactly one of int_labels and text_labels.");
        if (Texts is not null)
            return Arguments.Texts(new(Texts, count));
        long[] integers = new ReadOnlySpan<long>(Integers, count).ToArray();
        return Array.ConvertAll(integers, label => label.ToString(CultureInfo.InvariantCulture));
    }
}
