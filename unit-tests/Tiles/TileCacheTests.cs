using Heimdall.Data.Tiles;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Tiles;

namespace Heimdall.UnitTests.Tiles;

internal sealed class TileCacheTests
{
    [Test]
    public async Task The_tiles_unused_for_longest_make_room_and_one_too_large_is_served_but_not_kept()
    {
        var (cache, made) = (new TileCache(35_000), new List<int>());
        foreach (var column in new[] { 1, 2, 3, 1, 4, 1, 3, 2, 9, 9, 2 })
        {
            await cache.GetAsync(
                Key(column),
                _ =>
                {
                    made.Add(column);
                    return Task.FromResult(Png(column == 9 ? 40_000 : 10_000));
                },
                default);
        }

        Assert.That(made, Is.EqualTo(new[] { 1, 2, 3, 4, 2, 9, 9 }));
    }

    [Test]
    public async Task A_making_outlives_the_request_that_began_it_and_is_given_up_with_the_last()
    {
        var (cache, begun) = (new TileCache(1 << 20), new TaskCompletionSource<CancellationToken>());
        using CancellationTokenSource first = new(), second = new();
        Task Ask(CancellationToken cancellation) => cache.GetAsync(
            Key(1),
            async abandoned =>
            {
                begun.SetResult(abandoned);
                await Task.Delay(Timeout.Infinite, abandoned);
                return Png(1);
            },
            cancellation).AsTask();
        var (one, other, making) = (Ask(first.Token), Ask(second.Token), await begun.Task);

        await first.CancelAsync();
        await one.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.That((making.IsCancellationRequested, other.IsCompleted), Is.EqualTo((false, false)));

        await second.CancelAsync();
        await other.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.That(making.IsCancellationRequested);
        Assert.That((await cache.GetAsync(Key(1), _ => Task.FromResult(Png(2)), default)).Length, Is.EqualTo(2));
    }

    [Test]
    public async Task A_failure_is_not_kept()
    {
        var cache = new TileCache(1 << 20);
        await Assert.ThatAsync(() => cache.GetAsync(Key(1), _ => throw new TimeoutException(), default).AsTask(), Throws.TypeOf<TimeoutException>());
        Assert.That((await cache.GetAsync(Key(1), _ => Task.FromResult(Png(2)), default)).Length, Is.EqualTo(2));
    }

    private static TileKey Key(int column) => new("roads", "1", "image/png", new(TileMatrixSet.Mercator, 5, 0, column));

    private static OwsResponse Png(int length) => OwsResponse.Bytes("image/png", new byte[length]);
}
