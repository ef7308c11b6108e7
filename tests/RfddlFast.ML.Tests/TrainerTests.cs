using System.IO.Compression;
using Microsoft.ML.Transforms;

namespace RfddlFast.ML.Tests;

public sealed class TrainerTests
{
    private readonly MLContext _ml = new(seed: 1);
    private readonly Row[] _training = Rows.Make(60, seed: 1);
    private readonly Row[] _test = Rows.Make(30, seed: 2);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Scores_are_the_librarys_probabilities(bool isWeighted)
    {
        for (int row = 0; row < _training.Length; row++)
            _training[row].Weight = row % 3 == 0 ? 4.5f : 1;
        Samples samples = SamplesOf(_training);
        if (isWeighted)
            samples = samples.WithWeights(Array.ConvertAll(_training, row => (double)row.Weight));
        var direct = Rfddl.Train(samples, _training.Select(row => Array.IndexOf(Rows.Labels, row.Label)), RfddlOptions.Best);

        ITransformer model = Fit(Trainers.Rfddl(exampleWeightColumnName: isWeighted ? "Weight" : null));

        Assert.Equal(direct.PredictProbabilities(SamplesOf(_test)), Scores(model));
    }

    [Fact]
    public void The_options_reach_the_library()
    {
        var shape = SampleShape.Signal(4, channels: 2);
        var training = new RfddlOptions { AtomsPerClass = 2 };

        RfddlModel<int> classifier = Trainers.Rfddl(new RfddlMulticlassTrainer.Options { Training = training, Shape = shape })
            .Fit(Keyed(_training)).Model.Classifier;

        Assert.Equal(6, classifier.AtomCount);
        Assert.Equal(shape, classifier.Shape);
    }

    [Fact]
    public void The_columns_and_their_annotations_are_those_of_a_built_in_trainer()
    {
        IDataView keyed = Keyed(_training);
        DataViewSchema expected = Trainers.NaiveBayes().Fit(keyed).GetOutputSchema(keyed.Schema);

        DataViewSchema actual = Trainers.Rfddl().Fit(keyed).GetOutputSchema(keyed.Schema);

        Assert.Equal(expected.Select(Describe), actual.Select(Describe));
        VBuffer<ReadOnlyMemory<char>> names = default;
        actual["Score"].GetSlotNames(ref names);
        Assert.Equal(Rows.Labels, names.DenseValues().Select(name => name.ToString()));

        static string Describe(DataViewSchema.Column column) => $"{column}: {string.Join(", ", column.Annotations.Schema)}";
    }

    [Fact]
    public void It_evaluates_and_cross_validates_with_columns_of_other_names()
    {
        var pipeline = _ml.Transforms.Conversion.MapValueToKey("Fruit", "Label")
            .Append(_ml.Transforms.CopyColumns("Values", "Features"))
            .Append(_ml.Transforms.DropColumns("Label", "Features"))
            .Append(Trainers.Rfddl("Fruit", "Values"));

        var metrics = _ml.MulticlassClassification.Evaluate(pipeline.Fit(View(_training)).Transform(View(_test)), "Fruit");
        var folds = _ml.MulticlassClassification.CrossValidate(View(_training), pipeline, numberOfFolds: 3, "Fruit");

        Assert.Equal(1, metrics.MicroAccuracy);
        Assert.InRange(metrics.LogLoss, 0, 0.2);
        Assert.Equal([1, 1, 1], folds.Select(fold => fold.Metrics.MicroAccuracy));
    }

    [Fact]
    public void A_loaded_pipeline_gives_the_same_answers()
    {
        ITransformer model = Fit(Trainers.Rfddl());
        using var file = new MemoryStream();
        _ml.Model.Save(model, View(_training).Schema, file);

        var other = new MLContext();
        using var engine = other.Model.CreatePredictionEngine<Row, Prediction>(other.Model.Load(file, out _));

        Assert.Equal(_test.Select(row => row.Label), _test.Select(row => engine.Predict(row).PredictedLabel));
        Assert.Equal(Scores(model), _test.Select(row => engine.Predict(row).Score));
    }

    [Fact]
    public void A_pipeline_without_its_model_is_refused()
    {
        using var file = new MemoryStream();
        _ml.Model.Save(Fit(Trainers.Rfddl()), View(_training).Schema, file);
        using (var archive = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
            archive.Entries.Single(entry => entry.Name.EndsWith("Model.rfddl", StringComparison.Ordinal)).Delete();

        Exception failure = Assert.ThrowsAny<Exception>(() => _ml.Model.Load(file, out _));

        Assert.Equal("The saved pipeline is damaged: it has no Model.rfddl.", failure.GetBaseException().Message);
    }

    [Fact]
    public void Sparse_rows_among_dense_ones_give_the_same_scores()
    {
        float[][] dense = Scores(Fit(Trainers.Rfddl()));
        foreach (Row row in _training.Concat(_test).Where((_, index) => index % 4 == 3))
            row.Features = Rows.Sparse(row.Features);

        float[][] mixed = Scores(Fit(Trainers.Rfddl()));

        Assert.Equal(dense.SelectMany(row => row), mixed.SelectMany(row => row), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void A_key_without_rows_scores_zero_and_the_others_keep_their_places()
    {
        var keys = _ml.Transforms.Conversion.MapValueToKey("Label").Fit(View(_training));
        IDataView noPears = keys.Transform(View(_training.Where(row => row.Label != "pear")));

        float[][] scores = Scores(keys.Append(Trainers.Rfddl().Fit(noPears)));

        Assert.All(scores, row => Assert.Equal(0, row[0]));
        Assert.InRange(scores[1][1], 0.9, 1);
        Assert.InRange(scores[2][2], 0.9, 1);
    }

    [Fact]
    public void Rows_without_a_label_are_left_out_but_count_in_an_errors_place()
    {
        _training[3].Label = "";
        Assert.Equal(59, Trainers.Rfddl().Fit(Keyed(_training)).Model.Classifier.TrainingSampleCount);

        _training[7].Features = new(Row.Size, [0, 0, float.NaN, 0, 0, 0, 0, 0]);
        var failure = Assert.Throws<SampleException>(() => Fit(Trainers.Rfddl()));

        Assert.Equal((7, 2), (failure.Row, failure.Feature));
    }

    [Fact]
    public void A_negative_weight_is_refused_with_its_row()
    {
        _training[5].Weight = -1;

        Assert.Equal(5, Assert.Throws<SampleException>(() => Fit(Trainers.Rfddl(exampleWeightColumnName: "Weight"))).Row);
    }

    [Fact]
    public void Scoring_NaN_names_the_feature()
    {
        using var engine = _ml.Model.CreatePredictionEngine<Row, Prediction>(Fit(Trainers.Rfddl()));
        var row = new Row { Features = new(Row.Size, [0, 0, float.NaN, 0, 0, 0, 0, 0]) };

        var failure = Assert.Throws<SampleException>(() => engine.Predict(row));

        Assert.Contains("feature 2 (counted from 0) of a row to score", failure.Message);
    }

    [Theory]
    [InlineData("Label", "Features", null, "The label column 'Label' holds String, and must hold keys of UInt32")]
    [InlineData("Key", "Weight", null, "The feature column 'Weight' holds Single, and must hold vectors")]
    [InlineData("Key", "Features", "Label", "The weight column 'Label' holds String, and must hold Single.")]
    [InlineData("Key", "Pixels", null, "There is no feature column 'Pixels'. The columns are Label, Features, Weight, Key.")]
    public void A_wrong_column_is_named(string label, string features, string? weight, string message)
    {
        ValueToKeyMappingEstimator keys = _ml.Transforms.Conversion.MapValueToKey("Key", "Label");
        RfddlMulticlassTrainer trainer = Trainers.Rfddl(label, features, weight);
        IDataView rows = View(_training);
        IDataView keyed = keys.Fit(rows).Transform(rows);

        Assert.StartsWith(message, Assert.Throws<ArgumentOutOfRangeException>(() => keys.Append(trainer).Fit(rows)).Message);
        Assert.StartsWith(message, Assert.Throws<ArgumentOutOfRangeException>(() => trainer.Fit(keyed)).Message);
    }

    private MulticlassClassificationCatalog.MulticlassClassificationTrainers Trainers => _ml.MulticlassClassification.Trainers;

    private static Samples SamplesOf(Row[] rows) => new(rows.SelectMany(row => row.Features.DenseValues()).ToArray(), Row.Size);

    private IDataView View(IEnumerable<Row> rows) => _ml.Data.LoadFromEnumerable(rows);

    private IDataView Keyed(Row[] rows) => _ml.Transforms.Conversion.MapValueToKey("Label").Fit(View(rows)).Transform(View(rows));

    private float[][] Scores(ITransformer model) => [.. model.Transform(View(_test)).GetColumn<float[]>("Score")];

    private TransformerChain<KeyToValueMappingTransformer> Fit(RfddlMulticlassTrainer trainer) =>
        _ml.Transforms.Conversion.MapValueToKey("Label")
            .Append(trainer)
            .Append(_ml.Transforms.Conversion.MapKeyToValue("PredictedLabel"))
            .Fit(View(_training));
}
