using System.Text.RegularExpressions;

namespace RfddlFast.Data.Text;

/// <summary>Kinds of text that are no categories.</summary>
internal static partial class TextKinds
{
    /// <summary>2020-01-31, 31/1/20, 31 Jan 2020 or Jan 31, 2020, perhaps with a time after it.</summary>
    [GeneratedRegex(@"^(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}[- ]\p{L}{3,9}[- ]\d{2,4}|\p{L}{3,9} \d{1,2}, \d{4})($|[ T])")]
    public static partial Regex Date { get; }

    /// <summary>One number with marks or a unit, such as $5, (0.47), 45%, 12:30 or 5 kg. A file's name, 5.jpg, is none.</summary>
    [GeneratedRegex(@"^\W{0,4}\d+([.,: ]\d+){0,6}([^\d.]\D{0,11})?$")]
    public static partial Regex Quantity { get; }

    /// <summary>The name of a part of a data set.</summary>
    [GeneratedRegex(
        @"^(public|private)?[ _]?(train(ing)?|test(ing)?|val(id|idation)?|dev|eval|holdout)$", RegexOptions.IgnoreCase)]
    public static partial Regex Split { get; }
}
