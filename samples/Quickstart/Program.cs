using RfddlFast;
using RfddlFast.Data;

var model = Dataset.Load("samples/digits/train.csv", DatasetOptions.Best).Train(RfddlOptions.Best);

// The test file's columns are matched to the model's by name.
var test = Dataset.Load("samples/digits/test.csv");
Console.WriteLine($"Accuracy: {model.Evaluate(test).Accuracy * 100:F1} %");
Console.WriteLine($"Predicted {model.Predict(test)[0]} for a {test.Labels[0]}.");
