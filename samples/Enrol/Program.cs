// Enrols ten pictures of each of five digits, measures how strangers fare, and saves the model. See docs/shipping.md.
using Enrol;
using RfddlFast;
using RfddlFast.Data;

const int PicturesPerClass = 10;
const float RejectAt = 0.05f;
string[] members = ["0", "1", "2", "3", "4"];
string[] strangers = ["5", "6", "7", "8", "9"];

if (args is not [var digits, var folder])
{
    Console.Error.WriteLine("Usage: Enrol DIGITS FOLDER, where DIGITS is samples/digits and FOLDER takes the output.");
    return 2;
}

try
{
    var train = Dataset.Load(Path.Combine(digits, "train.csv"));
    var test = Dataset.Load(Path.Combine(digits, "test.csv"));
    Pictures.Write(train, members, PicturesPerClass, Path.Combine(folder, "enrolled"));
    Pictures.Write(test, members, test.Count, Path.Combine(folder, "members"));
    Pictures.Write(test, strangers, test.Count, Path.Combine(folder, "strangers"));

    var reading = new DatasetOptions { ImageSize = (Pictures.Side, Pictures.Side) };
    var model = Dataset.Load(Path.Combine(folder, "enrolled"), reading).Train(RfddlOptions.Accurate);
    model.Save(Path.Combine(folder, "model.rfddl"));

    Report(model, "members");
    Report(model, "strangers");
    return 0;
}
catch (Exception failure) when (failure is DataFileException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(failure.Message);
    return 2;
}

void Report(RfddlModel<string> model, string group)
{
    var pictures = Dataset.Load(Path.Combine(folder, group), DatasetOptions.For(model));
    string[] labels = model.Predict(pictures);
    float[] familiarity = model.PredictFamiliarity(pictures);

    int[] accepted = [.. Enumerable.Range(0, pictures.Count).Where(row => familiarity[row] > RejectAt)];
    int right = accepted.Count(row => labels[row] == pictures.Labels[row]);
    int rejected = pictures.Count - accepted.Length;
    Console.WriteLine($"{pictures.Count} {group}: {rejected} rejected, {right} named rightly, {accepted.Length - right} wrongly");
}
