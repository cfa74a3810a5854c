using Heimdall.Domain.Access;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Processes;

namespace Heimdall.Data.Processes;

/// <summary>One run of a process. Its inputs fit the description, and those given by reference have been fetched.</summary>
internal sealed record ProcessRun(IReadOnlyList<ProcessValue> Inputs, Caller Caller, string Address, IProgressLog Progress);

/// <summary>Work that is written once and served by every protocol. A run may be cut short and repeated, so it must store all or nothing.</summary>
internal interface IProcess
{
    ProcessDescription Description { get; }

    /// <summary>Refuses what is plainly wrong without reading any data, and so before a job is made of it.</summary>
    void Check(IReadOnlyList<ProcessValue> inputs);

    Task<IReadOnlyList<ProcessValue>> RunAsync(ProcessRun run, CancellationToken cancellation);
}
