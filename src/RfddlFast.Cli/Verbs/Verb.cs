using RfddlFast.Cli.Output;

namespace RfddlFast.Cli.Verbs;

/// <summary>One of rfddl's commands. It reports failure by throwing.</summary>
internal abstract class Verb(string name, string description) : Command(name, description)
{
    /// <summary>Command lines for the help, without the leading "rfddl".</summary>
    public abstract string[] Examples { get; }

    public abstract void Run(ParseResult parsed, Terminal terminal);

    protected void Accept(params Symbol[] symbols)
    {
        foreach (Symbol symbol in symbols)
        {
            if (symbol is Argument argument)
                Arguments.Add(argument);
            else
                Options.Add((Option)symbol);
        }
    }
}
