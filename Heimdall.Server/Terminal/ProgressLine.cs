using System.Diagnostics;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Operation;

namespace Heimdall.Server.Terminal;

/// <summary>Progress on standard error: one line that is rewritten on a terminal, and otherwise a line for each stage and every few seconds.</summary>
internal sealed class ProgressLine : IProgressLog, IDisposable
{
    private readonly Lock gate = new();
    private readonly bool isTerminal = !Console.IsErrorRedirected;
    private readonly Stopwatch sinceShown = new();
    private string? shownStage;

    public void Report(string stage, long done = 0, long? total = null)
    {
        lock (gate)
        {
            if (stage == shownStage && sinceShown.ElapsedMilliseconds < (isTerminal ? 100 : 5000))
            {
                return;
            }

            shownStage = stage;
            sinceShown.Restart();
            var line = Excerpt.Printable(stage) + (done == 0 ? "…" : total > 0 ? $"… {done:N0} of {total:N0} ({100 * done / total} %)" : $"… {done:N0}");
            Console.Error.Write(isTerminal ? $"\r\e[K\e[?7l{line}\e[?7h" : line + "\n");
        }
    }

    public void Dispose()
    {
        if (isTerminal && shownStage is not null)
        {
            Console.Error.Write("\r\e[K");
        }
    }
}
