using System.Reflection;
using System.Text.RegularExpressions;

namespace RfddlFast.Data.Text;

// .NET 8 generates regular expressions only for methods. These are built from the properties' attributes on first use.
internal static partial class TextKinds
{
    public static partial Regex Date => field ??= Build(nameof(Date));

    public static partial Regex Quantity => field ??= Build(nameof(Quantity));

    public static partial Regex Split => field ??= Build(nameof(Split));

    private static Regex Build(string property) =>
        typeof(TextKinds).GetProperty(property)!.GetCustomAttribute<GeneratedRegexAttribute>()!.Build();

    [AttributeUsage(AttributeTargets.Property)]
    private sealed class GeneratedRegexAttribute(string pattern, RegexOptions options = RegexOptions.None) : Attribute
    {
        public Regex Build() => new(pattern, options | RegexOptions.CultureInvariant);
    }
}
