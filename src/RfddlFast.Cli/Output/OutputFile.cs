using System.Text;
using RfddlFast.Cli.Errors;

namespace RfddlFast.Cli.Output;

/// <summary>A file to be written, checked before the work that fills it begins. The name - is standard output.</summary>
internal sealed class OutputFile
{
    private readonly Terminal _terminal;

    // Null for the name -.
    private readonly SavePath? _target;

    public OutputFile(Terminal terminal, string flag, string path, params string?[] inputs)
    {
        _terminal = terminal;
        Name = path;
        _target = path == "-" ? null : Check(flag, path);
        IsStandardOutput = _target is null or { Descriptor: 1 };
        if (IsStandardOutput)
            terminal.ClaimStandardOutput(flag);
        string? overwritten = _target is null or { IsStream: true }
            ? null
            : Array.Find(inputs, input => input is not (null or "" or "-") && Overwrites(path, input));
        if (overwritten is not null)
            throw new UsageException($"{flag} {path} would overwrite the input {overwritten}. Choose another name.");
    }

    public string Name { get; }

    public bool IsStandardOutput { get; }

    /// <summary>As the constructor, and a model's bytes are kept off the terminal.</summary>
    public static OutputFile ForModel(Terminal terminal, string flag, string path, params string?[] inputs)
    {
        var output = new OutputFile(terminal, flag, path, inputs);
        return output.IsStandardOutput && !Console.IsOutputRedirected
            ? throw new UsageException($"{flag} {path} would put a model's bytes on the terminal. Redirect it, or name a file.")
            : output;
    }

    /// <summary>Whether a path is another, or lies somewhere under it.</summary>
    public static bool IsWithin(string path, string other) => (RealPath(path) + Path.DirectorySeparatorChar).StartsWith(
        RealPath(other).TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar,
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>Ctrl-C cancels the writing of a file, or waits for its end, so that no temporary file is left behind.</summary>
    public void Write(Action<Stream, CancellationToken> write)
    {
        if (IsStandardOutput)
            _terminal.WriteBytes(stream => write(stream, CancellationToken.None));
        else if (_target!.IsStream)
            _target.WriteFile(stream => write(stream, CancellationToken.None));
        else
            Interruption.Defer(cancellation => _target.WriteFile(stream => write(stream, cancellation)));
    }

    public void WriteText(string text) => Write((stream, _) => stream.Write(Encoding.UTF8.GetBytes(text)));

    private static SavePath Check(string flag, string path)
    {
        if (path.Length == 0)
            throw new UsageException($"{flag} needs a file's name.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new UsageException($"{flag} {path} is a folder. Name a file in it.");
        try
        {
            var target = new SavePath(path);
            target.CheckFile();
            return target;
        }
        catch (IOException failure)
        {
            throw new UsageException($"{flag}: {failure.Message}");
        }
    }

    /// <summary>Any file in an input folder may be one of its images, unless it is named like our own outputs.</summary>
    private static bool Overwrites(string path, string input)
    {
        if (!Directory.Exists(input))
            return IsWithin(path, input) || IsWithin(path, Path.GetFullPath(input));
        return File.Exists(path) && IsWithin(path, input) && Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".RFDDL" or ".HTML" or ".NPY" => false,
            ".CSV" => Dataset.IsLabelTable(input, RealPath(path)),
            _ => true,
        };
    }

    /// <summary>Standard input may be redirected from a file, so a descriptor is followed too.</summary>
    private static string RealPath(string path)
    {
        var target = new SavePath(path);
        return target.Descriptor is null ? target.RealPath : new FileInfo(target.RealPath).LinkTarget ?? target.RealPath;
    }
}
