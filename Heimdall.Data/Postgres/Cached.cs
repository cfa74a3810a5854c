namespace Heimdall.Data.Postgres;

/// <summary>A value loaded from the database, kept until its subject changes. Callers at the same moment share one load.</summary>
internal sealed class Cached<T>(ChangeFeed changes, string subject, Func<Task<T>> load)
{
    private readonly Lock gate = new();
    private long generation = -1;
    private Task<T>? value;

    public Task<T> GetAsync(CancellationToken cancellation)
    {
        lock (gate)
        {
            var current = changes.Generation(subject);
            if (value is null || value.IsFaulted || generation != current)
            {
                (generation, value) = (current, Task.Run(load, CancellationToken.None));
            }

            return value.WaitAsync(cancellation);
        }
    }
}
