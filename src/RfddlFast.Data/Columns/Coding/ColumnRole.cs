namespace RfddlFast.Data.Columns.Coding;

/// <summary>What a table's column is used for. Models store these letters.</summary>
internal enum ColumnRole
{
    Feature = 'f',
    Label = 'l',
    Ignored = '-',
}
