using System.Text.Json;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Validation;

/// <summary>Prints what an <see cref="AnchorSearch"/> found, and the flags to use, which include the given ones.</summary>
internal sealed class AnchorTable(TimedCandidate[] tried, string[] givenFlags)
{
    private TimedCandidate Start => tried[0];

    private TimedCandidate Best => tried.MaxBy(each => each.Result.Correct)!;

    private bool DefaultsAreAsGood => !Best.Result.ClearlyBeats(Start.Result);

    private TimedCandidate Advised => DefaultsAreAsGood ? Start : Best;

    private TimedCandidate Fastest =>
        tried.Where(each => !Best.Result.ClearlyBeats(each.Result)).MinBy(each => each.LabelNanoseconds)!;

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("flags", FlagsOf(Advised));
        json.WriteBoolean("defaults_as_good", DefaultsAreAsGood);
        json.WriteAccuracy(Advised.Result);
        json.WriteString("fastest_flags", FlagsOf(Fastest));
        json.WriteObjects("tried", tried, each =>
        {
            json.WriteString("flags", FlagsOf(each));
            json.WriteAccuracy(each.Result);
            json.WriteNumber("anchors", each.Anchors);
            json.WriteNumber("label_ns", each.LabelNanoseconds);
        });
    }

    public void Write(TextWriter text)
    {
        text.WriteLine($"{Figures.Heading}  ns a label  anchors  setting");
        foreach (TimedCandidate each in tried)
        {
            string anchors = each.Anchors == 0 ? "linear" : $"{each.Anchors}";
            text.WriteLine($"{each.Result.InColumns()}  {each.LabelNanoseconds,10:F0}  {anchors,7}  {FlagsOf(each)}");
        }

        text.WriteLine($"The fastest setting that is within chance of the best: {FlagsOf(Fastest)}");
        string scores = $"{Start.Result.WithError()} against the best setting's {Best.Result.WithError()}";
        text.WriteLine($"The defaults are {(DefaultsAreAsGood ? "as good" : "worse")}: {scores}. Use:");
        text.WriteLine(FlagsOf(Advised));
    }

    private string FlagsOf(TimedCandidate candidate) => string.Join(' ', [.. givenFlags, candidate.Flags]).TrimEnd();
}
