using RfddlFast.Cli.Errors;
using RfddlFast.Cli.Output;
using RfddlFast.Cli.Wording;

namespace RfddlFast.Cli.Options;

/// <summary>The flags of every verb that trains.</summary>
internal sealed class TrainingOptions
{
    private static readonly RfddlOptions Defaults = new();

    private readonly Option<Preset?> _preset = Flags.Choice(
        "--preset",
        "The starting values of the other options. best tries everything, and may improve from release to release. "
        + "accurate is the direct scheme alone, and as-printed the paper's algorithm.",
        Words.Preset);
    private readonly Option<FeatureView?> _view = Flags.Choice(
        "--view",
        "Preset best: classify the values, or features learned from patches of pictures or signals. Default: auto.",
        Words.View);
    private readonly Option<long?> _maxSize = Flags.Size(
        "--max-size", "Preset best: the most accurate model whose file fits this size, such as 64KB or 1.5MiB.");
    private readonly Option<double?> _alpha = Flags.Number(
        "--alpha", $"The penalty on the error terms; lower recovers more. Default: {Defaults.Alpha}.");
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
        "--scheme",
        "Code new samples by reconstruction (r) or by embedding (e), or classify directly with no dictionary (d). Default: e.",
        Words.Scheme);
    private readonly Option<Boundary?> _boundary = Flags.Choice(
        "--boundary", "Scheme d: the boundary's shape. Default: auto, linear unless curved is clearly better.", Words.Boundary);
    private readonly Option<Metric?> _metric = Flags.Choice(
        "--metric", "Scheme d: a curved boundary's distance. manhattan suits damaged samples. Default: auto.", Words.Metric);
    private readonly Option<Roots?> _roots = Flags.Choice(
        "--roots", "Scheme d: replace each value by its signed square root. Default: auto.", Words.Roots);
    private readonly Option<int?> _anchors = Flags.Integer(
        "--anchors",
        $"Scheme d: the most samples that a curved model keeps. Fewer are faster. Default: {RfddlOptions.DefaultAnchors}.");
    private readonly Option<bool> _dropWrongLabels = new("--drop-wrong-labels")
    {
        Description = "Scheme d: train without the rows whose labels are probably wrong.",
    };
    private readonly Option<int?> _seed = Flags.Integer(
        "--seed", "Seeds random splits, learned anchors, and the random start of as-printed. Default: 0.", least: 0);
    private readonly Option<Backend?> _backend = BackendFlag();
    private readonly Option<int?> _threads = Flags.Integer(
        "--threads", "The most threads to use. Default: OMP_NUM_THREADS, or every processor.");

    public Option[] Symbols =>
    [
        _preset, _alpha, _beta, _gamma, _atomsPerClass, _neighbours, _maxIterations, _tolerance, _scaling, _priors, _scheme,
        _view, _maxSize, _boundary, _metric, _roots, _anchors, _dropWrongLabels, _seed, _backend, _threads,
    ];

    private Option[] DictionaryFlags => [_alpha, _beta, _gamma, _atomsPerClass, _neighbours, _maxIterations, _tolerance];

    private Option[] BestFlags => [_view, _maxSize];

    private Option[] DirectFlags => [_boundary, _metric, _roots, _anchors, _dropWrongLabels];

    public static Option<Backend?> BackendFlag() => Flags.Choice(
        "--backend", "What runs training's matrix products. Default: auto, the one likely to be faster.", Words.Backend);

    /// <summary>The flags that the user typed.</summary>
    public Option[] Given(ParseResult parsed) => Array.FindAll(Symbols, flag => IsGiven(parsed, flag));

    /// <summary>Whether no flag picks a scheme or shapes its dictionary.</summary>
    public bool LeavesSchemeOpen(ParseResult parsed) =>
        FirstGiven(parsed, [_preset, _scheme, .. BestFlags, .. DictionaryFlags]) is null;

    /// <summary>The preset with the given flags laid over it, checked before any data is read.</summary>
    /// <remarks>A flag that needs the best preset stands for it, as does one of the verb's that needs scheme d.</remarks>
    public RfddlOptions Read(
        ParseResult parsed, Terminal terminal, Option[]? ownBestFlags = null, Option[]? ownDirectFlags = null)
    {
        Option? bestFlag = FirstGiven(parsed, [.. ownBestFlags ?? [], .. BestFlags]);
        Option? directFlag = FirstGiven(parsed, ownDirectFlags ?? []);
        RfddlOptions preset = parsed.GetValue(_preset) switch
        {
            Preset.AsPrinted => RfddlOptions.AsPrinted,
            Preset.Accurate => RfddlOptions.Accurate,
            Preset.Best => RfddlOptions.Best,
            null when bestFlag is not null && parsed.GetValue(_scheme) is null or Scheme.Direct => RfddlOptions.Best,
            null when directFlag is not null && parsed.GetValue(_scheme) is null => RfddlOptions.Best,
            _ => Defaults,
        };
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
            View = parsed.GetValue(_view) ?? preset.View,
            MaxSize = parsed.GetValue(_maxSize),
            Boundary = parsed.GetValue(_boundary) ?? preset.Boundary,
            Metric = parsed.GetValue(_metric) ?? preset.Metric,
            Roots = parsed.GetValue(_roots) ?? preset.Roots,
            Anchors = parsed.GetValue(_anchors) ?? preset.Anchors,
            DropWrongLabels = parsed.GetValue(_dropWrongLabels),
        };

        if (!options.TryEverything && bestFlag is not null)
            throw new UsageException($"{bestFlag.Name} is for --preset best. Use that, or leave it out.");
        if (options.Scheme != Scheme.Direct && directFlag is not null)
            throw new UsageException($"{directFlag.Name} is for --preset best or accurate. Use one of them, or leave it out.");

        string? mistake = options.Scheme == Scheme.Direct ? ConflictWithDirect(parsed) : ConflictWithDictionary(parsed, options);
        if ((mistake ?? FaultOf(options)) is { } message)
            throw new UsageException(message);
        if (options.Boundary == Boundary.Linear && FirstGiven(parsed, [_metric, _anchors]) is { } idle)
            terminal.Warn($"{idle.Name} has no effect with --boundary linear, which measures no distances.");
        return options;
    }

    // A switch that was left out still has a result.
    private static bool IsGiven(ParseResult parsed, Option flag) => parsed.GetResult(flag) is { Implicit: false };

    private static Option? FirstGiven(ParseResult parsed, Option[] flags) => Array.Find(flags, flag => IsGiven(parsed, flag));

    private static string? FaultOf(RfddlOptions options) =>
        options.FindFault() is { } fault ? FaultWording.Describe(fault) : null;

    private string? ConflictWithDirect(ParseResult parsed)
    {
        if (parsed.GetValue(_preset) == Preset.AsPrinted)
            return "--preset as-printed is the paper's algorithm, which has no --scheme d. Use --scheme e or r, or leave it out.";
        if (FirstGiven(parsed, DictionaryFlags) is { } flag)
            return $"{flag.Name} shapes a dictionary, and the direct scheme learns none. Leave it out, or use --scheme e or r.";
        return parsed.GetValue(_scaling) == Scaling.None
            ? "--scaling none is for --scheme e or r. The direct scheme takes auto, unit-norm or standard."
            : null;
    }

    private string? ConflictWithDictionary(ParseResult parsed, RfddlOptions options)
    {
        string scheme = Words.Scheme[options.Scheme];
        if (parsed.GetValue(_preset) is { } preset and (Preset.Accurate or Preset.Best))
            return $"--preset {Words.Preset[preset]} means --scheme d, so it cannot take --scheme {scheme}. Leave one out.";
        return FirstGiven(parsed, DirectFlags) is { } flag
            ? $"{flag.Name} is for the direct scheme, not scheme {scheme}. Use --preset best or --scheme d, or leave it out."
            : null;
    }
}
