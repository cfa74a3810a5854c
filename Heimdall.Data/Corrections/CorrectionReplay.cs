using Heimdall.Data.Postgres;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Corrections;

/// <summary>Carries an assessment's corrections into a new run. The transaction must hold the layers' names, so that none is made meanwhile.</summary>
internal sealed class CorrectionReplay(NpgsqlConnection connection, RunBasis basis, ILookup<string, string> featuresByLayer)
{
    public bool IsEmpty => featuresByLayer.Count == 0;

    /// <summary>Every correction is dormant until its feature is found again.</summary>
    public static async Task<CorrectionReplay> BeginAsync(NpgsqlConnection connection, string assessment, RunBasis basis, CancellationToken cancellation)
    {
        var corrected = await connection.ListAsync(
            new Sql("UPDATE heimdall.corrections SET state = 'dormant', computed_now = NULL, shown = NULL WHERE assessment = $1 AND ended IS NULL RETURNING layer, feature", assessment),
            row => (Layer: row.GetString(0), Feature: row.GetString(1)),
            cancellation);
        return new(connection, basis, corrected.Distinct().ToLookup(each => each.Layer, each => each.Feature));
    }

    /// <returns>The newly written layer, ready for corrections and showing those that it has.</returns>
    public async Task<Layer> OntoAsync(Layer layer, CancellationToken cancellation)
    {
        // A corrected footprint would change nothing that was computed from it.
        if (layer.Kind == LayerKind.Raster || Correctable.IsHazardLabel(layer.Label()))
        {
            return layer;
        }

        layer = await CorrectedTable.PrepareAsync(connection, layer, cancellation);
        if (featuresByLayer.Contains(layer.Name))
        {
            var table = new CorrectedTable(connection, layer, basis);
            await table.ShowAsync(await table.ByKeyAsync(featuresByLayer[layer.Name], cancellation), cancellation);
        }

        return layer;
    }
}
