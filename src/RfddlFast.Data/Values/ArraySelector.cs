namespace RfddlFast.Data.Values;

/// <summary>One way to read a file of arrays.</summary>
internal sealed record ArrayChoice(StoredArray Samples, bool InColumns, StoredArray? Labels)
{
    public int Count => Samples.Shape(InColumns).Count;

    public long FeatureCount => Samples.Shape(InColumns).FeatureCount;
}

/// <summary>Lists every way to read a file of arrays, and narrows them to one by sizes first and then by names.</summary>
internal sealed class ArraySelector(ArrayFile file, DatasetOptions options, int? separateLabelCount)
{
    private const int MaxCandidates = 1000;

    private List<ArrayChoice> _choices = [];

    /// <summary>The labels that a model was trained on do not belong to other samples of the same file.</summary>
    private string? RememberedLabels =>
        options.Features is { } name && file.Variables.Exists(
            array => array.Name == options.Trained?.FeaturesVariable && array != Find(name, "--features"))
            ? null
            : options.Trained?.LabelName;

    public ArrayChoice Choose(List<string> warnings)
    {
        DataLayout? trained = options.Trained;
        bool[] ways = file.Format.IsColumnMajor ? [false, true] : [false];
        _choices = [.. SampleCandidates().SelectMany(array => ways.Select(inColumns => new ArrayChoice(array, inColumns, null)))];
        if (_choices.Count == 0)
            throw Refuse("it has no matrix of real numbers", file.Format.SamplesCure);

        Prefer(choice => choice.Samples.Name == trained?.FeaturesVariable);

        // Labels known by name fix which way a matrix lies, even where the other way would fit a model or another vector.
        HashSet<long> counts = [.. file.Variables.Where(IsNamedAsLabel).Select(array => array.LabelCount).Where(n => n > 0)];
        _choices.RemoveAll(choice => file.Format.IsColumnMajor
            && !counts.Contains(choice.Count) && counts.Contains(choice.Samples.Shape(!choice.InColumns).Count));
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

    private static string List(IEnumerable<StoredArray> arrays) => Phrases.List(arrays.Select(array => array.ToString()));

    private IEnumerable<StoredArray> SampleCandidates()
    {
        if (options.Features is { } name)
        {
            StoredArray named = Find(name, "--features");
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
        string kinds = file.Format.LabelsCure;
        StoredArray[] candidates = options.Label is { } name
            ? [Find(name, "--label")]
            : [.. file.Variables.Where(array => array.LabelCount > (IsNamedAsLabel(array) ? 0 : 1)).Take(MaxCandidates)];
        List<ArrayChoice> pairs =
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
            throw Refuse($"{candidates[0]} does not hold one label for each sample", kinds);
        else if (options.RequireLabels)
            throw Refuse($"no {file.Format.Noun} holds one label for each sample", $"{kinds}, or a file given with --labels");
        Prefer(choice => choice.Labels is not null && choice.Labels.Name == RememberedLabels);
    }

    private bool IsNamedAsLabel(StoredArray array) => options.Label is { } name
        ? array.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        : separateLabelCount is null && (CommonNames.IsLabel(array.Name) || array.Name == RememberedLabels);

    /// <summary>Keeps only the choices that pass, unless none does.</summary>
    private bool Prefer(Predicate<ArrayChoice> test)
    {
        List<ArrayChoice> passed = _choices.FindAll(test);
        if (passed.Count > 0)
            _choices = passed;
        return passed.Count > 0;
    }

    private StoredArray[] Distinct(Func<ArrayChoice, StoredArray?> part) => [.. _choices.Select(part).OfType<StoredArray>().Distinct()];

    private StoredArray Find(string name, string option) =>
        file.Variables.Find(array => array.Name == name)
        ?? file.Variables.Find(array => array.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw Refuse($"it has no {file.NameOf(name)}", $"Give one of these to {option}");

    private DataFileException Refuse(string cause, string cure) =>
        new(file.Name, file.Variables.Count == 0 ? $"{cause}; it is empty" : $"{cause}; it holds {List(file.Variables)}", cure);
}
