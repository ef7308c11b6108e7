// Trains on .NET 8 with C# 12, and writes the model and its answers for the other programs to compare with.
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using RfddlFast;
using RfddlFast.Data;

Check.That(Environment.Version.Major == 8, $"the runtime is {Environment.Version}");
Check.That((Rfddl.Simd != "portable") == (Avx2.IsSupported || AdvSimd.Arm64.IsSupported), $"the SIMD path is {Rfddl.Simd}");

RfddlModel<string> model = Dataset.Load("samples/digits/train.csv").Train(RfddlOptions.Accurate);
Dataset test = Dataset.Load("samples/digits/test.csv");
double accuracy = model.Evaluate(test).Accuracy;
Check.That(accuracy > 0.97, $"the accuracy is {accuracy:P1}");

model.Save("digits.rfddl");
using (var answers = new StreamWriter("answers.txt"))
{
    for (int row = 0; row < test.Samples.Count; row++)
    {
        float[] sample = test.Samples.GetFloats(row).ToArray();
        string label = model.Predict(sample, out float familiarity);
        float[] probabilities = model.PredictProbabilities(sample);
        answers.WriteLine($"{string.Join(' ', sample)};{label};{familiarity};{string.Join(' ', probabilities)}");
    }
}

// The calls that have more than one overload, or that convert an array.
float[][] rows = [[1, 0, 0], [0.9f, 0.1f, 0], [0, 1, 1], [0.1f, 0.9f, 1]];
string[] sides = ["links", "links", "größer", "größer"];
using var trainer = new RfddlTrainer();
RfddlModel<string>[] models =
[
    Rfddl.Train(rows, sides),
    Rfddl.Train(rows, sides.ToList()),
    Rfddl.Train<string>(rows, [.. sides]),
    trainer.Train(rows, sides),
];
Check.That(models.All(each => each.PredictAll(rows).SequenceEqual(sides)), "every way to train gives the same labels");

RfddlModel<string> small = models[0];
small.Save("sides.rfddl");
float[] shares = new float[2];
small.PredictProbabilities(rows[0], shares);
Check.That(shares.SequenceEqual(small.PredictProbabilities(rows)[0]), "a sample's probabilities are those of its batch");
Check.That(small.Predict(new double[] { 0, 1, 1 }) == "größer", "doubles are predicted");
Check.That(Rfddl.Load<string>(File.ReadAllBytes("sides.rfddl")).Predict(rows[0]) == "links", "a model loads from bytes");
small.PredictScores(rows[0], shares);
Check.That(small.Labels[Array.IndexOf(shares, shares.Max())] == "links", "an array is one sample");
