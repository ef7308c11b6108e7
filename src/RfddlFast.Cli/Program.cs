using RfddlFast.Cli;
using RfddlFast.Cli.Output;

return CommandLine.Run(args, Terminal.OfProcess());
