using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Editing;

/// <summary>Edits and locks on some layers, which no other writer can touch until it ends.</summary>
internal sealed class EditTransaction(LayerTransaction transaction, FeatureStore features)
{
    private readonly Dictionary<string, LayerEdit> byName = [];

    public FeatureLocks Locks { get; } = new(transaction);

    /// <summary>For making or reshaping a layer before it is held.</summary>
    public LayerTransaction Layers => transaction;

    public static bool IsEditable(Layer layer) => layer is { Assessment: null, Table.Schema: LayerSql.Schema, Kind: not LayerKind.Raster } || Scenarios.RecordEdit.Takes(layer);

    /// <summary>A layer's own name, or for a view that of its mixed layer.</summary>
    public static string StoredName(Layer layer) => layer.Part is null ? layer.Name : layer.Name[..layer.Name.LastIndexOf('_')];

    /// <summary>Waits for the layers, all in one call and in one order, so that two transactions never wait for each other.</summary>
    public async Task HoldAsync(IEnumerable<Layer> layers, CancellationToken cancellation)
    {
        var wholes = layers.DistinctBy(layer => layer.Name).GroupBy(StoredName);
        foreach (var views in wholes.OrderBy(views => RecordLayers.LockName(views.Key), StringComparer.Ordinal))
        {
            // The catalogue's picture may be older than an import that has just ended.
            var stored = await transaction.LockAsync(views.Key, cancellation) ?? throw new NotFoundException($"There is no layer {Excerpt.Of(views.Key)}.");
            var edit = IsEditable(stored) || stored.TakesCorrections() ? new LayerEdit(transaction, stored) : throw new InputException(
                $"{stored.Name} is read-only: " + (stored.Assessment is { } assessment ? $"the assessment {assessment} makes it." : "Heimdall serves its rows, but does not keep them."));
            foreach (var view in views)
            {
                byName[view.Name] = edit;
            }
        }
    }

    /// <summary>Of a layer that is held, or of the mixed layer that a held one is a view of.</summary>
    public LayerEdit EditOf(string name) => byName[name];

    /// <summary>A held layer as it stands now.</summary>
    public Layer LayerOf(string name) => byName[name].Layer is var whole && whole.Name == name
        ? whole
        : whole.Parts().FirstOrDefault(part => part.Name == name) ?? throw new NotFoundException($"There is no layer {Excerpt.Of(name)}.");

    public async Task<long[]> MatchAsync(FeatureQuery query, CancellationToken cancellation) =>
        [.. await transaction.Connection.ListAsync(FeatureStore.Select(await features.PrepareAsync(query, cancellation), query.Layer.IdSql()), row => row.GetInt64(0), cancellation)];

    public Task<long> CountAsync(FeatureQuery query, CancellationToken cancellation) => FeatureStore.CountAsync(transaction.Connection, query, cancellation);

    /// <summary>Gives each layer that changed its new version.</summary>
    public async Task PublishAsync(CancellationToken cancellation)
    {
        foreach (var edit in byName.Values.Distinct())
        {
            await edit.PublishAsync(cancellation);
        }
    }
}
