using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Contents;
using RfddlFast.Data.Formats.Libsvm;
using RfddlFast.Data.Input;

namespace RfddlFast.Data.Tests;

public sealed class LibsvmFuzzTests
{
    private const string Original = "+1 1:0.5 3:2 4:1e1\n-1 qid:2 4:7 2:-4\n\n2\n1 1:1 2:3 3:25\n";
    private const string Alphabet = "::  \t\n\r,.-e00123?é\0";
    private const int Width = 3;

    /// <summary>RFDDL_FUZZ_ROUNDS makes the run longer.</summary>
    [Fact]
    public void A_mutated_file_is_refused_or_read_as_it_is_written()
    {
        int rounds = int.Parse(Environment.GetEnvironmentVariable("RFDDL_FUZZ_ROUNDS") ?? "2000", null), read = 0;
        var random = new Random(5);
        for (int round = 0; round < rounds; round++)
        {
            char[] chars = [.. Original];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                chars[random.Next(chars.Length)] = Alphabet[random.Next(Alphabet.Length)];
            string text = new(chars);
            DataLayout? trained = round % 3 == 0 ? null : new(Width) { FirstIndex = round % 3 == 1 ? 0 : null };
            if (TryLoad(text, trained) is not { } contents)
                continue;

            read++;
            int first = contents.Layout.FirstIndex!.Value;
            IEnumerable<double> expected = text.Split('\n', '\r').SelectMany(line => Regex.Matches(
                    line, @"(?<!\S)(\d+):(?: +(?=[^\s:]+(?!\S)))?(\S*)")
                .Select(pair => (Index: int.Parse(pair.Groups[1].Value, null), Value: pair.Groups[2].Value))
                .Where(pair => trained is null || pair.Index - first < Width)
                .OrderBy(pair => pair.Index)
                .Select(pair => pair.Value is "" or "?" ? double.NaN : double.Parse(pair.Value, CultureInfo.InvariantCulture)));
            Assert.Equal(
                expected, Enumerable.Range(0, contents.Store.Values.Length).Select(entry => contents.Store.Values[entry]));
        }

        Assert.InRange(read, rounds / 20, rounds - rounds / 20);
    }

    private static FileContents? TryLoad(string text, DataLayout? trained)
    {
        using var input = new InputFile("fuzz", new MemoryStream(Encoding.UTF8.GetBytes(text)));
        try
        {
            return LibsvmLoader.IsLibsvm(input)
                ? LibsvmLoader.Load(input, new() { Trained = trained, RequireLabels = false })
                : null;
        }
        catch (DataFileException)
        {
            return null;
        }
    }
}
