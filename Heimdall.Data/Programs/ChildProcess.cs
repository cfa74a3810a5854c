using System.ComponentModel;
using System.Diagnostics;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Programs;

internal sealed record ProgramResult(int ExitCode, string Output, string Errors);

/// <summary>Runs another program to its end. Arguments go as a list, so no shell ever reads them.</summary>
internal static class ChildProcess
{
    public static async Task<ProgramResult> RunAsync(ProcessStartInfo start, CancellationToken cancellation)
    {
        using var process = Start(start);
        try
        {
            var output = process.StandardOutput.ReadToEndAsync(cancellation);
            var errors = process.StandardError.ReadToEndAsync(cancellation);
            await process.WaitForExitAsync(cancellation);
            return new(process.ExitCode, await output, await errors);
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            throw;
        }
    }

    /// <summary>Starts it with no input, and with its output and errors for the caller to read.</summary>
    public static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            var process = Process.Start(start)!;
            process.StandardInput.Close();
            return process;
        }
        catch (Win32Exception failure)
        {
            throw new SetupException($"The program {start.FileName} could not be run. Is it installed? ({failure.Message})", failure);
        }
    }
}
