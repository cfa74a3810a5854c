namespace Heimdall.Data.Impact;

internal static class Batches
{
    /// <summary>
    /// Works on the batches with all cores while the caller goes on reading and writing. Results come in order, so sums
    /// are the same in every run, and only a few batches exist at once, so memory does not grow with the input.
    /// </summary>
    public static IEnumerable<TResult> InParallel<TBatch, TResult>(this IEnumerable<TBatch> batches, Func<TBatch, TResult> work, CancellationToken cancellation)
    {
        var underWay = new Queue<Task<TResult>>();
        foreach (var batch in batches)
        {
            cancellation.ThrowIfCancellationRequested();
            underWay.Enqueue(Task.Run(() => work(batch), cancellation));
            while (underWay.Count > 2 * Environment.ProcessorCount || (underWay.Count > 0 && underWay.Peek().IsCompleted))
            {
                yield return underWay.Dequeue().GetAwaiter().GetResult();
            }
        }

        while (underWay.Count > 0)
        {
            yield return underWay.Dequeue().GetAwaiter().GetResult();
        }
    }

    /// <summary>Batches of about equal work: many small geometries, or a few large ones.</summary>
    public static IEnumerable<List<T>> BySize<T>(this IEnumerable<T> items, Func<T, int> bytes)
    {
        const int BatchBytes = 100_000;
        const int LeastItemBytes = 50;
        var (batch, size) = (new List<T>(), 0L);
        foreach (var item in items)
        {
            batch.Add(item);
            if ((size += LeastItemBytes + bytes(item)) >= BatchBytes)
            {
                yield return batch;
                (batch, size) = ([], 0);
            }
        }

        yield return batch;
    }
}
