using System.Runtime.InteropServices;

namespace RfddlFast.Cli.Output;

/// <summary>
/// Ctrl-C normally ends the process at once. While a file is being written it cancels instead, so that nothing partial is left.
/// </summary>
internal static class Interruption
{
    public static void Defer(Action<CancellationToken> write)
    {
        using var interruption = new CancellationTokenSource();
        using (PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel))
        using (PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel))
            write(interruption.Token);

        interruption.Token.ThrowIfCancellationRequested();

        void Cancel(PosixSignalContext signal)
        {
            signal.Cancel = true;
            interruption.Cancel();
        }
    }
}
