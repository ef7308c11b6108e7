using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Decisions;

/// <summary>What each answer costs for each true class. Unless listed, a mistake costs 1 and a right answer 0.</summary>
internal sealed class CostTable
{
    /// <summary>Stands for every other class, unless a class has this name.</summary>
    private const string Any = "*";

    private readonly Dictionary<(string Truth, string Answer), double> _listed = [];

    /// <summary>A later cost replaces an earlier one.</summary>
    public CostTable(IEnumerable<Cost> costs, IReadOnlyCollection<string> labels)
    {
        bool IsAny(string typed) => typed == Any && !labels.Contains(Any);
        IEnumerable<string> Meant(string typed, string place) => IsAny(typed) ? labels : [ClassNames.Find(typed, labels, place)];

        foreach (Cost cost in costs)
        {
            bool isOfMistakes = IsAny(cost.Truth) || IsAny(cost.Answer);
            foreach (string truth in Meant(cost.Truth, cost.Place))
            {
                foreach (string answer in Meant(cost.Answer, cost.Place).Where(answer => !isOfMistakes || answer != truth))
                    _listed[(truth, answer)] = cost.Value;
            }
        }

        foreach (string truth in _listed.Keys.Select(pair => pair.Truth).Distinct())
        {
            if (labels.FirstOrDefault(answer => this[truth, answer] < this[truth, truth]) is { } cheaper)
            {
                throw new UsageException(
                    $"answering \"{cheaper}\" for \"{truth}\" costs {this[truth, cheaper]}, and the right answer costs more: "
                    + $"{this[truth, truth]}. If these are gains, give them as negative costs.");
            }
        }
    }

    private CostTable()
    {
    }

    public double this[string truth, string answer] => _listed.GetValueOrDefault((truth, answer), truth == answer ? 0 : 1);

    /// <summary>Null unless the model decides by costs.</summary>
    public static CostTable? Of(RfddlModel<string> model)
    {
        if (model.Decision is not { Costs.IsEmpty: false } policy)
            return null;

        var table = new CostTable();
        foreach ((int index, double cost) in policy.Costs.Index())
        {
            (int truth, int answer) = Math.DivRem(index, model.Labels.Length);
            table._listed[(model.Labels[truth], model.Labels[answer])] = cost;
        }

        return table;
    }

    public double Total(Evaluation<string> evaluation) => evaluation.Answers.Sum(answer => this[answer.Truth, answer.Predicted]);
}
