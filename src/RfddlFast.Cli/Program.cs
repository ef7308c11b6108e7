using RfddlFast.Cli;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Processor;

return WindowsHandOver.Run(args) ?? CommandLine.Run(args, Terminal.OfProcess());
