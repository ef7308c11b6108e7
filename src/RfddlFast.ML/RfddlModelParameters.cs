using Microsoft.ML;
using Microsoft.ML.Data;
using RfddlFast.ML;

[assembly: LoadableClass(
    typeof(RfddlModelParameters), null, typeof(SignatureLoadModel), "RFDDL classifier", RfddlModelParameters.LoaderSignature)]

namespace RfddlFast.ML;

/// <summary>A trained classifier, as ML.NET scores, saves and loads it.</summary>
public sealed class RfddlModelParameters : IPredictorProducing<VBuffer<float>>, IValueMapper, ICanSaveModel
{
    internal const string LoaderSignature = "RfddlMulticlass";
    private const string ModelEntry = "Model.rfddl";

    // The assembly goes by its bare name, so that any release of it is asked to load the pipeline.
    private static readonly VersionInfo Version = new(
        modelSignature: "RFDDL MC", verWrittenCur: 0x00010001, verReadableCur: 0x00010001, verWeCanReadBack: 0x00010001,
        loaderAssemblyName: "RfddlFast.ML", loaderSignature: LoaderSignature);

    private readonly int _classCount;

    internal RfddlModelParameters(RfddlModel<int> classifier, int classCount)
    {
        Classifier = classifier;
        _classCount = classCount;
    }

    /// <summary>The library's own model. Each of its labels is a place in the Score column, which is a key less 1.</summary>
    public RfddlModel<int> Classifier { get; }

    PredictionKind IPredictor.PredictionKind => PredictionKind.MulticlassClassification;

    DataViewType IValueMapper.InputType => new VectorDataViewType(NumberDataViewType.Single, Classifier.FeatureCount);

    DataViewType IValueMapper.OutputType => new VectorDataViewType(NumberDataViewType.Single, _classCount);

    // ML.NET asks for a mapper for each cursor, so no two threads share the buffer.
    ValueMapper<TSource, TResult> IValueMapper.GetMapper<TSource, TResult>()
    {
        var probabilities = new float[Classifier.Labels.Length];
        ValueMapper<VBuffer<float>, VBuffer<float>> mapper =
            (in VBuffer<float> features, ref VBuffer<float> scores) => Score(features, probabilities, ref scores);
        return (ValueMapper<TSource, TResult>)(Delegate)mapper;
    }

    void ICanSaveModel.Save(ModelSaveContext context)
    {
        context.CheckAtModel();
        context.SetVersionInfo(Version);
        context.Writer.Write(_classCount);
        context.SaveBinaryStream(ModelEntry, writer => Classifier.Save(writer.BaseStream));
    }

    /// <summary>ML.NET finds this by its name.</summary>
    internal static RfddlModelParameters Create(ModelLoadContext context)
    {
        context.CheckAtModel(Version);
        int classCount = context.Reader.ReadInt32();
        RfddlModel<int>? classifier = null;
        context.TryLoadBinaryStream(ModelEntry, reader => classifier = Rfddl.Load<int>(reader.BaseStream));
        if (classifier is null)
            throw new InvalidDataException($"The saved pipeline is damaged: it has no {ModelEntry}.");
        if (classifier.Labels.Any(label => label < 0 || label >= classCount))
            throw new InvalidDataException($"The saved pipeline is damaged: a label lies beyond its {classCount} keys.");
        return new(classifier, classCount);
    }

    private void Score(in VBuffer<float> features, float[] probabilities, ref VBuffer<float> scores)
    {
        try
        {
            ReadOnlySpan<float> values = features.GetValues();
            if (features.IsDense)
                Classifier.PredictProbabilities(values, probabilities);
            else
                Classifier.PredictProbabilities(Samples.Sparse(features.GetIndices(), values, features.Length), probabilities);
        }
        catch (SampleException failure) when (failure.Feature is { } feature)
        {
            // The library saw one row, and would call it row 0.
            throw new SampleException($"in feature {feature} (counted from 0) of a row to score, {failure.Reason}");
        }

        // A key that no training row had keeps a probability of 0.
        VBufferEditor<float> editor = VBufferEditor.Create(ref scores, _classCount);
        editor.Values.Clear();
        for (int known = 0; known < probabilities.Length; known++)
            editor.Values[Classifier.Labels[known]] = probabilities[known];
        scores = editor.Commit();
    }
}
