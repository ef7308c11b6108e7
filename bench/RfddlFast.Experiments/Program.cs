using RfddlFast.Experiments;

return ExperimentsCommand.Run(args, Console.Out, Console.Error);
