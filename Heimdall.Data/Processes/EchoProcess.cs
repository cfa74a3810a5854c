using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;

namespace Heimdall.Data.Processes;

/// <summary>Gives back what it is given, so that a client can be tried without touching any data.</summary>
internal sealed class EchoProcess : IProcess
{
    private const int MaxPauseSeconds = 60;
    private const int StepsPerSecond = 10;

    private static readonly Parameter Pause = new("pause", $"Seconds to wait first, at most {MaxPauseSeconds}", ParameterKind.Number);

    private static readonly Parameter[] Echoed =
    [
        new("literal", "Any text"),
        new("complex", "Any document", ParameterKind.Data) { MediaTypes = ["text/xml", "application/xml", ProcessValue.Json, "text/plain", "application/octet-stream"] },
        new("box", "A bounding box", ParameterKind.Box),
    ];

    public ProcessDescription Description { get; } = new("echo", "Echo", "Gives each input back as the output of the same name. It is for trying a client.", [.. Echoed, Pause], Echoed);

    public void Check(IReadOnlyList<ProcessValue> inputs)
    {
        if (inputs.Any(value => value.Id == Pause.Id && value.Number is < 0 or > MaxPauseSeconds))
        {
            throw Pause.Mistake($"must be from 0 to {MaxPauseSeconds}");
        }

        if (inputs.All(value => value.Id == Pause.Id))
        {
            throw new InputException("There is nothing to echo. Give literal, complex or box.");
        }
    }

    public async Task<IReadOnlyList<ProcessValue>> RunAsync(ProcessRun run, CancellationToken cancellation)
    {
        var steps = (int)Math.Ceiling(StepsPerSecond * (run.Inputs.FirstOrDefault(value => value.Id == Pause.Id)?.Number ?? 0));
        for (var step = 0; step < steps; step++)
        {
            run.Progress.Report("Pausing", step, steps);
            await Task.Delay(1000 / StepsPerSecond, cancellation);
        }

        return [.. run.Inputs.Where(value => value.Id != Pause.Id)];
    }
}
