using RfddlFast.Model;

namespace RfddlFast.Native;

/// <summary>The calls that train.</summary>
internal static unsafe class TrainingExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_int_f32")]
    public static Status TrainIntegersOnFloats(
        float* samples, nuint count, nuint features, long* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(samples, count, features, labels, labelCount, options, model, &WithIntegers);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_int_f64")]
    public static Status TrainIntegersOnDoubles(
        double* samples, nuint count, nuint features, long* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(samples, count, features, labels, labelCount, options, model, &WithIntegers);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_text_f32")]
    public static Status TrainTextsOnFloats(
        float* samples, nuint count, nuint features, nint* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(samples, count, features, labels, labelCount, options, model, &WithTexts);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_text_f64")]
    public static Status TrainTextsOnDoubles(
        double* samples, nuint count, nuint features, nint* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(samples, count, features, labels, labelCount, options, model, &WithTexts);

    private static Status Train<TValue, TLabel>(
        TValue* samples, nuint count, nuint features, TLabel* labels, nuint labelCount, Options* options, nuint* model,
        delegate*<Samples, ReadOnlySpan<TLabel>, RfddlOptions, RfddlModel<string>> learn)
        where TValue : unmanaged
        where TLabel : unmanaged
    {
        try
        {
            Arguments.ClearHandle(model);
            Samples rows = Arguments.Rows(samples, count, features);
            ReadOnlySpan<TLabel> classes = Arguments.Buffer(labels, labelCount, rows.Count, 1, "labels");
            *model = Handles.Add(learn(rows, classes, Options.Read(options)));
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    private static RfddlModel<string> WithTexts(Samples samples, ReadOnlySpan<nint> labels, RfddlOptions options) =>
        Rfddl.Train<string>(samples, Arguments.Texts(labels), options);

    private static RfddlModel<string> WithIntegers(Samples samples, ReadOnlySpan<long> labels, RfddlOptions options)
    {
        RfddlModel<long> model = Rfddl.Train(samples, labels, options);
        return model.WithLabels(Array.ConvertAll([.. model.Labels], LabelText<long>.Format));
    }
}
