namespace RfddlFast.Data.Matlab;

/// <summary>One way to read a MAT-file.</summary>
internal sealed record MatChoice(MatArray Samples, bool InColumns, MatArray? Labels)
{
    public int Count => Samples.Shape(InColumns).Count;

    public long FeatureCount => Samples.Shape(InColumns).FeatureCount;
}

/// <summary>Lists every way to read a MAT-file, and narrows them to one by sizes first and then by names.</summary>
internal sealed class MatSelector(MatFile file, DatasetOptions options, int? separateLabelCount)
{
    private const int MaxCandidates = 1000;

    private List<MatChoice> _choices = [];

    public MatChoice Choose(List<string> warnings)
    {
        DataLayout? trained = options.Trained;
        _choices =
            [.. SampleCandidates().SelectMany(array => new MatChoice[] { new(array, false, null), new(array, true, null) })];
        if (_choices.Count == 0)
        {
            throw Refuse(
                "it has no matrix of real numbers", "Save the samples as a matrix of their own, not in a struct, cell or table");
        }

        Prefer(choice => choice.Samples.Name == trained?.FeaturesVariable);

        // Labels known by name fix which way a matrix lies, even where the other way would fit a model or another vector.
        HashSet<long> counts = [.. file.Variables.Where(IsNamedAsLabel).Select(array => array.LabelCount).Where(n => n > 0)];
        _choices.RemoveAll(
            choice => !counts.Contains(choice.Count) && counts.Contains(choice.Samples.Shape(!choice.InColumns).Count));
        if (trained is not null && !Prefer(choice => choice.FeatureCount == trained.FeatureCount))
        {
            Prefer(choice => choice.InColumns == trained.SamplesInColumns);
            throw DataFileException.WrongWidth(file.PlaceOf(_choices[0].Samples), _choices[0].FeatureCount, trained.FeatureCount);
        }

        if (separateLabelCount is not { } count)
            PairWithLabels(counts);
        else
            Prefer(choice => choice.Count == count);

        Prefer(choice => !choice.Samples.IsVector);
        Prefer(choice => CommonNames.IsSamples(choice.Samples.Name));
        if (Distinct(choice => choice.Samples) is { Length: > 1 } matrices)
            throw new DataFileException(file.Name, $"the samples could be {List(matrices)}", "Name them with --features");
        if (Distinct(choice => choice.Labels) is { Length: > 1 } vectors)
        {
            if (options.RequireLabels)
                throw new DataFileException(file.Name, $"the labels could be {List(vectors)}", "Name them with --label");
            _choices = [.. _choices.Select(choice => choice with { Labels = null }).Distinct()];
        }

        if (_choices.Count > 1 && trained is null && _choices[0].Count == _choices[1].Count)
            warnings.Add($"{file.PlaceOf(_choices[0].Samples)}: samples could be its rows or its columns, and rows were taken.");
        Prefer(choice => choice.InColumns == (trained?.SamplesInColumns ?? false));
        return _choices[0];
    }

    private static string List(IEnumerable<MatArray> arrays) => Phrases.List(arrays.Select(array => array.ToString()));

    private IEnumerable<MatArray> SampleCandidates()
    {
        if (options.Features is { } name)
        {
            MatArray named = Find(name, "--features");
            return named.CanBeSamples
                ? [named]
                : throw Refuse($"{named} is not a matrix of real numbers", "Name another with --features");
        }

        // A vector is one sample, or one feature, only when a model or its name says so.
        return file.Variables
            .Where(array => array.CanBeSamples && (!array.IsVector || CommonNames.IsSamples(array.Name)
                || array.Name == options.Trained?.FeaturesVariable
                || (array.ElementCount == options.Trained?.FeatureCount && !CommonNames.IsLabel(array.Name))))
            .Take(MaxCandidates);
    }

    private void PairWithLabels(HashSet<long> namedCounts)
    {
        const string Kinds = "Labels are a vector of numbers, a char matrix or a cell array of strings (see cellstr)";
        MatArray[] candidates = options.Label is { } name
            ? [Find(name, "--label")]
            : [.. file.Variables.Where(array => array.LabelCount > (IsNamedAsLabel(array) ? 0 : 1)).Take(MaxCandidates)];
        List<MatChoice> pairs =
        [
            .. from choice in _choices
               from labels in candidates
               where labels != choice.Samples && labels.LabelCount == choice.Count
               select choice with { Labels = labels },
        ];

        // A variable that is called a label and does not fit is a fault, not a reason to take another.
        if (namedCounts.Count > 0)
            pairs.RemoveAll(pair => !namedCounts.Contains(pair.Count));
        if (pairs.Count > 0)
            _choices = pairs;
        else if (options.Label is not null)
            throw Refuse($"{candidates[0]} does not hold one label for each sample", Kinds);
        else if (options.RequireLabels)
            throw Refuse("no variable holds one label for each sample", $"{Kinds}, or a file given with --labels");
        Prefer(choice => choice.Labels is not null && choice.Labels.Name == options.Trained?.LabelName);
    }

    private bool IsNamedAsLabel(MatArray array) => options.Label is { } name
        ? array.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        : separateLabelCount is null && (CommonNames.IsLabel(array.Name) || array.Name == options.Trained?.LabelName);

    /// <summary>Keeps only the choices that pass, unless none does.</summary>
    private bool Prefer(Predicate<MatChoice> test)
    {
        List<MatChoice> passed = _choices.FindAll(test);
        if (passed.Count > 0)
            _choices = passed;
        return passed.Count > 0;
    }

    private MatArray[] Distinct(Func<MatChoice, MatArray?> part) => [.. _choices.Select(part).OfType<MatArray>().Distinct()];

    private MatArray Find(string name, string option) =>
        file.Variables.Find(array => array.Name == name)
        ?? file.Variables.Find(array => array.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw Refuse($"it has no variable {Phrases.Quote(name)}", $"Give one of these to {option}");

    private DataFileException Refuse(string cause, string cure) =>
        new(file.Name, file.Variables.Count == 0 ? $"{cause}; it is empty" : $"{cause}; it holds {List(file.Variables)}", cure);
}
