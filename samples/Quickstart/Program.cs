using RfddlFast;
using RfddlFast.Data;

var train = Dataset.Load("samples/digits/train.csv");
var model = Rfddl.Train(train.Samples, train.Labels.AsSpan(), RfddlOptions.Accurate);

var test = Dataset.Load("samples/digits/test.csv");
var labels = new string[test.Count];
model.Predict(test.Samples, labels);
Console.WriteLine($"Predicted {labels[0]} for a {test.Labels[0]}.");
