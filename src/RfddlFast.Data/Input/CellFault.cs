namespace RfddlFast.Data.Input;

/// <summary>Why a cell has no value, and whether a mean may stand in for it.</summary>
internal sealed record CellFault(string Cause, string Cure, bool MayBeFilled);
