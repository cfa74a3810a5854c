using Heimdall.Data.Layers;
using Heimdall.Domain.Access;

namespace Heimdall.Data.Editing;

/// <summary>The way in to editing and locking features.</summary>
internal sealed class LayerEditor(LayerStore layers, FeatureStore features) : IDisposable
{
    // Each transaction holds a connection while it waits for its layers, and the one that has them needs a second. A crowd must not take them all.
    private const int MaxTransactions = 24;

    private readonly SemaphoreSlim turns = new(MaxTransactions);

    /// <summary>All that <paramref name="work"/> does is committed, or none of it if it throws.</summary>
    public async Task<T> RunAsync<T>(Caller caller, Func<EditTransaction, Task<T>> work, CancellationToken cancellation)
    {
        await turns.WaitAsync(cancellation);
        try
        {
            await using var transaction = await layers.BeginAsync(caller, cancellation);
            var edits = new EditTransaction(transaction, features);
            var result = await work(edits);
            await edits.PublishAsync(cancellation);

            // Once it is sent, the commit may happen whether or not anyone waits, and the catalogue must hear of it.
            await transaction.CommitAsync(CancellationToken.None);
            return result;
        }
        finally
        {
            turns.Release();
        }
    }

    public void Dispose() => turns.Dispose();
}
