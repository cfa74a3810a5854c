using Heimdall.Data.Editing;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Npgsql;

namespace Heimdall.Data.Layers;

/// <summary>
/// Changes to layers that show together or not at all. A new layer is first written to a table of its own
/// (<see cref="FeatureTable"/>, <see cref="Rasters.GridTable"/>), then given its name by <see cref="PublishAsync"/>.
/// Disposing without committing undoes everything.
/// </summary>
internal sealed class LayerTransaction(NpgsqlTransaction transaction, Caller caller, ChangeFeed changes, Reprojection reprojection) : IAsyncDisposable
{
    private readonly HashSet<string> subjects = [];

    public NpgsqlConnection Connection { get; } = transaction.Connection!;

    public Caller Caller => caller;

    /// <summary>Holds a name against other writers until the transaction ends, and gives the layer that has it now.</summary>
    public async Task<Layer?> LockAsync(string name, CancellationToken cancellation)
    {
        await Connection.HoldAsync(LockSpace.Layer, RecordLayers.LockName(name), cancellation);
        var layer = (await LayerRows.SelectAsync(Connection, "name = $1", [name], cancellation)).FirstOrDefault();
        return layer is null ? null : layer.For(caller) ?? throw new InputException($"The name '{name}' cannot be used. Choose another.");
    }

    /// <summary>Makes the layer the one with its name, as a new version. A table that this displaces is retired.</summary>
    public async Task<Layer> PublishAsync(Layer layer, CancellationToken cancellation)
    {
        if (layer.IsOfRecords)
        {
            return await (layer.IsOfSensors ? Sensors.Picture.SensorLayers.SaveAsync(this, layer, cancellation) : RecordLayers.SaveAsync(this, layer, cancellation));
        }

        var previous = await LockAsync(layer.Name, cancellation);
        if (previous is null or { IsOfRecords: true })
        {
            RecordLayers.RefuseName(layer.Name);
        }

        if (previous is not null && previous.Table != layer.Table)
        {
            await LayerSuccession.RetireAsync(this, previous, layer, cancellation);
            await RetireAsync(previous, cancellation);
        }

        var bounds = layer.Extent is { } extent ? await reprojection.BoxAsync(extent, layer.Srid, Crs.LonLat, cancellation) : null;
        return await LayerRows.SaveAsync(Connection, layer with { LonLatExtent = bounds }, cancellation);
    }

    public async Task RemoveAsync(string name, CancellationToken cancellation)
    {
        var layer = await LockAsync(name, cancellation) ?? throw new NotFoundException($"There is no layer {Excerpt.Of(name)}.");
        if (layer.IsOfRecords)
        {
            RecordLayers.RefuseName(name);
        }

        await Connection.ExecuteAsync(new Sql("DELETE FROM heimdall.layers WHERE name = $1", name), cancellation);
        await LayerSuccession.RetireAsync(this, layer, null, cancellation);
        await RetireAsync(layer, cancellation);
    }

    /// <summary>Names a subject whose caches this transaction outdates.</summary>
    public void Changes(string subject) => subjects.Add(subject);

    public async Task CommitAsync(CancellationToken cancellation)
    {
        await transaction.CommitAsync(cancellation);
        foreach (var subject in subjects)
        {
            changes.Announce(subject);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await transaction.DisposeAsync();
        await Connection.DisposeAsync();
    }

    private async Task RetireAsync(Layer layer, CancellationToken cancellation)
    {
        if (layer.Table.Schema is LayerSql.Schema or LayerTable.PublishedSchema)
        {
            await Connection.ExecuteAsync(new Sql("INSERT INTO heimdall.retired_tables (table_name) VALUES ($1)", layer.Table.Name), cancellation);
        }
    }
}
