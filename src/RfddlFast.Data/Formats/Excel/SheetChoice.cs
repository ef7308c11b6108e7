using System.Globalization;
using RfddlFast.Data.Errors;
using RfddlFast.Data.Text;

namespace RfddlFast.Data.Formats.Excel;

/// <summary>A sheet, with the cells of its first rows that could belong to a table.</summary>
internal sealed record Sheet(int Index, string Name, bool IsVisible, int Cells, int FirstColumn);

/// <summary>Chooses the sheet that was named, or else the half that is wanted, or else the largest table.</summary>
internal static class SheetChoice
{
    public static Sheet Choose(string file, List<Sheet> sheets, DatasetOptions options, List<string> warnings)
    {
        if (options.Sheet is { } wanted)
            return FindNamed(file, sheets, wanted);

        List<Sheet> tables = sheets.FindAll(sheet => sheet.Cells > 0);
        Sheet chosen = tables.MaxBy(sheet => (sheet.IsVisible, Rank(sheet, options), sheet.Cells))
            ?? throw new DataFileException(file, "no sheet of the workbook holds a table", "Check that it is the right file");
        if (tables.Count > 1)
        {
            warnings.Add(
                $"{file}: sheet {Phrases.Quote(chosen.Name)} was read, and not {List(tables.Where(sheet => sheet != chosen))}. "
                + $"Choose another with {OptionNames.Sheet}.");
        }

        return chosen;
    }

    private static int Rank(Sheet sheet, DatasetOptions options)
    {
        // "Blood test" is no half, unless the model was trained on "Blood training".
        SetPart part = PartNames.Of(sheet.Name);
        string stem = PartNames.StemOf(sheet.Name);
        bool isHalf = stem.Length == 0 || part == SetPart.Training || stem == PartNames.StemOf(options.Trained?.Sheet ?? "");
        return (options.WantedPart, isHalf ? part : SetPart.None) switch
        {
            (SetPart.Training, SetPart.Training) => 1,
            (SetPart.Training, SetPart.Validation or SetPart.Test) => -1,
            (SetPart.Test, SetPart.Test) => 3,
            (SetPart.Test, SetPart.Validation) => 2,
            (SetPart.Test, _) when sheet.Name == options.Trained?.Sheet => 1,
            _ => 0,
        };
    }

    private static Sheet FindNamed(string file, List<Sheet> sheets, string wanted)
    {
        Sheet? named = sheets.Find(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (named is null && int.TryParse(wanted, CultureInfo.InvariantCulture, out int number))
            named = sheets.Find(sheet => sheet.Index == number - 1);
        if (named is { Cells: > 0 })
            return named;
        throw new DataFileException(
            file,
            named is null ? $"it has no sheet {Phrases.Quote(wanted)}" : $"sheet {Phrases.Quote(named.Name)} holds no table",
            $"Give {OptionNames.Sheet} the name or number of one of these: {List(sheets)}");
    }

    private static string List(IEnumerable<Sheet> sheets) => Phrases.List(sheets.Select(sheet => Phrases.Quote(sheet.Name)));
}
