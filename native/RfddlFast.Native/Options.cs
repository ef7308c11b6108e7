namespace RfddlFast.Native;

/// <summary>rfddl_options. New fields go at the end, and are read and written only where the caller's size covers them.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Options
{
    // The struct as first released, which ended with threads.
    private const int FirstSize = 72;
    private const int SizeWithoutHooks = 96;
    private const int SizeWithoutGroups = 120;

    private nuint _size;
    private double _alpha;
    private double _beta;
    private double _gamma;
    private double _tolerance;
    private int _atomsPerClass;
    private int _neighbours;
    private int _maxIterations;
    private Scaling _scaling;
    private Priors _priors;
    private Scheme _scheme;
    private Backend _backend;
    private int _threads;
    private Boundary _boundary;
    private Metric _metric;
    private Roots _roots;
    private int _anchors;
    private int _dropWrongLabels;

    // It fills the padding, so that a later field changes the size.
    private int _reserved;
    private Hooks _hooks;
    private Groups _groups;
    private int _tryEverything;
    private FeatureView _view;
    private Shape _shape;
    private long _maxSize;
    private long _reservedSize;
    private int _seed;
    private int _updatable;
    private Weights _weights;

    public static void WritePreset(Options* options, nuint size, int preset)
    {
        Arguments.RequirePointer(options, "options");
        RequireKnown(size, "size");
        RfddlOptions defaults = preset switch
        {
            0 => new(),
            1 => RfddlOptions.Accurate,
            2 => RfddlOptions.Best,
            _ => throw Arguments.Refusal($"preset must be one of the RFDDL_PRESET_ constants, but is {preset}."),
        };
        if (defaults.TryEverything && size <= SizeWithoutGroups)
            throw Arguments.Refusal($"size is {size}, which is of an rfddl_options from before RFDDL_PRESET_BEST.");
        var whole = new Options
        {
            _size = size,
            _alpha = defaults.Alpha,
            _beta = defaults.Beta,
            _gamma = defaults.Gamma,
            _tolerance = defaults.Tolerance,
            _atomsPerClass = defaults.AtomsPerClass ?? 0,
            _neighbours = defaults.Neighbours,
            _maxIterations = defaults.MaxIterations,
            _scaling = defaults.Scaling,
            _priors = defaults.Priors,
            _scheme = defaults.Scheme,
            _backend = defaults.Backend,
            _threads = defaults.Threads ?? 0,
            _boundary = defaults.Boundary,
            _metric = defaults.Metric,
            _roots = defaults.Roots,
            _anchors = defaults.Anchors ?? 0,
            _dropWrongLabels = defaults.DropWrongLabels ? 1 : 0,
            _reserved = 0,
            _hooks = default,
            _groups = default,
            _tryEverything = defaults.TryEverything ? 1 : 0,
            _view = defaults.View,
            _shape = default,
            _maxSize = 0,
            _reservedSize = 0,
            _seed = defaults.Seed,
            _updatable = defaults.Updatable ? 1 : 0,
            _weights = default,
        };
        NativeMemory.Copy(&whole, options, size);
    }

    public static RfddlOptions Read(Options* options, out Hooks hooks, out Groups groups, out Shape shape, out Weights weights)
    {
        hooks = default;
        groups = default;
        shape = default;
        weights = default;
        if (options is null)
            return new();
        RequireKnown(options->_size, "options->size");

        // The fields that an older caller lacks stay 0, which is their default.
        Options given = default;
        NativeMemory.Copy(options, &given, options->_size);
        hooks = given._hooks;
        groups = given._groups;
        shape = given._shape;
        weights = given._weights;
        if (given._reserved != 0)
            throw Arguments.Refusal($"options->reserved must be 0, but is {given._reserved}.");
        var result = new RfddlOptions
        {
            Alpha = given._alpha,
            Beta = given._beta,
            Gamma = given._gamma,
            Tolerance = given._tolerance,
            AtomsPerClass = given._atomsPerClass == 0 ? null : given._atomsPerClass,
            Neighbours = given._neighbours,
            MaxIterations = given._maxIterations,
            Scaling = given._scaling,
            Priors = given._priors,
            Scheme = given._scheme,
            Backend = given._backend,
            Threads = given._threads == 0 ? null : given._threads,
            Boundary = given._boundary,
            Metric = given._metric,
            Roots = given._roots,
            Anchors = given._anchors == 0 ? null : given._anchors,
            DropWrongLabels = Arguments.Flag(given._dropWrongLabels, "options->drop_wrong_labels"),
            TryEverything = Arguments.Flag(given._tryEverything, "options->try_everything"),
            View = given._view,
            MaxSize = given._maxSize == 0 ? null : given._maxSize,
            ReservedSize = given._reservedSize,
            Seed = given._seed,
            Updatable = Arguments.Flag(given._updatable, "options->updatable"),
        };
        return result.FindFault() is { } fault ? throw new CallException(fault) : result;
    }

    private static void RequireKnown(nuint size, string name)
    {
        if (size != (nuint)sizeof(Options) && size is not (FirstSize or SizeWithoutHooks or SizeWithoutGroups))
        {
            throw Arguments.Refusal(
                $"{name} is {size}, but this library's rfddl_options has {sizeof(Options)} bytes. " +
                "Start with rfddl_default_options(&options, sizeof options), and use a library at least as new as your header.");
        }
    }
}
