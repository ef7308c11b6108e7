using System.Text.Json;

namespace RfddlFast.Cli.Output;

/// <summary>Describes the code that runs on this machine.</summary>
internal static class Platform
{
    public static void Write(Utf8JsonWriter json, BackendInfo backend)
    {
        json.WriteString("simd", Rfddl.Simd);
        json.WriteString("backend", backend.Name);
        json.WriteString("backend_details", backend.Details);
    }

    public static void Write(Terminal terminal, BackendInfo backend)
    {
        terminal.WriteField("SIMD path", Rfddl.Simd);
        terminal.WriteField("Back end", $"{backend.Name} ({backend.Details})");
    }
}
