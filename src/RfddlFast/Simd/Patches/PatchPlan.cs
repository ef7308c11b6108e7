namespace RfddlFast.Simd;

/// <summary>All that a patch coder is made from.</summary>
/// <param name="Shape">Of a sample.</param>
/// <param name="Cells">A side of the grid over which codes are pooled.</param>
/// <param name="Mean">Taken off each channel. A picture's channels share one.</param>
/// <param name="Scale">What each channel is then multiplied by, likewise.</param>
/// <param name="Banks">One for a picture, and one for each dilation of a signal.</param>
internal sealed record PatchPlan(SampleShape Shape, int Cells, double[] Mean, double[] Scale, FilterBank[] Banks);
