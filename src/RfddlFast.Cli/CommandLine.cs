using System.CommandLine.Help;
using System.CommandLine.Parsing;
using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Verbs;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli;

/// <summary>Parses the arguments, runs the verb, and turns any failure into one message and an exit code.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments, Terminal terminal) =>
        DataMessages.WithOptionNames(FlagNames.Setting, () => RunOrExplain(arguments, terminal));

    private static int RunOrExplain(string[] arguments, Terminal terminal)
    {
        try
        {
            // A file's name may start with @.
            ParseResult parsed = CreateRoot().Parse(arguments, new() { ResponseFileTokenReplacer = null });
            Dispatch(parsed, terminal);
            terminal.Results.Flush();
            return ExitCode.Success;
        }
        catch (IOException failure) when (Terminal.IsClosedPipe(failure))
        {
            // The reader has all that it wants, as with | head.
            return ExitCode.Success;
        }
        catch (Exception failure)
        {
            (string message, int exitCode) = Failures.Explain(failure);
            terminal.Note($"rfddl: {message}");
            return exitCode;
        }
    }

    private static RootCommand CreateRoot()
    {
        var root = new RootCommand("Train, test and run RFDDL classifiers (Robust Flexible Discriminative Dictionary Learning).")
        {
            new TrainVerb(),
            new PredictVerb(),
            new EvaluateVerb(),
            new ValidateVerb(),
            new ExplainVerb(),
            new DecideVerb(),
            new UpdateVerb(),
            new AuditVerb(),
            new RecoverVerb(),
            new EncodeVerb(),
            new TuneVerb(),
            new BenchVerb(),
            new ExportVerb(),
            new InfoVerb(),
        };
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return root;
    }

    private static void Dispatch(ParseResult parsed, Terminal terminal)
    {
        // Help, the version and shell completion are System.CommandLine's own actions.
        if (parsed.Action is not (null or System.CommandLine.Invocation.ParseErrorAction))
        {
            parsed.Invoke(new() { Output = terminal.Results, EnableDefaultExceptionHandler = false });
            return;
        }

        if (parsed.CommandResult.Command is not Verb verb)
        {
            string verbs = string.Join(", ", parsed.RootCommandResult.Command.Subcommands.Select(command => command.Name));
            string problem = parsed.UnmatchedTokens is [var first, ..] ? $"'{first}' is not a command" : "a command is needed";
            throw new UsageException($"{problem}. Choose one of {verbs}, or see 'rfddl --help'.");
        }

        if (FindMistake(parsed) is { } mistake)
            throw new UsageException($"{mistake} See 'rfddl {verb.Name} --help'.");
        verb.Run(parsed, terminal);
    }

    private static string? FindMistake(ParseResult parsed)
    {
        // The parser takes a mistyped option for a file's name, and then blames whatever follows it.
        IEnumerable<string> values = parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument)
            .Select(token => token.Value);
        if (values.FirstOrDefault(value => value is ['-', '-', _, ..]) is { } option)
            return $"{parsed.CommandResult.Command.Name} has no option {option}.";
        if (parsed.CommandResult.Command.Arguments.FirstOrDefault(IsMissing) is { } argument)
            return $"{argument.Name} is missing.";
        return parsed.Errors is [var error, ..] ? error.Message : null;

        bool IsMissing(Argument argument) =>
            (parsed.GetResult(argument)?.Tokens.Count ?? 0) < argument.Arity.MinimumNumberOfValues;
    }
}
