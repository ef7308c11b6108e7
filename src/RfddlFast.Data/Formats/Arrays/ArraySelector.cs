using System.Globalization;
using RfddlFast.Data.Columns.Coding;
using RfddlFast.Data.Columns.Roles;
using RfddlFast.Data.Errors;

namespace RfddlFast.Data.Formats.Arrays;

/// <summary>Lists every way to read a file of arrays, and narrows them to one by sizes first and then by names.</summary>
internal sealed class ArraySelector
{
    public const int MaxCandidates = 1000;

    private readonly ArrayFile _file;
    private readonly DatasetOptions _options;
    private readonly int? _separateLabelCount;
    private readonly StoredArray? _givenLabels;
    private readonly LabelMatcher _matcher;
    private List<ArrayChoice> _choices = [];

    public ArraySelector(ArrayFile file, DatasetOptions options, int? separateLabelCount)
    {
        _file = file;
        _options = options;
        _separateLabelCount = separateLabelCount;
        _givenLabels = options.Label is { } name ? file.TryFind(name) : null;
        _matcher = new(file, options, _givenLabels);
    }

    private DataLayout? Trained => _options.Trained;

    public ArrayChoice Choose(List<string> warnings)
    {
        ListChoices();
        List<ArrayChoice> tests = _choices.FindAll(IsTestPart);
        ChoosePart(tests);
        Prefer(choice => choice.Samples.Name == Trained?.FeaturesVariable);
        FitSizes();
        ChooseSamples();
        ChooseLabels();

        ArrayChoice first = _choices[0];
        if (_choices.Count > 1 && Trained is null && first.Count == _choices[1].Count)
            warnings.Add($"{_file.PlaceOf(first.Samples)}: samples could be its rows or its columns, and rows were taken.");
        Prefer(choice => choice.InColumns == (Trained?.SamplesInColumns ?? false));
        warnings.AddRange(SplitWarnings.Find(_file, _options, _choices[0], tests.FirstOrDefault()?.Samples));
        return _choices[0];
    }

    private void ListChoices()
    {
        StoredArray[] candidates = [.. SampleCandidates()];
        if (candidates.Length == 0)
            throw _file.Refuse("it has no matrix of real numbers", _file.Format.SamplesCure);
        if (_options.Label is not { } label || _givenLabels is not null)
        {
            _choices = [.. candidates.SelectMany(WaysToRead)];
            return;
        }

        _choices =
        [
            .. from array in candidates
               let column = FindColumn(array, label)
               where column is not null
               select new ArrayChoice(array, InColumns: false) { LabelColumn = column },
        ];
        if (_choices.Count == 0)
        {
            throw _file.Refuse(
                $"it has no {_file.NameOf(label)}, and no such column",
                $"Give {OptionNames.Label} one of these, or the number of a matrix's column from 1");
        }
    }

    private IEnumerable<StoredArray> SampleCandidates()
    {
        if (_options.Features is { } name)
        {
            StoredArray named = _file.Find(name, OptionNames.Features);
            return named.CanBeSamples
                ? [named]
                : throw _file.Refuse($"{named} is not a matrix of real numbers", $"Name another with {OptionNames.Features}");
        }

        // A vector is one sample, or one feature, only when a model or its name says so.
        return _file.Variables
            .Where(array => array.CanBeSamples && (!array.IsVector || NameOf(array).IsSamples
                || array.Name == Trained?.FeaturesVariable
                || (array.ElementCount == Trained?.FeatureCount && !NameOf(array).IsLabel)))
            .Take(MaxCandidates);
    }

    private ArrayChoice[] WaysToRead(StoredArray array)
    {
        var inRows = new ArrayChoice(array, InColumns: false);
        bool followsModel = _givenLabels is null && Trained?.FeaturesVariable is not null;
        if (followsModel && LabelColumn.Remembered(array, Trained!) is { } column)
            return [inRows with { LabelColumn = column }];
        return _file.Format.IsColumnMajor ? [inRows, inRows with { InColumns = true }] : [inRows];
    }

    /// <summary>A column from 0, given by its number from 1, or by its name in a list of the matrix's column names.</summary>
    private int? FindColumn(StoredArray array, string label)
    {
        if (array.Dimensions is not [_, > 1 and int width])
            return null;
        if (int.TryParse(label, CultureInfo.InvariantCulture, out int number))
            return number >= 1 && number <= width ? number - 1 : null;
        return _file.Variables
            .Where(names => names.LabelCount == width)
            .Select(names => _file.Labels.DistinctTexts(names))
            .Select(names => (int?)names.FindIndex(name => label.Equals(name, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(column => column >= 0);
    }

    private bool IsTestPart(ArrayChoice choice) =>
        NameOf(choice.Samples) is { Part: SplitPart.Test, IsLabel: false } && Trained?.Takes(choice.FeatureCount) == true;

    /// <summary>Labels that were named fix the part of a split. Otherwise a model is scored on the test part.</summary>
    private void ChoosePart(List<ArrayChoice> tests)
    {
        if ((_givenLabels?.Name ?? _options.SeparateLabelsVariable) is { } name)
        {
            ArrayName labels = _file.Parse(name);
            Prefer(choice => choice.Samples != _givenLabels);
            Prefer(choice => NameOf(choice.Samples).SharesPartWith(labels)
                && (Trained is null || Trained.Takes(choice.FeatureCount)));
            Prefer(choice => !NameOf(choice.Samples).IsInOtherPartThan(labels));
        }
        else if (_options.IsForUpdate)
        {
            Prefer(choice => !tests.Contains(choice));
        }
        else if (_options.RequireLabels && tests.FindAll(CanBeScored) is [_, ..] scorable)
        {
            _choices = scorable;
        }
    }

    private bool CanBeScored(ArrayChoice test)
    {
        ArrayName name = NameOf(test.Samples);
        bool isCounterpart = name.IsSamples
            || Trained?.FeaturesVariable is not { } trained || name.Stem == _file.Parse(trained).Stem;
        if (_separateLabelCount is { } count)
            return isCounterpart && test.Count == count;
        return isCounterpart && (test.LabelColumn is not null
            || _matcher.Named(test.Samples).Concat(_matcher.Fitting(test)).Any(labels => NameOf(labels).SharesPartWith(name)));
    }

    private void FitSizes()
    {
        // Labels known by name fix which way a matrix lies, even where the other way would fit a model or another vector.
        if (_file.Format.IsColumnMajor && _separateLabelCount is null)
            Prefer(choice => choice.LabelColumn is not null || !_matcher.IsTurned(choice));
        if (Trained is { } trained && !Prefer(choice => choice.FeatureCount == trained.FeatureCount))
        {
            Prefer(choice => choice.InColumns == trained.SamplesInColumns);
            ArrayChoice nearest = _choices[0];
            if (!trained.Takes(nearest.FeatureCount))
                throw DataFileException.WrongWidth(_file.PlaceOf(nearest.Samples), nearest.FeatureCount, trained.FeatureCount);
        }

        if (!_options.RequireLabels)
            Prefer(choice => choice.Samples.Parent.Length == 0 && !choice.Samples.IsVector);
        if (_separateLabelCount is { } count)
            Prefer(choice => choice.Count == count);
        else if (!Prefer(choice => choice.LabelColumn is not null))
            PairWithLabels();
    }

    private void PairWithLabels()
    {
        // Y is often the samples. Beside another matrix, though, it is taken so only with labels that are known by name.
        Prefer(choice => !NameOf(choice.Samples).IsLabel || _matcher.Named(choice.Samples).Any(
            labels => !labels.IsMatrix && _file.Labels.Count(labels) == choice.Count));

        List<ArrayChoice> pairs = Pair(_matcher.Fitting);
        if (pairs.Count == 0 && _options.RequireLabels)
            pairs = Pair(_matcher.FittingMatrices);
        if (pairs.Count > 0)
            _choices = pairs;
        else if (_givenLabels is not null || _options.RequireLabels)
            throw RefuseLabels();
    }

    private List<ArrayChoice> Pair(Func<ArrayChoice, IEnumerable<StoredArray>> labelsOf) =>
        [.. _choices.SelectMany(choice => labelsOf(choice).Select(labels => choice with { Labels = labels }))];

    private DataFileException RefuseLabels()
    {
        string cure = _file.Format.LabelsCure;
        if (_givenLabels is { } given)
        {
            return _file.Refuse(
                $"{OptionNames.Label} does not give one label for each sample: {_file.Labels.FaultOf(given)}", cure);
        }

        Prefer(choice => NameOf(choice.Samples).IsSamples);
        string cause = $"no {_file.Format.Noun} holds one label for each sample";
        if (_matcher.Named(_choices[0].Samples) is [var named, ..])
        {
            return _file.Refuse(
                $"{cause} under a label's name: {_file.Labels.FaultOf(named)}",
                $"{cure}. To use others, give {OptionNames.Label} or {OptionNames.LabelsFile}");
        }

        return _file.Refuse(
            cause,
            $"Give the number of their column with {OptionNames.Label}, or their file with {OptionNames.LabelsFile}. {cure}");
    }

    private void ChooseSamples()
    {
        Prefer(choice => !choice.Samples.IsVector);
        Prefer(choice => CommonNames.IsSamples(choice.Samples.Name));
        PreferSamples(choice => choice.Labels is { } labels && NameOf(labels).IsLabel);
        Prefer(choice => choice.Samples.Parent.Length == 0);
        if (Trained?.FeaturesVariable is { } trained)
            Prefer(choice => NameOf(choice.Samples).Stem == _file.Parse(trained).Stem);
        Prefer(choice => NameOf(choice.Samples).IsSamples);
        if (_choices.TrueForAll(choice => NameOf(choice.Samples).Part != SplitPart.None))
            Prefer(choice => NameOf(choice.Samples).Part == (Trained is null ? SplitPart.Training : SplitPart.Test));
        if (_givenLabels is { } given)
            Prefer(choice => NameOf(given).NamesLabelsOf(NameOf(choice.Samples)));
        if (Distinct(choice => choice.Samples) is { Length: > 1 } matrices)
            throw _file.Doubt("samples", matrices, OptionNames.Features);
    }

    private void ChooseLabels()
    {
        PreferLabels(_matcher.IsRemembered);
        PreferLabels((labels, samples) => NameOf(labels).SharesPartWith(NameOf(samples)));
        PreferLabels((labels, _) => labels.LabelCount > 0);
        PreferLabels((labels, samples) => labels.Parent == samples.Parent);
        PreferLabels((labels, samples) => NameOf(labels).NamesLabelsOf(NameOf(samples)));
        PreferLabels((labels, _) => labels.Parent.Length > 0 && NameOf(labels).IsLabel);
        if (Distinct(choice => choice.Labels) is not { Length: > 1 } vectors)
            return;
        if (_options.RequireLabels)
            throw _file.Doubt("labels", vectors, OptionNames.Label);
        _choices = [.. _choices.Select(choice => choice with { Labels = null }).Distinct()];
    }

    private ArrayName NameOf(StoredArray array) => _file.Parse(array.Name);

    /// <summary>Keeps the samples that pass with some labels, and leaves the choice among their labels open.</summary>
    private void PreferSamples(Predicate<ArrayChoice> test)
    {
        HashSet<(StoredArray, bool)> passed = [.. _choices.FindAll(test).Select(choice => (choice.Samples, choice.InColumns))];
        Prefer(choice => passed.Contains((choice.Samples, choice.InColumns)));
    }

    private void PreferLabels(Func<StoredArray, StoredArray, bool> test) =>
        Prefer(choice => choice.Labels is { } labels && test(labels, choice.Samples));

    /// <summary>Keeps only the choices that pass, unless none does.</summary>
    private bool Prefer(Predicate<ArrayChoice> test)
    {
        List<ArrayChoice> passed = _choices.FindAll(test);
        if (passed.Count > 0)
            _choices = passed;
        return passed.Count > 0;
    }

    private StoredArray[] Distinct(Func<ArrayChoice, StoredArray?> part) =>
        [.. _choices.Select(part).OfType<StoredArray>().Distinct()];
}
