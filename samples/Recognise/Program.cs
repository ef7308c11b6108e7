// Names each picture with the model that was embedded at publishing, or calls it a stranger. See docs/shipping.md.
using RfddlFast;
using RfddlFast.Data;

const float RejectAt = 0.05f;

using Stream? embedded = typeof(Program).Assembly.GetManifestResourceStream("model.rfddl");
if (embedded is null || args.Length == 0)
{
    Console.Error.WriteLine("Usage: Recognise PICTURE..., after publishing with -p:Model=FILE to embed a model.");
    return 2;
}

try
{
    var model = Rfddl.Load<string>(embedded);
    foreach (string path in args)
    {
        string label = model.PredictPicture(path, out float familiarity);
        Console.WriteLine($"{path}: {(familiarity > RejectAt ? label : "stranger")}");
    }

    return 0;
}
catch (Exception failure) when (failure is DataFileException or InvalidDataException or InvalidOperationException)
{
    Console.Error.WriteLine(failure.Message);
    return 2;
}
