namespace RfddlFast.Data.Text;

/// <summary>What a format that has types, as ARFF does, says that a column holds.</summary>
internal enum DeclaredType
{
    None,
    Number,
    Nominal,
    Text,
    Date,
}
