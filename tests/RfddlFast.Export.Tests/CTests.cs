namespace RfddlFast.Export.Tests;

public sealed class CTests
{
    private const string Newlib = "/usr/include/newlib";
    private const string Doubles = "in doubles, because";

    [Theory]
    [InlineData("gcc -std=c99 -O0")]
    [InlineData("g++ -x c++ -std=c++17 -O0 -fsanitize=address,undefined -fno-sanitize-recover=all")]
    [InlineData("clang++ -x c++ -std=c++11 -Os")]
    [InlineData($"arm-none-eabi-gcc {CProgram.CortexM4} -Os")]
    public void All_models_in_one_program_answer_as_the_library_does(string compiler)
    {
        using var program = new CProgram(compiler, Zoo.All);

        Assert.All(Zoo.All, each =>
        {
            (float used, float stated) = program.Stack(each);
            TestContext.Current.TestOutputHelper.WriteLine($"{each.Name}: {used} of {stated} bytes of stack");
            new Agreement().Add(each, program.AnswersTo(each)).Require(each.Name);
            Assert.Equal([null, null, null], program.AnswersToBadRows(each).Select(answer => answer.Label));
            Assert.Equal(each.Model.Labels, program.ClassNames(each));
            if (!compiler.Contains("-fsanitize", StringComparison.Ordinal))
                Assert.InRange(used, 1, stated);
        });
    }

    [Theory]
    [InlineData("gcc -x c -std=c99 -O1")]
    [InlineData("g++ -x c++ -std=c++11 -O1")]
    [InlineData("clang -x c -std=c99")]
    [InlineData($"clang -x c -std=c99 --target=arm-none-eabi {CProgram.CortexM4} -isystem {Newlib}")]
    [InlineData($"arm-none-eabi-g++ -x c++ {CProgram.CortexM4} -O1 -nostdinc++")]
    public void Nothing_need_be_used(string compiler)
    {
        using var tools = new Tools();
        Tools.Need(!compiler.Contains(Newlib, StringComparison.Ordinal) || Directory.Exists(Newlib), "newlib");
        File.WriteAllLines(tools.PathOf("all.h"), Zoo.All.Select(each => each.Model.ToC(each.Name)));

        tools.Run($"{compiler} {CProgram.Strict} -c all.h -o all.o".Split(' '));
    }

    [Fact]
    public void Bad_and_huge_values_are_reported_even_under_fast_math()
    {
        Case[] cases = [.. new[] { "landmarks", "costs", "grey" }.Select(Zoo.Named)];
        cases = [.. cases.Select(each => each with { Rows = [[3e38f, .. each.Rows[0][1..]]] })];

        using var program = new CProgram("gcc -std=c99 -O1 -ffast-math", cases);

        Assert.All(cases, each => Assert.All(
            [.. program.AnswersTo(each), .. program.AnswersToBadRows(each)],
            answer => Assert.Equal((null, 0, 0), (answer.Label, answer.Familiarity, answer.Probabilities.Sum()))));
    }

    [Fact]
    public void A_header_may_come_twice_but_another_model_may_not_take_its_name()
    {
        using var tools = new Tools();
        string first = Zoo.Named("threshold").Model.ToC("model"), second = Zoo.Named("high_threshold").Model.ToC("model");
        File.WriteAllText(tools.PathOf("same.c"), first + first);
        File.WriteAllText(tools.PathOf("other.c"), first + second);

        tools.Run("gcc", "-fsyntax-only", "same.c");
        Assert.Contains("redefinition", tools.Try("gcc", "-fsyntax-only", "other.c").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_names_of_inputs_stay_text()
    {
        using var tools = new Tools();
        string[] names = [.. Zoo.HostileNames.Where(name => !name.Contains('\n')).Take(6)];
        string header = Zoo.Named("costs").Model.WithMetadata("rfddl.feature-names", string.Join('\n', names)).ToC("m");
        const string Main = "#include <stdio.h>\nint main(void) { for (int j = 0; j < M_INPUTS; j++) puts(m_input_names[j]); }\n";
        File.WriteAllText(tools.PathOf("names.c"), header + Main);

        tools.Run($"gcc -std=c99 -O1 {CProgram.Strict} names.c -o names".Split(' '));

        Assert.True(System.Text.Ascii.IsValid(header));
        Assert.Equal((0, string.Join('\n', names) + "\n"), tools.Try(tools.PathOf("names")));
    }

    [Fact]
    public void Doubles_are_used_only_where_floats_would_not_do()
    {
        Case[] withDoubles = [.. Zoo.All.Where(each => each.Model.ToC("m").Contains("double", StringComparison.Ordinal))];

        Assert.Equal(["cancelling", "far_curved", "far_linear", "far_signal"], withDoubles.Select(each => each.Name).Order());
        Assert.All(withDoubles, each => Assert.Contains(Doubles, each.Model.ToC("m"), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("")]
    [InlineData("7up")]
    [InlineData("_reserved")]
    [InlineData("a b")]
    [InlineData("é")]
    public void A_name_must_be_one_of_C(string name) =>
        Assert.Throws<ArgumentException>(nameof(name), () => Zoo.Named("costs").Model.ToC(name));

    [Theory]
    [InlineData('\0', 1, "class 2 holds a zero byte")]
    [InlineData('b', 4095, "class 2 has over 4095 bytes")]
    public void A_class_that_no_string_can_name_is_refused(char letter, int count, string message)
    {
        RfddlModel<string> model = Zoo.Train("odd", new(), 3, ["a", "b" + new string(letter, count)]).Model;

        Assert.Contains(message, Assert.Throws<NotSupportedException>(() => model.ToC("m")).Message, StringComparison.Ordinal);
    }
}
