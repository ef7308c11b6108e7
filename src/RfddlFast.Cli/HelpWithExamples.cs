using System.CommandLine.Help;
using System.CommandLine.Invocation;
using RfddlFast.Cli.Verbs;

namespace RfddlFast.Cli;

/// <summary>The standard help, followed by a verb's examples, or by the first of each verb's.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = standard.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        TextWriter output = parseResult.InvocationConfiguration.Output;
        IEnumerable<string> firstOfEach = command.Subcommands.OfType<Verb>().Select(verb => verb.Examples[0]);
        output.WriteLine("Examples:");
        foreach (string example in (command as Verb)?.Examples ?? firstOfEach)
            output.WriteLine($"  rfddl {example}");
        return exitCode;
    }
}
