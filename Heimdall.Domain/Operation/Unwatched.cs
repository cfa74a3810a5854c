namespace Heimdall.Domain.Operation;

/// <summary>For work whose progress nobody looks at.</summary>
internal sealed class Unwatched : IProgressLog
{
    public void Report(string stage, long done = 0, long? total = null)
    {
    }
}
