using System.Runtime.InteropServices;

namespace RfddlFast.Export.Tests;

/// <summary>Compiles some models' headers into one program with driver.c, and runs it on their rows.</summary>
internal sealed class CProgram : IDisposable
{
    public const string CortexM4 = "-mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16";
    public const string Strict = "-Wall -Wextra -Werror -pedantic -Wshadow -Wconversion -Wdouble-promotion";

    private const string Board = "qemu-system-arm -M mps2-an386 -display none -serial none -monitor none -semihosting";

    private readonly Tools _tools = new();

    public CProgram(string compiler, params Case[] cases)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The compilers' flags are those of Linux.");
        foreach (Case each in cases)
        {
            float[] values = [.. each.Rows.Concat(each.BadRows).SelectMany(row => row)];
            File.WriteAllText(_tools.PathOf($"{each.Name}.h"), each.Model.ToC(each.Name));
            File.WriteAllBytes(_tools.PathOf($"{each.Name}.in"), MemoryMarshal.AsBytes(values.AsSpan()));
        }

        File.WriteAllLines(
            _tools.PathOf("models.h"),
            [
                $"#define MEASURES_STACK {(compiler.Contains("-fsanitize", StringComparison.Ordinal) ? 0 : 1)}",
                .. cases.Select(each => $"#include \"{each.Name}.h\""),
                "static const struct model models[] = {", .. cases.Select(Entry), "};",
            ]);
        BuildAndRun(compiler);
    }

    public Answer[] AnswersTo(Case subject) => ReadAnswers(subject)[..subject.Rows.Length];

    public Answer[] AnswersToBadRows(Case subject) => ReadAnswers(subject)[subject.Rows.Length..];

    /// <summary>The bytes used are 0 under a sanitizer, which pads every array.</summary>
    public (float Used, float Stated) Stack(Case subject) =>
        ReadFloats(subject) is [.., var used, var stated] ? (used, stated) : default;

    public string[] ClassNames(Case subject) => File.ReadAllText(_tools.PathOf($"{subject.Name}.txt")).Split('\0')[..^1];

    public void Dispose() => _tools.Dispose();

    private static string Entry(Case subject)
    {
        string name = subject.Name, upper = name.ToUpperInvariant();
        string familiarity = subject.Model.HasFamiliarity ? $"{name}_predict_familiarity" : "NULL";
        return $"{{\"{name}\", {upper}_INPUTS, {upper}_CLASSES, {upper}_STACK_BYTES, {name}_class_names, "
            + $"{name}_predict, {name}_predict_probabilities, {familiarity}}},";
    }

    private void BuildAndRun(string compiler)
    {
        string board = Path.Combine(Repository.Root, "native", "cortex-m4");
        string driver = Path.Combine(Repository.Root, "tests", "RfddlFast.Export.Tests", "driver.c");
        string[] build = [.. $"{compiler} {Strict} -o program -I .".Split(' '), "-I", board, driver];
        if (!compiler.Contains(CortexM4, StringComparison.Ordinal))
        {
            // Binding libm at its first call would add the loader's stack to the model's.
            _tools.Run([.. build, "-lm", "-Wl,-z,now"]);
            _tools.Run(_tools.PathOf("program"));
            return;
        }

        _tools.Run([.. build, Path.Combine(board, "start.c"), "--specs=rdimon.specs", "-Wl,--section-start=.vectors=0", "-lm"]);
        _tools.Run($"{Board} -kernel program".Split(' '));
    }

    private float[] ReadFloats(Case subject) =>
        MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(_tools.PathOf($"{subject.Name}.out")).AsSpan()).ToArray();

    private Answer[] ReadAnswers(Case subject) =>
    [
        .. from row in ReadFloats(subject)[..^2].Chunk(2 + subject.Model.Labels.Length)
           select new Answer(row[0] == -1 ? null : subject.Model.Labels[(int)row[0]], row[2..], row[1]),
    ];
}
