namespace Heimdall.ConformanceTests.AlertChannels;

/// <summary>What a receiver has been given, in order.</summary>
internal sealed class Inbox<T>
{
    private readonly List<T> items = [];
    private TaskCompletionSource next = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Add(T item)
    {
        lock (items)
        {
            items.Add(item);
            next.SetResult();
            next = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    public List<T> Where(Predicate<T> test)
    {
        lock (items)
        {
            return items.FindAll(test);
        }
    }

    public async Task<T> AwaitAsync(Predicate<T> test)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (true)
        {
            var more = Volatile.Read(ref next).Task;
            if (Where(test) is [var first, ..])
            {
                return first;
            }

            await more.WaitAsync(deadline.Token);
        }
    }
}
