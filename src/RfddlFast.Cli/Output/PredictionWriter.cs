using System.Text.Json;

namespace RfddlFast.Cli.Output;

/// <summary>Writes predictions one at a time, as CSV or as one JSON object. Nothing is written before the first.</summary>
internal sealed class PredictionWriter(TextWriter output, bool asJson)
{
    private long _row;
    private bool _hasBegun;

    /// <summary>A null label is a sample that was turned away. A window's row is that of its last step.</summary>
    public void Write(string? label, float probability, float? familiarity, string? file, long? lastStep = null)
    {
        _row = lastStep ?? _row + 1;
        if (asJson)
            WriteJson(label, probability, familiarity, file);
        else
            WriteCsv(label, probability, familiarity, file);
        _hasBegun = true;
    }

    /// <summary>After a failure this is left out, so that cut-off JSON cannot pass for whole.</summary>
    public void End()
    {
        if (asJson)
            output.WriteLine("]}");
    }

    private void WriteJson(string? label, float probability, float? familiarity, string? file)
    {
        output.Write(_hasBegun ? "," : """{"predictions":[""");
        string answer = label is null ? "null" : $"\"{JsonEncodedText.Encode(label)}\"";
        output.Write($$"""{"row":{{_row}},"label":{{answer}},"probability":{{probability}}""");
        if (familiarity is not null)
            output.Write($",\"familiarity\":{familiarity}");
        if (file is not null)
            output.Write($",\"file\":\"{JsonEncodedText.Encode(file)}\"");
        output.Write('}');
    }

    private void WriteCsv(string? label, float probability, float? familiarity, string? file)
    {
        if (!_hasBegun)
        {
            output.Write(familiarity is null ? "row,label,probability" : "row,label,probability,familiarity");
            output.WriteLine(file is null ? "" : ",file");
        }

        output.Write($"{_row},{CsvField.Escape(label ?? "")},");
        WriteShare(probability);
        if (familiarity is not null)
        {
            output.Write(',');
            WriteShare(familiarity.Value);
        }

        output.WriteLine(file is null ? "" : $",{CsvField.Escape(file)}");
    }

    /// <summary>
    /// As the format F6, which would take longer than a prediction. A float's millionths are exact in a double.
    /// </summary>
    private void WriteShare(float share)
    {
        Span<char> text = stackalloc char[8];
        int millionths = (int)Math.Round(share * 1e6);
        millionths.TryFormat(text[1..], out _, "D7", null);
        text[0] = text[1];
        text[1] = '.';
        output.Write(text);
    }
}
