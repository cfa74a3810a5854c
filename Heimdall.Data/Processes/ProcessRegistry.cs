using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;

namespace Heimdall.Data.Processes;

/// <summary>Every process there is.</summary>
internal sealed class ProcessRegistry(IEnumerable<IProcess> processes)
{
    public IEnumerable<ProcessDescription> Descriptions => processes.Select(process => process.Description);

    public IProcess Get(string id) => processes.FirstOrDefault(process => process.Description.Id == id)
        ?? throw new NotFoundException($"There is no process {Excerpt.Of(id)}. There are: {string.Join(", ", Descriptions.Select(known => known.Id))}.") { Locator = "Identifier" };
}
