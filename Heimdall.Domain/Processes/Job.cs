namespace Heimdall.Domain.Processes;

internal enum JobStatus
{
    Accepted,
    Running,
    Successful,
    Failed,
    Dismissed,
}

/// <summary>What is to be run.</summary>
/// <param name="Process">The process's identifier.</param>
/// <param name="Inputs">Its inputs, in the order given.</param>
/// <param name="Address">What the links among its outputs start with, without a closing slash.</param>
/// <param name="Form">The protocol's own note of how the answer was asked for. It is kept with the job.</param>
internal sealed record JobRequest(string Process, IReadOnlyList<ProcessValue> Inputs, string Address, string? Form = null);

/// <summary>One run of a process, as it stands.</summary>
internal sealed record Job(Guid Id, string Process, string Owner, JobStatus Status, DateTime Created)
{
    public DateTime? Started { get; init; }

    public DateTime? Finished { get; init; }

    /// <summary>What it is doing, or why it failed. It is safe to show.</summary>
    public string? Message { get; init; }

    /// <summary>How far the stage in <see cref="Message"/> has come, if that is known; 100 after success.</summary>
    public int? Percent { get; init; }

    /// <summary>Whether it failed by its inputs, and not by a fault of the server.</summary>
    public bool IsMistake { get; init; }

    public string? Form { get; init; }

    public bool IsOver => Status is not (JobStatus.Accepted or JobStatus.Running);
}
