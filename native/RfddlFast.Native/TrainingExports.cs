namespace RfddlFast.Native;

/// <summary>The calls that train.</summary>
internal static unsafe class TrainingExports
{
    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_int_f32")]
    public static Status TrainIntegersOnFloats(
        float* samples, nuint count, nuint features, long* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(new DenseRows<float>(samples, count, features), labels, labelCount, options, model, &WithIntegers);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_int_f64")]
    public static Status TrainIntegersOnDoubles(
        double* samples, nuint count, nuint features, long* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(new DenseRows<double>(samples, count, features), labels, labelCount, options, model, &WithIntegers);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_int_sparse_f32")]
    public static Status TrainIntegersOnSparseFloats(
        SparseMatrix<float>* samples, long* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(new SparseRows<float>(samples), labels, labelCount, options, model, &WithIntegers);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_int_sparse_f64")]
    public static Status TrainIntegersOnSparseDoubles(
        SparseMatrix<double>* samples, long* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(new SparseRows<double>(samples), labels, labelCount, options, model, &WithIntegers);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_text_f32")]
    public static Status TrainTextsOnFloats(
        float* samples, nuint count, nuint features, nint* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(new DenseRows<float>(samples, count, features), labels, labelCount, options, model, &WithTexts);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_text_f64")]
    public static Status TrainTextsOnDoubles(
        double* samples, nuint count, nuint features, nint* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(new DenseRows<double>(samples, count, features), labels, labelCount, options, model, &WithTexts);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_text_sparse_f32")]
    public static Status TrainTextsOnSparseFloats(
        SparseMatrix<float>* samples, nint* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(new SparseRows<float>(samples), labels, labelCount, options, model, &WithTexts);

    [UnmanagedCallersOnly(EntryPoint = "rfddl_train_text_sparse_f64")]
    public static Status TrainTextsOnSparseDoubles(
        SparseMatrix<double>* samples, nint* labels, nuint labelCount, Options* options, nuint* model) =>
        Train(new SparseRows<double>(samples), labels, labelCount, options, model, &WithTexts);

    private static Status Train<TRows, TLabel>(
        TRows samples, TLabel* labels, nuint labelCount, Options* options, nuint* model,
        delegate*<Samples, ReadOnlySpan<TLabel>, RfddlOptions, Supervisor, RfddlModel<string>> learn)
        where TRows : IRows
        where TLabel : unmanaged
    {
        try
        {
            Arguments.ClearHandle(model);
            Samples rows = samples.Read();
            ReadOnlySpan<TLabel> classes = Arguments.Buffer(labels, labelCount, rows.Count, 1, "labels");
            RfddlOptions settings = Options.Read(
                options, out Hooks hooks, out Groups groups, out Shape shape, out Weights weights);
            rows = weights.AddTo(groups.AddTo(shape.AddTo(rows)), "options->weights");
            using var supervisor = new Supervisor(hooks);
            RfddlModel<string> trained = learn(rows, classes, settings, supervisor);

            // The last report may cancel too, after the training's own last check.
            supervisor.Token.ThrowIfCancellationRequested();
            *model = Handles.Add(trained);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            return LastError.Record(failure);
        }
    }

    private static RfddlModel<string> WithTexts(
        Samples samples, ReadOnlySpan<nint> labels, RfddlOptions options, Supervisor supervisor) =>
        Rfddl.Train<string>(samples, Arguments.Texts(labels), options, supervisor, supervisor.Token);

    private static RfddlModel<string> WithIntegers(
        Samples samples, ReadOnlySpan<long> labels, RfddlOptions options, Supervisor supervisor)
    {
        RfddlModel<long> model = Rfddl.Train(samples, labels, options, supervisor, supervisor.Token);
        return model.WithTextLabels();
    }
}
