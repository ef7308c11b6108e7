using System.Text;
using RfddlFast.Benchmarks.Peers;
using RfddlFast.Benchmarks.Reporting;
using RfddlFast.Data;
using RfddlFast.Inputs;

namespace RfddlFast.Benchmarks.Suites;

/// <summary>A record of twelve columns to a label, beside the bare prediction and ML.NET's PredictionEngine.</summary>
internal sealed class Records
{
    private const int TrainingRows = 4000, TestRows = 2000;
    private const double WarmUpSeconds = 2;

    // So few rows are timed that the bare prediction finds its samples in the cache, as a record does.
    private const int TimedRows = 64, Passes = 8;

    private readonly RfddlModel<string> _model;
    private readonly RecordBuffer _record;
    private readonly RecordReader<Loan> _reader;
    private readonly RecordColumn[] _numberColumns;
    private readonly RecordColumn[] _categoryColumns;
    private readonly Row[] _rows;

    private Records(RfddlModel<string> model, Loan[] loans)
    {
        _model = model;
        _record = RecordBuffer.For(model);
        _reader = new RecordReader<Loan>(_record)
            .Number("Age", loan => loan.Age).Number("Income", loan => loan.Income).Number("Amount", loan => loan.Amount)
            .Number("Months", loan => loan.Months).Number("Debts", loan => loan.Debts).Number("Tenure", loan => loan.Tenure)
            .Category("Job", loan => loan.Job).Category("Home", loan => loan.Home).Category("Purpose", loan => loan.Purpose)
            .Category("Region", loan => loan.Region).Category("Schooling", loan => loan.Schooling)
            .Category("Channel", loan => loan.Channel);
        _numberColumns = Array.ConvertAll(Loan.NumberNames, _record.Column);
        _categoryColumns = Array.ConvertAll(Loan.CategoryNames, _record.Column);
        _rows = Array.ConvertAll(loans, loan => new Row(
            loan,
            _reader.Read(loan).Values.ToArray(),
            loan.Numbers(),
            [.. _categoryColumns.Zip(loan.Categories(), (column, text) => column.Category(text))],
            Array.ConvertAll(loan.Categories(), Encoding.UTF8.GetBytes)));
    }

    public static void Run(Report report)
    {
        Loan[] loans = Loan.Draw(TrainingRows + TestRows);
        (Loan[] training, Loan[] test) = (loans[..TrainingRows], loans[TrainingRows..]);
        string table = string.Join('\n', [Loan.Header, .. training.Select(loan => loan.ToCsv())]);
        Dataset data = Dataset.Load(Encoding.UTF8.GetBytes(table), new() { Categories = true });
        var peer = new MlNetRecordPeer(training);
        (string Name, RfddlOptions Options)[] models =
        [
            ("best", RfddlOptions.Best),
            ("accurate", RfddlOptions.Accurate),
            ("linear", RfddlOptions.Accurate with { Boundary = Boundary.Linear }),
        ];
        foreach ((string name, RfddlOptions options) in models)
            new Records(data.Train(options), test[..TimedRows]).Compare(name, peer, test, report);
    }

    private static double Accuracy(Loan[] test, Func<Loan, string> predict) =>
        100.0 * test.Count(loan => predict(loan) == loan.Label) / test.Length;

    private void Compare(string name, MlNetRecordPeer peer, Loan[] test, Report report)
    {
        (string Name, Func<Row, string> Predict)[] ways =
        [
            ("a user's class", row => _model.Predict(_reader.Read(row.Loan))),
            ("bound categories", WithBoundCategories),
            ("UTF-8", WithUtf8),
        ];
        if (ways.Any(way => _rows.Any(row => way.Predict(row) != _model.Predict(row.Sample))))
            throw new InvalidOperationException("A record and its bare sample got different labels.");
        double[] times = Time([.. ways.Select(way => way.Predict), row => _model.Predict(row.Sample)]);
        double bare = times[^1];
        report.Note($"record, {name}", $"{_model.FeatureCount} features, {_model.Direct!.AnchorCount} anchors");
        foreach (((string way, _), double time) in ways.Zip(times))
        {
            string what = $"record as {way}, {name}";
            report.Compare(what, time, "the bare prediction", bare);
            report.Note(what, $"{(time - bare) * 1e9:F0} ns or {time / bare - 1:P0} over the bare prediction");
        }

        // ML.NET takes its turns apart, because it would empty the cache for whichever way came after it.
        double[] pair = Time([ways[0].Predict, row => peer.Predict(row.Loan)]);
        double ours = Accuracy(test, loan => _model.Predict(_reader.Read(loan)));
        double peers = Accuracy(test, peer.Predict);
        report.Compare($"record to a label, {name}", pair[0], "ML.NET one-hot and LightGBM", pair[1], ours, peers);
    }

    /// <summary>Each one's seconds for a row.</summary>
    private double[] Time(Func<Row, string>[] predictors)
    {
        Action[] contenders = Array.ConvertAll(predictors, Repeat);

        // The compiler optimises only what has been running for a while.
        for (double spent = 0; spent < WarmUpSeconds;)
            spent += contenders.Sum(Clock.Seconds);
        return Array.ConvertAll(Clock.Medians(3, contenders), seconds => seconds / (TimedRows * Passes));
    }

    private Action Repeat(Func<Row, string> predict) => () =>
    {
        for (int pass = 0; pass < Passes; pass++)
        {
            foreach (Row row in _rows)
                predict(row);
        }
    };

    private string WithBoundCategories(Row row)
    {
        SetNumbers(row);
        foreach (RecordCategory category in row.Categories)
            category.Set();
        return _model.Predict(_record);
    }

    private string WithUtf8(Row row)
    {
        SetNumbers(row);
        for (int i = 0; i < _categoryColumns.Length; i++)
            _categoryColumns[i].SetUtf8(row.Utf8[i]);
        return _model.Predict(_record);
    }

    private void SetNumbers(Row row)
    {
        _record.Clear();
        for (int i = 0; i < _numberColumns.Length; i++)
            _numberColumns[i].Set(row.Numbers[i]);
    }

    private sealed record Row(Loan Loan, float[] Sample, float[] Numbers, RecordCategory[] Categories, byte[][] Utf8);
}
