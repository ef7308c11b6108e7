namespace RfddlFast.Native;

/// <summary>rfddl_options. New fields go at the end, and are then read and written only where the caller's size covers them.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Options
{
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

    public static void WriteDefaults(Options* options, nuint size)
    {
        Arguments.RequirePointer(options, "options");
        RequireKnown(size, "size");
        var defaults = new RfddlOptions();
        *options = new()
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
        };
    }

    public static RfddlOptions Read(Options* options)
    {
        if (options is null)
            return new();
        RequireKnown(options->_size, "options->size");
        var result = new RfddlOptions
        {
            Alpha = options->_alpha,
            Beta = options->_beta,
            Gamma = options->_gamma,
            Tolerance = options->_tolerance,
            AtomsPerClass = options->_atomsPerClass == 0 ? null : options->_atomsPerClass,
            Neighbours = options->_neighbours,
            MaxIterations = options->_maxIterations,
            Scaling = options->_scaling,
            Priors = options->_priors,
            Scheme = options->_scheme,
            Backend = options->_backend,
            Threads = options->_threads == 0 ? null : options->_threads,
        };
        return result.FirstFault() is { } fault ? throw Arguments.Refusal(InFields(fault.Message.Split(" (Parameter")[0])) : result;
    }

    /// <summary>Restates a message that names the C# options with the names of the C fields.</summary>
    public static string InFields(string message)
    {
        ReadOnlySpan<string> fields =
        [
            "alpha", "beta", "gamma", "tolerance", "atoms_per_class", "neighbours", "max_iterations",
            "scaling", "priors", "scheme", "backend", "threads",
        ];
        foreach (string field in fields)
        {
            string property = string.Concat(Array.ConvertAll(field.Split('_'), word => char.ToUpperInvariant(word[0]) + word[1..]));
            message = message.Replace(property, $"options->{field}", StringComparison.Ordinal);
        }

        return message;
    }

    private static void RequireKnown(nuint size, string name)
    {
        if (size != (nuint)sizeof(Options))
        {
            throw Arguments.Refusal(
                $"{name} is {size}, but this library's rfddl_options has {sizeof(Options)} bytes. " +
                "Start with rfddl_default_options(&options, sizeof options), and use a library at least as new as your header.");
        }
    }
}
