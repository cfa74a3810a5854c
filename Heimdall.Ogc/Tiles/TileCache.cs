using Heimdall.Data.Tiles;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Tiles;

/// <summary>All that a tile's bytes depend on.</summary>
/// <param name="Name">Of the layer or group.</param>
/// <param name="Version">Of the layers in it that the caller sees.</param>
/// <param name="MediaType">Its format.</param>
/// <param name="Tile">Its place.</param>
/// <param name="Style">Null for the default.</param>
/// <param name="Time">Null for the default.</param>
internal readonly record struct TileKey(string Name, string Version, string MediaType, Tile Tile, string? Style = null, string? Time = null);

/// <summary>
/// Keeps finished answers in memory, up to a number of bytes. Nothing is ever invalidated: an edit changes the version in
/// the key, and the old tiles leave as the least recently used. Requests for a tile that is being made all wait for that one
/// making, which is given up when the last of them has gone.
/// </summary>
internal sealed class TileCache(long capacity)
{
    // The key, the nodes and the answer's own objects, generously. Without it, empty tiles would be free.
    private const int EntryBytes = 1024;

    private static readonly (string, string)[] Hit = [("Cache-Status", "Heimdall; hit")];
    private static readonly (string, string)[] Miss = [("Cache-Status", "Heimdall; fwd=miss")];
    private static readonly (string, string)[] Collapsed = [("Cache-Status", "Heimdall; fwd=miss; collapsed")];

    private readonly Lock gate = new();
    private readonly Dictionary<TileKey, LinkedListNode<Entry>> kept = [];
    private readonly LinkedList<Entry> byLastUse = new();
    private readonly Dictionary<TileKey, Making> makings = [];
    private long size;

    /// <summary><paramref name="make"/> must give an answer that is at hand. A failure reaches all who wait, and is not kept.</summary>
    public async ValueTask<OwsResponse> GetAsync(TileKey key, Func<CancellationToken, Task<OwsResponse>> make, CancellationToken cancellation)
    {
        Making? making;
        bool isFirst;
        lock (gate)
        {
            if (kept.TryGetValue(key, out var node))
            {
                byLastUse.Remove(node);
                byLastUse.AddLast(node);
                return node.Value.Answer;
            }

            isFirst = !makings.TryGetValue(key, out making);
            making ??= makings[key] = Begin(key, make);
            making.Waiting++;
        }

        try
        {
            return await making.Answer.WaitAsync(cancellation) with { Headers = isFirst ? Miss : Collapsed };
        }
        finally
        {
            await LeaveAsync(key, making);
        }
    }

    private Making Begin(TileKey key, Func<CancellationToken, Task<OwsResponse>> make)
    {
        var abandon = new CancellationTokenSource();
        return new(abandon, Task.Run(async () => Keep(key, await make(abandon.Token) with { Headers = Hit }), CancellationToken.None));
    }

    private async Task LeaveAsync(TileKey key, Making making)
    {
        lock (gate)
        {
            var isLast = --making.Waiting == 0;

            // A failed making goes at once, or a steady stream of requests would keep joining it.
            if ((isLast || making.Answer.IsCompleted) && makings.GetValueOrDefault(key) == making)
            {
                makings.Remove(key);
            }

            if (!isLast || making.Answer.IsCompleted)
            {
                return;
            }
        }

        await making.Abandon.CancelAsync();
    }

    private OwsResponse Keep(TileKey key, OwsResponse answer)
    {
        var bytes = EntryBytes + (2L * (key.Time?.Length ?? 0)) + answer.Body!.Bytes.Length + (Delivery.IsCompressible(answer.ContentType) ? answer.Body.Gzipped.Length : 0);
        lock (gate)
        {
            if (bytes <= capacity && !kept.ContainsKey(key))
            {
                kept[key] = byLastUse.AddLast(new Entry(key, answer, bytes));
                for (size += bytes; size > capacity; byLastUse.RemoveFirst())
                {
                    size -= byLastUse.First!.Value.Bytes;
                    kept.Remove(byLastUse.First.Value.Key);
                }
            }
        }

        return answer;
    }

    private sealed record Entry(TileKey Key, OwsResponse Answer, long Bytes);

    private sealed class Making(CancellationTokenSource abandon, Task<OwsResponse> answer)
    {
        public CancellationTokenSource Abandon => abandon;

        public Task<OwsResponse> Answer => answer;

        public int Waiting { get; set; }
    }
}
