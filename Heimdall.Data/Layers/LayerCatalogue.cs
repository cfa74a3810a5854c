using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Layers;

/// <summary>The published layers. There is no way to list or find one without saying for whom.</summary>
internal sealed class LayerCatalogue(Database database, ChangeFeed changes)
{
    public const string Subject = "layers";

    private readonly Cached<Listing> listing = new(changes, Subject, async () =>
    {
        await using var connection = await database.ConnectAsync(CancellationToken.None);
        return await ListAsync(connection, CancellationToken.None);
    });

    /// <summary>As one transaction sees them, for work that must know exactly which versions it read.</summary>
    public static async Task<LayerSet> ReadAsync(NpgsqlConnection connection, Caller caller, CancellationToken cancellation) =>
        (await ListAsync(connection, cancellation)).For(caller);

    public async Task<LayerSet> ForAsync(Caller caller, CancellationToken cancellation) => (await listing.GetAsync(cancellation)).For(caller);

    private static async Task<Listing> ListAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var stored = await LayerRows.SelectAsync(connection, "TRUE", [], cancellation);
        var byName = stored.ToDictionary(layer => layer.Name);
        foreach (var part in stored.SelectMany(layer => layer.Parts()))
        {
            byName.TryAdd(part.Name, part);
        }

        return new([.. byName.Values.OrderBy(layer => layer.Name, StringComparer.Ordinal)], byName);
    }

    private sealed record Listing(List<Layer> Ordered, Dictionary<string, Layer> ByName)
    {
        public LayerSet For(Caller caller) => new(Ordered, ByName, caller);
    }
}
