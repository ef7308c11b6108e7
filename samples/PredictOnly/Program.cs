// Names a handwritten digit with a model that is embedded in the program. Its argument is 64 pixels, between commas.
// A second argument names a model file to use instead.
using System.Diagnostics;
using RfddlFast;

const string Three = "0,0,7,15,13,1,0,0,0,8,13,6,15,4,0,0,0,2,1,13,13,0,0,0,0,0,2,15,11,1,0,0,"
    + "0,0,0,1,12,12,1,0,0,0,0,0,1,10,8,0,0,0,8,4,5,14,9,0,0,0,7,13,13,9,0,0";
const int Repeats = 10_000;

RfddlModel<int> model;
try
{
    using Stream stream = args is [_, var path]
        ? File.OpenRead(path)
        : typeof(Program).Assembly.GetManifestResourceStream("digits.rfddl")!;
    model = Rfddl.Load<int>(stream);
}
catch (Exception failure)
    when (failure is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
{
    Console.Error.WriteLine($"Cannot open the model: {failure.Message}");
    return 2;
}

string[] fields = (args is [var row, ..] ? row : Three).Split(',');
float[] pixels = Array.ConvertAll(fields, text => float.TryParse(text, out float ink) ? ink : float.NaN);
if (args.Length > 2 || pixels.Length != model.FeatureCount || !Array.TrueForAll(pixels, ink => ink is >= 0 and <= 16))
{
    Console.Error.WriteLine(
        $"Usage: PredictOnly [PIXELS [MODEL]], where PIXELS is {model.FeatureCount} numbers from 0 to 16, between commas.");
    return 2;
}

// The clock's own first call is not the prediction's.
_ = Stopwatch.GetTimestamp();
long start = Stopwatch.GetTimestamp();
int digit = model.Predict(pixels);
long afterFirst = Stopwatch.GetTimestamp();
for (int i = 0; i < Repeats; i++)
    model.Predict(pixels);
long end = Stopwatch.GetTimestamp();

double tick = 1e9 / Stopwatch.Frequency;
Console.WriteLine($"Digit {digit}");
double first = (afterFirst - start) * tick;
double later = (end - afterFirst) * tick / Repeats;
Console.WriteLine($"First prediction {first:F0} ns, later ones {later:F0} ns ({Rfddl.Simd})");
return 0;
