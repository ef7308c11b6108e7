namespace RfddlFast.Model;

/// <summary>The values as they are.</summary>
internal sealed record ValuesView : SampleView;
