// "train" saves a pipeline and its answers. "load" opens it in a process that has named nothing of RfddlFast.
using Microsoft.ML;
using Microsoft.ML.Data;
using RfddlFast.ML;

var ml = new MLContext(seed: 1);
IDataView test = Read("samples/digits/test.csv");
if (args is ["train"])
    Train();
else
    Load();

void Train()
{
    IDataView training = Read("samples/digits/train.csv");
    var pipeline = ml.Transforms.Conversion.MapValueToKey("Label")
        .Append(ml.MulticlassClassification.Trainers.Rfddl())
        .Append(ml.Transforms.Conversion.MapKeyToValue("PredictedLabel"));
    ITransformer model = pipeline.Fit(training);
    double accuracy = ml.MulticlassClassification.Evaluate(model.Transform(test)).MicroAccuracy;
    Check.That(accuracy > 0.97, $"the accuracy is {accuracy:P1}");
    ml.Model.Save(model, training.Schema, "pipeline.zip");
    File.WriteAllLines("pipeline.txt", Answers(model));
}

void Load()
{
    bool isLoaded = AppDomain.CurrentDomain.GetAssemblies().Any(assembly => assembly.GetName().Name == "RfddlFast.ML");
    Check.That(!isLoaded, "the trainer's assembly is not loaded yet");
    string[] answers = Answers(ml.Model.Load("pipeline.zip", out _));
    Check.That(answers.SequenceEqual(File.ReadLines("pipeline.txt")), $"the loaded pipeline repeats {answers.Length} answers");
}

IDataView Read(string path) => ml.Data.LoadFromTextFile<Digit>(path, separatorChar: ',', hasHeader: true);

string[] Answers(ITransformer model)
{
    using var engine = ml.Model.CreatePredictionEngine<Digit, Answer>(model);
    IEnumerable<Answer> answers = ml.Data.CreateEnumerable<Digit>(test, reuseRowObject: false).Select(engine.Predict);
    return [.. answers.Select(answer => $"{answer.PredictedLabel}: {string.Join(' ', answer.Score)}")];
}

internal sealed class Digit
{
    [LoadColumn(0, 63), VectorType(64)]
    public float[] Features { get; set; } = [];

    [LoadColumn(64)]
    public string Label { get; set; } = "";
}

internal sealed class Answer
{
    public string PredictedLabel { get; set; } = "";

    public float[] Score { get; set; } = [];
}
