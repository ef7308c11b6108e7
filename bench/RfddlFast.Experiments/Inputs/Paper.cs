namespace RfddlFast.Experiments.Inputs;

/// <summary>The paper's parameters and figures.</summary>
internal static class Paper
{
    private static readonly string[] Methods =
    [
        "SRC", "K-SVD", "D-KSVD", "LC-KSVD1", "LC-KSVD2", "LCLE-DL", "DPL",
        "DLSI", "COPAR", "FDDL", "LRSDL", "SVGDL", "JDDRDL", "SDR", "ADDL",
        "RFDDL-r as printed", "RFDDL-e as printed",
    ];

    // Tables III, IV, VI to VIII, XI and XII.
    private static readonly Dictionary<string, double[]> Accuracies = new()
    {
        ["umist"] =
            [87.4, 87.7, 87.2, 87.8, 88.6, 88.5, 88.9, 84.9, 89.2, 87.2, 89.8, 87.7, 85.3, 88.1, 89.3, 90.7, 91.4],
        ["pie5"] =
            [53.5, 51.5, 53.8, 52.4, 54.2, 54.3, 52.3, 39.4, 54.2, 40.3, 53.3, 54.2, 48.3, 43.1, 54.5, 55.2, 56.5],
        ["pie10"] =
            [68.9, 56.1, 59.7, 60.5, 71.4, 71.5, 60.1, 56.3, 71.0, 58.8, 72.0, 70.6, 66.8, 65.4, 78.3, 79.8, 81.5],
        ["pie15"] =
            [73.4, 69.4, 67.2, 68.5, 77.5, 77.8, 68.7, 60.8, 81.0, 66.1, 81.7, 74.3, 72.4, 70.2, 85.2, 86.1, 88.3],
        ["pie20"] =
            [78.5, 75.6, 77.8, 77.3, 79.5, 80.1, 74.3, 67.5, 86.8, 75.3, 87.2, 78.2, 75.3, 73.6, 89.2, 89.3, 90.2],
        ["coil20"] =
            [84.0, 84.1, 84.6, 83.2, 85.5, 85.2, 84.2, 85.8, 85.8, 83.6, 86.2, 84.3, 83.2, 83.4, 85.8, 87.3, 87.8],
        ["eth80"] =
            [88.3, 87.9, 89.2, 87.9, 88.6, 88.7, 89.7, 86.9, 89.4, 87.4, 89.6, 88.3, 85.8, 85.1, 89.9, 90.3, 91.2],
        ["tdt2"] =
            [75.1, 68.0, 73.6, 77.8, 79.9, 78.6, 77.3, 70.2, 75.5, 69.3, 76.6, 80.2, 76.4, 79.1, 77.8, 84.0, 83.4],
        ["eth80 gaussian=2"] =
            [88.3, 86.9, 88.0, 87.9, 88.6, 88.4, 88.9, 86.6, 88.3, 88.7, 88.9, 83.7, 87.9, 86.7, 89.4, 89.5, 91.0],
        ["eth80 gaussian=8"] =
            [82.6, 84.7, 85.0, 84.1, 84.7, 84.2, 85.9, 84.2, 84.2, 85.9, 85.9, 82.1, 85.3, 84.7, 86.7, 86.9, 88.4],
        ["eth80 gaussian=50"] =
            [65.4, 66.9, 65.5, 68.7, 69.0, 68.1, 70.2, 65.1, 70.5, 66.2, 69.8, 71.1, 71.4, 69.1, 69.9, 72.8, 75.0],
        ["eth80 gaussian=100"] =
            [45.9, 57.9, 55.9, 57.0, 57.9, 58.2, 59.8, 50.3, 60.1, 57.5, 59.4, 62.7, 59.1, 56.8, 59.6, 66.1, 68.1],
        ["coil20 gaussian=2"] =
            [83.5, 83.7, 84.1, 82.7, 85.5, 85.2, 84.2, 85.8, 85.8, 83.2, 86.2, 84.3, 83.0, 83.1, 85.8, 87.1, 87.3],
        ["coil20 gaussian=8"] =
            [83.1, 83.2, 83.5, 82.3, 84.2, 84.3, 83.8, 85.6, 85.4, 82.5, 85.8, 83.9, 82.6, 82.7, 85.5, 86.8, 86.9],
        ["coil20 gaussian=50"] =
            [82.6, 82.5, 83.1, 81.6, 83.6, 83.5, 83.1, 84.7, 84.6, 82.1, 85.2, 83.0, 81.9, 82.3, 84.8, 86.4, 86.5],
        ["coil20 gaussian=100"] =
            [81.2, 81.6, 82.1, 80.2, 81.4, 81.3, 81.2, 82.9, 83.6, 80.5, 84.8, 81.7, 80.8, 81.6, 83.7, 86.2, 86.3],
    };

    public static double? Accuracy(Setting setting, string method) =>
        Accuracies.TryGetValue($"{setting}", out double[]? figures) && Array.IndexOf(Methods, method) is >= 0 and var place
            ? figures[place]
            : null;

    /// <summary>α, β and γ. The paper gives none for ORL and YaleB, which take its usual ones.</summary>
    public static RfddlOptions Options(string protocol, Scheme scheme)
    {
        (double alpha, double beta, double gamma) = (protocol, scheme) switch
        {
            (['p', 'i', 'e', ..], Scheme.Embedding) => (1e2, 1e4, 1e2),
            (['p', 'i', 'e', ..], _) => (1e2, 1e8, 1e8),
            ("eth80", Scheme.Embedding) => (1e2, 1e6, 1e8),
            ("eth80", _) => (1e4, 1e4, 1e4),
            ("tdt2", Scheme.Embedding) => (1e6, 1e2, 1),
            ("tdt2", _) => (1e2, 1e2, 1e8),
            _ => (1e2, 1e4, 1e8),
        };
        return RfddlOptions.AsPrinted with { Alpha = alpha, Beta = beta, Gamma = gamma };
    }
}
