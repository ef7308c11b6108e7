namespace RfddlFast.Training;

/// <summary>A copy of some columns of a table, with its wild cells tamed. It is as dense and as precise as the table.</summary>
internal sealed class SampleCopy
{
    private readonly float[]? _floats;
    private readonly double[]? _doubles;
    private readonly int[]? _rowStarts;
    private readonly int[] _entryColumns = [];
    private readonly int _width;
    private readonly SampleFacts? _facts;

    public SampleCopy(Samples samples, int[] columns, ColumnSurvey survey)
    {
        _width = columns.Length;
        _facts = samples.Facts;
        int length = samples.IsSparse ? samples.Columns.Length : checked(samples.Count * _width);
        (_floats, _doubles) = samples.IsDouble ? ((float[]?)null, new double[length]) : (new float[length], null);
        if (!samples.IsSparse)
        {
            for (int row = 0, next = 0; row < samples.Count; row++)
            {
                foreach (int column in columns)
                    Put(next++, survey.Tame(column, samples.ValueAt(row, column)));
            }

            return;
        }

        _rowStarts = new int[samples.Count + 1];
        _entryColumns = new int[length];
        for (int row = 0, next = 0; row < samples.Count; _rowStarts[++row] = next)
        {
            ReadOnlySpan<int> stored = samples.ColumnsOf(row);
            for (int entry = 0; entry < stored.Length; entry++)
            {
                if (Array.BinarySearch(columns, stored[entry]) is not (>= 0 and int place))
                    continue;
                _entryColumns[next] = place;
                Put(next++, samples.ValueAt(row, entry));
            }
        }
    }

    public Samples Samples => Values with { Facts = _facts };

    private Samples Values => (_rowStarts, _doubles) switch
    {
        (null, null) => new Samples(_floats, _width),
        (null, _) => new Samples(_doubles, _width),
        (_, null) => Samples.Sparse(_rowStarts, _entryColumns, _floats, _width),
        _ => Samples.Sparse(_rowStarts, _entryColumns, _doubles, _width),
    };

    private void Put(int place, double value)
    {
        if (_doubles is null)
            _floats![place] = (float)value;
        else
            _doubles[place] = value;
    }
}
