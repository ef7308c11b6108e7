using RfddlFast.Model;

namespace RfddlFast;

// The same model under other names for its classes. The copies share its weights.
public sealed partial class RfddlModel<TLabel>
{
    /// <summary>The same model, whose labels are the places in <see cref="Labels"/>, counted from 0.</summary>
    public RfddlModel<int> WithIndexLabels() => WithLabels<int>([.. Enumerable.Range(0, Labels.Length)]);

    /// <summary>The same model with its labels as text, as saving it and loading it with string labels would give.</summary>
    public RfddlModel<string> WithTextLabels() => WithLabels<string>([.. Labels.Select(LabelText<TLabel>.Format)]);
}
