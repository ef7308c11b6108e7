using RfddlFast.Data.Errors;

namespace RfddlFast.Data;

/// <summary>A data file that cannot be used. Its one message gives the file, the place, the cause and the cure.</summary>
public sealed class DataFileException : Exception
{
    internal DataFileException(string place, string cause, string cure, Exception? inner = null)
        : base($"{place}: {cause}. {cure}.", inner) { }

    private DataFileException(string message, Exception inner)
        : base(message, inner) { }

    /// <summary>Whether it tells why one cell has no value.</summary>
    internal bool IsOfCell { get; init; }

    internal DataFileException WithNote(string note) => new($"{Message} {note}", this);

    internal static DataFileException Damaged(string place, string cause, Exception? inner = null) =>
        new(place, cause, "The file is damaged or incomplete: copy or save it again", inner);

    internal static DataFileException TrailingBytes(string place, string part) =>
        new(place, $"other bytes follow its last whole {part}, and may hold more rows", "Compress the whole data again");

    internal static DataFileException MissingValue(string place, string written) =>
        new(
            place,
            written.Length == 0 ? "the value is missing" : $"the value is missing ({written})",
            $"Fill it in, remove the sample, or train with {OptionNames.MissingMean}");

    internal static DataFileException MissingLabel(string place) =>
        new(place, "the label is missing", "Fill it in, or remove the sample");

    internal static DataFileException MissingGroup(string place) =>
        new(place, "the group is missing", "Fill it in, with a name of its own if the sample has no near copies");

    internal static DataFileException GroupIsLabel(string place, string column) =>
        new(place, $"{column} is both the label and the group", $"Give {OptionNames.Group} another, such as a patient or video");

    internal static DataFileException NoGroupColumn(string place) => NoColumn(place, OptionNames.Group, "groups");

    internal static DataFileException NoWeightColumn(string place) => NoColumn(place, OptionNames.Weight, "weights");

    internal static DataFileException WeightIsLabel(string place, string column) =>
        new(place, $"{column} is both the label and the weight", $"Give {OptionNames.Weight} another");

    internal static DataFileException NotFinite(string place, double value) => double.IsNaN(value)
        ? MissingValue(place, "NaN")
        : new(place, "the value is infinite", "Correct it, or remove the sample");

    internal static DataFileException WrongWidth(string place, long found, int expected) =>
        new(
            place,
            $"the samples have {found} features, and the model takes {expected}",
            "Give the features that it was trained on");

    private static DataFileException NoColumn(string place, string option, string things) =>
        new(
            place,
            $"{option} names a column or variable, and this format has none",
            $"Leave it out, or save the samples with their {things} as a table, a MATLAB file or arrays in an .npz archive");
}
