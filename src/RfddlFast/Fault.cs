using System.Globalization;

namespace RfddlFast;

/// <summary>
/// Why a training is refused, as fields. A program that has its own names for the options words its own message from them.
/// </summary>
public sealed class Fault
{
    // The exceptions keep their standard types, some of which are sealed, so the fault travels in their Data.
    private const string DataKey = "RfddlFast.Fault";

    internal Fault(FaultKind kind, string? option, string reason)
    {
        Kind = kind;
        Option = option;
        Reason = reason;
    }

    /// <summary>The kind of fault.</summary>
    public FaultKind Kind { get; }

    /// <summary>The name of the member of <see cref="RfddlOptions"/> to change. Null when no single one would help.</summary>
    public string? Option { get; }

    /// <summary>
    /// The cause, without the option's name or the cure. For a fault in an option it follows that name, as in
    /// "must be 1 or more, but is 0". Otherwise it stands alone.
    /// </summary>
    public string Reason { get; }

    /// <summary>A value of <see cref="Option"/> with which the training fits, or null. A number is at the limit.</summary>
    public object? SuggestedValue { get; private init; }

    /// <summary>The memory that a training that is too large would take. Null for other kinds.</summary>
    public long? BytesNeeded { get; private init; }

    /// <summary>The memory that was free for it. Null for other kinds.</summary>
    public long? BytesFree { get; private init; }

    /// <summary>The fault that an exception reports, or null if it reports none.</summary>
    public static Fault? Of(Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);
        return exception.Data[DataKey] as Fault;
    }

    /// <summary>The cause and the cure, with the options' names in C#.</summary>
    public override string ToString() => Kind switch
    {
        FaultKind.TooLarge => $"{Reason}. {CureForSize()}",
        FaultKind.Unsolvable => $"{Reason}. Let the samples be scaled, or bring alpha, beta and gamma nearer their defaults.",
        FaultKind.NeedsDirectScheme => $"{Option} {Reason}: start from RfddlOptions.Accurate.",
        FaultKind.NeedsBestPreset => $"{Option} {Reason}: start from RfddlOptions.Best.",
        _ => $"{Option} {Reason}.",
    };

    /// <param name="training">What does not fit, as the subject of a sentence.</param>
    /// <param name="needed">Its bytes.</param>
    /// <param name="free">The bytes that it may take.</param>
    /// <param name="cure">An option, and its value with which the training would fit.</param>
    internal static Fault TooLarge(string training, double needed, long free, (string Option, object Value)? cure)
    {
        string shortage = needed > free
            ? $"needs {Size(needed)} of memory, and {Size(free)} is free"
            : "needs a matrix too large to index";
        return new(FaultKind.TooLarge, cure?.Option, $"{training} {shortage}")
        {
            SuggestedValue = cure?.Value,
            BytesNeeded = (long)needed,
            BytesFree = free,
        };
    }

    internal static Fault BudgetTooSmall(long size, long least) =>
        new(FaultKind.BudgetTooSmall, nameof(RfddlOptions.MaxSize), $"is {size} bytes, but the smallest model needs {least}")
        {
            SuggestedValue = least,
        };

    internal static Fault Unsolvable(string cause) =>
        new(FaultKind.Unsolvable, option: null, $"Training failed in double precision: {cause}");

    internal Exception ToException()
    {
        Exception exception = Kind switch
        {
            FaultKind.TooLarge => new InsufficientMemoryException(ToString()),
            FaultKind.Unsolvable => new ArithmeticException(ToString()),
            _ => new ArgumentOutOfRangeException(Option, ToString()),
        };
        exception.Data[DataKey] = this;
        return exception;
    }

    private static string Size(double bytes) => bytes < 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:F0} MB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:F1} GB");

    private string CureForSize() => SuggestedValue switch
    {
        null => "Use fewer samples, features or classes.",
        Scheme.Direct => "Even one atom for each class is too much: use RfddlOptions.Accurate, or fewer samples or features.",
        int most => $"Set {Option} to {most} or less.",
        false => $"Turn off {Option}.",
        _ => $"Set {Option} to {SuggestedValue}.",
    };
}
