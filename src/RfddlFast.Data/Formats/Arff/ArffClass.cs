using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Arff;

/// <summary>Finds the attribute of an ARFF file that is its class.</summary>
internal static class ArffClass
{
    /// <summary>Of those given: the one marked or named as the class, or the only nominal one, or the last.</summary>
    public static int Find(ArffReader reader, int[] columns)
    {
        List<ArffAttribute> attributes = reader.Attributes;
        int last = columns.LastOrDefault(attributes.Count - 1);
        int[] Where(Func<ArffAttribute, bool> fits) => Array.FindAll(columns, column => fits(attributes[column]));

        // A name such as y could be a feature's, so it wins only as a nominal attribute against a numeric last one.
        bool IsNamedClass(ArffAttribute attribute) =>
            CommonNames.IsSurelyLabel(attribute.Name)
            || (CommonNames.IsLabel(attribute.Name) && attribute.Levels.Count > 0 && attributes[last].IsNumeric);

        if (Where(attribute => attribute.Name == reader.OutputName || IsMarked(attribute.Name)) is [int marked])
            return marked;
        if (Where(IsNamedClass) is [int named])
            return named;

        int[] nominal = Where(attribute => attribute.Levels.Count > 1);
        string name = attributes[last].Name;
        bool isNamedLikeLabel = CommonNames.IsLabel(name) || CommonNames.HintsAtLabel(name);
        if (attributes[last].Levels.Count > 0 || nominal.Length == 0 || isNamedLikeLabel)
            return last;

        bool takesNominal = nominal is [int only] && !CommonNames.IsFeature(attributes[only].Name);
        int chosen = takesNominal ? nominal[0] : last;
        int[] rivals = takesNominal ? [last] : nominal;
        reader.Warnings.Add(
            $"{reader.File}: the last attribute is not nominal. The labels were taken from {reader.Describe(chosen)}, but "
            + $"{Phrases.List(rivals.Select(reader.Describe))} could hold them too. Choose with {OptionNames.Label}.");
        return chosen;
    }

    /// <summary>Weka's text loader writes @@class@@, and other tools __class__ or _class_.</summary>
    private static bool IsMarked(string name) =>
        name is ['@' or '_', .., '@' or '_'] && CommonNames.IsSurelyLabel(name.Trim('@', '_'));
}
