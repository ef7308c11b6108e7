namespace RfddlFast.Cli.Options;

/// <summary>The flags of every verb that trains.</summary>
internal sealed class TrainingOptions
{
    private static readonly RfddlOptions Defaults = new();

    private readonly Option<Preset?> _preset = Flags.Choice(
        "--preset", "The starting values of the other options. as-printed is the paper's algorithm, unchanged.", Words.Preset);
    private readonly Option<double?> _alpha = Flags.Number(
        "--alpha", $"The price of calling something an error; lower recovers more. Default: {Defaults.Alpha}.");
    private readonly Option<double?> _beta = Flags.Number(
        "--beta", $"How strongly the codes follow the labels. Default: {Defaults.Beta}.");
    private readonly Option<double?> _gamma = Flags.Number(
        "--gamma", $"The weight of the classifier's error. Default: {Defaults.Gamma}.");
    private readonly Option<int?> _atomsPerClass = Flags.Integer(
        "--atoms-per-class", "Dictionary atoms for each class. Default: 30, or fewer to stay near 2048 in all.");
    private readonly Option<int?> _neighbours = Flags.Integer(
        "--neighbours", $"Each atom's neighbours in the graph. Default: {Defaults.Neighbours}.");
    private readonly Option<int?> _maxIterations = Flags.Integer(
        "--max-iterations", $"The most iterations to run. Default: {Defaults.MaxIterations}.");
    private readonly Option<double?> _tolerance = Flags.Number(
        "--tolerance", $"Stop once the objective changes by less than this share. Default: {Defaults.Tolerance}.");
    private readonly Option<Scaling?> _scaling = Flags.Choice(
        "--scaling", "How samples are scaled. Default: auto, the better of unit-norm and standard.", Words.Scaling);
    private readonly Option<Priors?> _priors = Flags.Choice(
        "--priors", "How likely each class is beforehand. Default: observed.", Words.Priors);
    private readonly Option<Scheme?> _scheme = Flags.Choice(
        "--scheme", "Code new samples by reconstruction (r) or by embedding (e). Default: e.", Words.Scheme);
    private readonly Option<int?> _seed = Flags.Integer(
        "--seed", "Seeds random splits, and the random start of as-printed. Default: 0.", least: 0);
    private readonly Option<Backend?> _backend = BackendFlag();
    private readonly Option<int?> _threads = Flags.Integer("--threads", "The most threads to use. Default: every processor.");

    public Option[] Symbols =>
    [
        _preset, _alpha, _beta, _gamma, _atomsPerClass, _neighbours, _maxIterations, _tolerance, _scaling, _priors, _scheme,
        _seed, _backend, _threads,
    ];

    public static Option<Backend?> BackendFlag() => Flags.Choice(
        "--backend", "What runs training's matrix products. Default: auto, which is OpenBLAS where it loads.", Words.Backend);

    /// <summary>Puts flags in place of the names of <see cref="RfddlOptions"/>' properties.</summary>
    public static string InFlags(string message)
    {
        foreach (Option flag in new TrainingOptions().Symbols)
        {
            string property = string.Concat(flag.Name[2..].Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
            message = message.Replace(property, flag.Name, StringComparison.Ordinal);
        }

        return message;
    }

    /// <summary>The preset with the given flags laid over it, checked before any data is read.</summary>
    public RfddlOptions Read(ParseResult parsed)
    {
        RfddlOptions preset = parsed.GetValue(_preset) == Preset.AsPrinted ? RfddlOptions.AsPrinted : Defaults;
        RfddlOptions options = preset with
        {
            Alpha = parsed.GetValue(_alpha) ?? preset.Alpha,
            Beta = parsed.GetValue(_beta) ?? preset.Beta,
            Gamma = parsed.GetValue(_gamma) ?? preset.Gamma,
            AtomsPerClass = parsed.GetValue(_atomsPerClass) ?? preset.AtomsPerClass,
            Neighbours = parsed.GetValue(_neighbours) ?? preset.Neighbours,
            MaxIterations = parsed.GetValue(_maxIterations) ?? preset.MaxIterations,
            Tolerance = parsed.GetValue(_tolerance) ?? preset.Tolerance,
            Scaling = parsed.GetValue(_scaling) ?? preset.Scaling,
            Priors = parsed.GetValue(_priors) ?? preset.Priors,
            Scheme = parsed.GetValue(_scheme) ?? preset.Scheme,
            Seed = parsed.GetValue(_seed) ?? preset.Seed,
            Backend = parsed.GetValue(_backend) ?? preset.Backend,
            Threads = parsed.GetValue(_threads) ?? preset.Threads,
        };

        if (options.FirstFault() is not { } fault)
            return options;

        // The runtime appends the parameter's name to the message.
        string suffix = new ArgumentException("", fault.ParamName).Message;
        throw new UsageException(InFlags(fault.Message.Replace(suffix, "", StringComparison.Ordinal)));
    }
}
