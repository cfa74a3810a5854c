using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Editing;
using Heimdall.Data.Import;
using Heimdall.Data.Import.GeoJson;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Isas;

/// <summary>Writes GOIs to a layer as any other edit would, with history and locks. The layer is made, and gains fields and geometry types, as they need.</summary>
internal sealed class GoiEditor(GeometryAdmission admission)
{
    public const string Standing = "gois";
    public const int MaxAtOnce = 10_000;

    public static async Task DeleteAsync(EditTransaction edits, Layer layer, long id, CancellationToken cancellation)
    {
        await edits.HoldAsync([layer], cancellation);
        await edits.EditOf(layer.Name).DeleteAsync(await ClaimAsync(edits, layer.Name, id, cancellation), null, cancellation);
    }

    /// <summary><paramref name="target"/> names the layer, and describes it in case it is new.</summary>
    /// <returns>The new GOIs' ids.</returns>
    public async Task<List<long>> AddAsync(EditTransaction edits, Layer target, PostedFeatures posted, bool replaces, CancellationToken cancellation)
    {
        if (posted.Features.Count > MaxAtOnce)
        {
            throw new InputException($"One request can hold {MaxAtOnce:N0} GOIs. Send them in parts, or import them as a layer.");
        }

        var gois = posted.Features.Select((goi, i) => (Shape: Shape(goi.Location, $"GOI {i + 1}"), Attributes: goi.Settled())).ToList();
        var edit = await HoldAsync(edits, target, [.. gois.Select(goi => goi.Shape)], [.. gois.Select(goi => goi.Attributes)], cancellation);
        if (replaces)
        {
            await edit.DeleteAsync(await ClaimAsync(edits, target.Name, null, cancellation), null, cancellation);
        }

        var (ids, now, srid) = (new List<long>(), DateTime.UtcNow, SridOf(posted.Crs));
        foreach (var (shape, attributes) in gois)
        {
            try
            {
                var values = await ValuesAsync(edit.Layer, shape, srid, attributes, cancellation);
                GoiFields.AddDefaults(edit.Layer, values, now);
                ids.Add(await edit.InsertAsync(values, null, cancellation));
            }
            catch (InputException mistake)
            {
                throw new InputException($"GOI {ids.Count + 1}: {mistake.Message}", mistake);
            }
        }

        return ids;
    }

    public async Task UpdateAsync(EditTransaction edits, Layer layer, long id, PostedFeature changes, CancellationToken cancellation)
    {
        var (shape, attributes) = (changes.Location is null ? null : Shape(changes.Location, "The GOI"), changes.Settled(keepsNulls: true));
        var edit = await HoldAsync(edits, layer, shape is null ? [] : [shape], [attributes], cancellation);
        await edit.UpdateAsync(await ClaimAsync(edits, layer.Name, id, cancellation), null, await ValuesAsync(edit.Layer, shape, Crs.LonLat, attributes, cancellation), cancellation);
    }

    private static Geometry Shape(JsonNode? location, string subject) => new GeoJsonGeometry().Read(JsonSerializer.SerializeToElement(location)) is { IsEmpty: false } shape
        ? shape
        : throw new InputException($"{subject} has no location, so no hazard could be found to reach it.");

    private static int SridOf(JsonNode? crs) => crs is null ? Crs.LonLat : CrsName.Parse($"{(crs is JsonObject named && named["properties"] is JsonObject properties ? properties["name"] : crs)}").Srid;

    /// <summary>The feature with that id, or else all, provided that nobody has locked them.</summary>
    private static async Task<long[]> ClaimAsync(EditTransaction edits, string name, long? id, CancellationToken cancellation)
    {
        var layer = edits.LayerOf(name);
        var found = await edits.MatchAsync(new FeatureQuery(layer) { Filter = id is { } one ? new Filter.Ids([one]) : null }, cancellation);
        await edits.Locks.GuardAsync(null, layer, found, cancellation);
        return found.Length > 0 || id is null ? found : throw new NotFoundException($"{name} has no GOI {id}.");
    }

    private static async Task<LayerEdit> HoldAsync(EditTransaction edits, Layer target, List<Geometry> shapes, List<JsonObject> attributes, CancellationToken cancellation)
    {
        var (transaction, connection) = (edits.Layers, edits.Layers.Connection);
        var stored = await transaction.LockAsync(target.Name, cancellation);
        var layer = stored ?? await transaction.PublishAsync(
            await FeatureTable.WriteAsync(connection, target with { Fields = GoiFields.Basic, Srid = Crs.LonLat }, [], Lifetime.Lasting, cancellation), cancellation);
        if (layer.Kind != LayerKind.Vector)
        {
            throw new InputException($"The layer {layer.Name} does not hold features, so it cannot hold GOIs.");
        }

        if (EditTransaction.IsEditable(layer))
        {
            if (GoiFields.Wanted(layer, attributes) is { Count: > 0 } wanted)
            {
                var none = await FeatureTable.CreateAsync(connection, layer with { Fields = wanted, FeatureCount = 0 }, Lifetime.Scratch, cancellation);
                layer = await transaction.PublishAsync(await LayerAppend.JoinAsync(transaction, layer, none, [], cancellation), cancellation);
            }

            if (GeometryTypes.Common([layer.GeometryType, .. shapes.Select(GeometryAdmission.TypeOf)]) is var type && type != layer.GeometryType)
            {
                await transaction.PublishAsync(layer with { GeometryType = type }, cancellation);
            }
        }

        await edits.HoldAsync([layer], cancellation);
        return edits.EditOf(layer.Name);
    }

    private async Task<FeatureValues> ValuesAsync(Layer layer, Geometry? shape, int srid, JsonObject attributes, CancellationToken cancellation)
    {
        var values = GoiFields.Read(layer, attributes);
        (values.SetsGeometry, values.Geometry) = (shape is not null, shape is null ? null : await admission.AdmitAsync(layer, shape, srid, cancellation));
        return values;
    }
}
