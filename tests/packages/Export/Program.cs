// Opens on .NET 10 the model that was trained on .NET 8, and exports it.
using RfddlFast;
using RfddlFast.Export;

RfddlModel<string> model = Rfddl.Load<string>("digits.rfddl");
string[][] answers = [.. File.ReadLines("answers.txt").Select(line => line.Split(';'))];
string[] labels = model.Predict(answers.Select(fields => Array.ConvertAll(fields[0].Split(' '), float.Parse)));
Check.That(labels.SequenceEqual(answers.Select(fields => fields[1])), $"{labels.Length} labels are those of .NET 8");

Check.That(model.ToC("digits").Contains("digits_predict("), "the header has a function that predicts");
Check.That(model.ToOnnx().AsSpan().IndexOf("probabilities"u8) >= 0, "the ONNX file has probabilities");
