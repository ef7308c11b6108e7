using System.Runtime.InteropServices;

namespace RfddlFast.Interop;

/// <summary>The calls of rfddl.h that prediction needs. Arrays of numbers are pinned, not copied.</summary>
internal static class Library
{
    public const int ClassifierPart = 1;
    private const string Name = "rfddl";

    [DllImport(Name, EntryPoint = "rfddl_last_error", ExactSpelling = true)]
    public static extern IntPtr LastError();

    [DllImport(Name, EntryPoint = "rfddl_load_memory", ExactSpelling = true)]
    public static extern Status Load(byte[] bytes, nint byteCount, int parts, out IntPtr model);

    [DllImport(Name, EntryPoint = "rfddl_free", ExactSpelling = true)]
    public static extern Status Free(IntPtr model);

    [DllImport(Name, EntryPoint = "rfddl_feature_count", ExactSpelling = true)]
    public static extern Status FeatureCount(ModelHandle model, out nint count);

    [DllImport(Name, EntryPoint = "rfddl_class_count", ExactSpelling = true)]
    public static extern Status ClassCount(ModelHandle model, out nint count);

    [DllImport(Name, EntryPoint = "rfddl_label_text", ExactSpelling = true)]
    public static extern Status LabelText(ModelHandle model, int classIndex, out IntPtr text, out nint length);

    [DllImport(Name, EntryPoint = "rfddl_predict_f32", ExactSpelling = true)]
    public static extern Status Predict(ModelHandle model, float[] sample, nint featureCount, out int classIndex);

    [DllImport(Name, EntryPoint = "rfddl_probabilities_f32", ExactSpelling = true)]
    public static extern Status Probabilities(
        ModelHandle model, float[] samples, nint sampleCount, nint featureCount, [Out] float[] probabilities, nint length);

    [DllImport(Name, EntryPoint = "rfddl_familiarity_f32", ExactSpelling = true)]
    public static extern Status Familiarity(
        ModelHandle model, float[] samples, nint sampleCount, nint featureCount, out float familiarity, out int classIndex,
        nint length);
}
