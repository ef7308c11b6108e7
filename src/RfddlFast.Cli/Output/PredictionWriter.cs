using System.Text.Json;

namespace RfddlFast.Cli.Output;

/// <summary>Writes predictions one at a time, as CSV or as one JSON object. Nothing is written before the first.</summary>
internal sealed class PredictionWriter(TextWriter output, bool asJson)
{
    private long _row;

    public void Write(string label, float probability, string? file)
    {
        _row++;
        if (asJson)
        {
            output.Write(_row == 1 ? """{"predictions":[""" : ",");
            string named = file is null ? "" : $",\"file\":\"{JsonEncodedText.Encode(file)}\"";
            output.Write($$"""{"row":{{_row}},"label":"{{JsonEncodedText.Encode(label)}}","probability":{{probability}}{{named}}}""");
            return;
        }

        if (_row == 1)
            output.WriteLine(file is null ? "row,label,probability" : "row,label,probability,file");
        output.WriteLine($"{_row},{CsvField.Escape(label)},{probability:F6}{(file is null ? "" : $",{CsvField.Escape(file)}")}");
    }

    /// <summary>After a failure this is left out, so that cut-off JSON cannot pass for whole.</summary>
    public void End()
    {
        if (asJson)
            output.WriteLine("]}");
    }
}
