using Heimdall.Data.Corrections;
using Heimdall.Data.Gml;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Editing;

/// <summary>
/// One transaction's changes to one layer. Its description follows from the changes alone, never from reading all the rows.
/// A type is never narrowed, since an editor who deletes the last point of a mix may be about to draw another.
/// </summary>
internal sealed class LayerEdit(LayerTransaction transaction, Layer stored)
{
    private readonly FeatureIds ids = new(transaction.Connection, stored);
    private readonly HashSet<GeometryType> types = [];

    // A layer that has never held a geometry takes the type of its first.
    private readonly bool isUntyped = stored is { GeometryType: GeometryType.Any, Families.Count: 0 };

    // An edit of an assessment's result is a correction.
    private readonly LayerCorrection? correction = stored.Assessment is null ? null : new(transaction, stored);
    private readonly RecordEdit? records = RecordEdit.Takes(stored) ? new(transaction, stored) : null;
    private Box vacated = Box.Empty;
    private bool isChanged;

    /// <summary>Until it is published, its extent may be wider than its features.</summary>
    public Layer Layer { get; private set; } = stored;

    private NpgsqlConnection Connection => transaction.Connection;

    /// <summary>Whether a new feature can have that id; if so, no other will get it.</summary>
    public Task<bool> ClaimAsync(long id, CancellationToken cancellation) => records is null ? ids.ClaimAsync(id, cancellation) : Task.FromResult(false);

    /// <summary>An id must have been claimed. With none, the feature gets the next.</summary>
    public async Task<long> InsertAsync(FeatureValues values, long? id, CancellationToken cancellation)
    {
        RefuseOnResult("no feature can be added");
        await (records?.CompleteAsync(values, cancellation) ?? Task.CompletedTask);
        var given = await Connection.ScalarAsync<long>(new EditSql(Layer, transaction.Caller).Insert(values, id), cancellation);
        await GmlProperties.SetAsync(Connection, Layer, [given], values.Gml, cancellation);
        await (records?.CheckAsync([given], cancellation) ?? Task.CompletedTask);
        ids.Touched([given]);
        Note(values, added: 1);
        return given;
    }

    /// <summary>With a part, a new geometry takes the place of only that part of a collection.</summary>
    public async Task UpdateAsync(long[] features, GeometryFamily? part, FeatureValues values, CancellationToken cancellation)
    {
        if (features.Length > 0 && correction is not null)
        {
            await correction.UpdateAsync(features, part, values, cancellation);
            isChanged = true;
        }
        else if (features.Length > 0)
        {
            await (records?.ReviseAsync(values, cancellation) ?? Task.CompletedTask);
            await VacateAsync(new EditSql(Layer, transaction.Caller).Update(features, part, values), cancellation);
            await (records?.CheckAsync(features, cancellation) ?? Task.CompletedTask);
            await GmlProperties.SetAsync(Connection, Layer, features, values.Gml, cancellation);
            ids.Touched(values.Fields.Keys.Any(field => field.Name == Layer.IdField) ? features : []);
            Note(values, added: 0);
        }
    }

    /// <summary>With a part, a collection that has others loses only that one.</summary>
    public async Task DeleteAsync(long[] features, GeometryFamily? part, CancellationToken cancellation)
    {
        RefuseOnResult("no feature can be deleted");
        if (part is { } family)
        {
            var survivors = await Connection.ListAsync(
                new Sql($"SELECT fid FROM {Layer.TableSql()} WHERE fid = ANY($1) AND heimdall.with_part(geom, {(int)family}, NULL) IS NOT NULL", features), row => row.GetInt64(0), cancellation);
            await UpdateAsync([.. survivors], part, new FeatureValues { SetsGeometry = true }, cancellation);
            features = [.. features.Except(survivors)];
        }

        if (features.Length > 0)
        {
            await (records?.ReleaseAsync(features, cancellation) ?? Task.CompletedTask);
            await VacateAsync(new EditSql(Layer, transaction.Caller).Delete(features), cancellation);
            Note(new FeatureValues(), added: -features.Length);
        }
    }

    public async Task PublishAsync(CancellationToken cancellation)
    {
        if (isChanged && records is not null)
        {
            await records.PublishAsync(cancellation);
        }
        else if (isChanged)
        {
            await ids.CheckIdFieldAsync(cancellation);

            var extent = await LayerExtent.ShrunkAsync(Connection, Layer, vacated, cancellation);
            await transaction.PublishAsync(Layer with { Extent = extent, GeometryType = isUntyped ? GeometryTypes.Common(types) : Layer.GeometryType }, cancellation);
        }
    }

    private static IEnumerable<GeometryFamily> FamiliesOf(NetTopologySuite.Geometries.Geometry geometry) =>
        geometry is NetTopologySuite.Geometries.GeometryCollection parts ? parts.Geometries.SelectMany(FamiliesOf) : geometry.IsEmpty ? [] : [(GeometryFamily)geometry.Dimension];

    private void RefuseOnResult(string what)
    {
        if (correction is not null)
        {
            throw LayerCorrection.Refusal(Layer, what);
        }
    }

    private async Task VacateAsync(Sql change, CancellationToken cancellation)
    {
        var boxes = await Connection.ListAsync(change, row => row.IsDBNull(0) ? Box.Empty : new Box(row.GetDouble(0), row.GetDouble(1), row.GetDouble(2), row.GetDouble(3)), cancellation);
        vacated = vacated.Including(boxes[0]);
    }

    private void Note(FeatureValues values, int added)
    {
        isChanged = true;
        Layer = Layer with { FeatureCount = Layer.FeatureCount + added };
        if (values.Geometry is { } geometry)
        {
            types.Add(GeometryAdmission.TypeOf(geometry));
            Layer = Layer with
            {
                Extent = (Layer.Extent ?? Box.Empty).Including(Box.Of(geometry.EnvelopeInternal)),
                Families = [.. Layer.Families.Union(FamiliesOf(geometry)).Order()],
                HasHeights = Layer.HasHeights || EditSql.HasHeights(geometry),
            };
        }
    }
}
