using System.Text.Json;
using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Rasters;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;

namespace Heimdall.Data.Sensors.Picture;

/// <summary>The areas of one aggregate, and which of them a place is in. Touching counts, and a place may be in several.</summary>
internal sealed class AggregateAreas(Database database, LayerCatalogue catalogue, FeatureStore features, AssessmentStore assessments, Reprojection reprojection)
{
    public const int MaxAreas = 10_000, MaxFootprints = 200_000;

    private readonly STRtree<(int Area, IPreparedGeometry Shape)> shapes = new();
    private readonly List<(Layer Layer, double Least)> grids = [];

    /// <summary>The id is that of the feature in its layer.</summary>
    public List<(long? Id, string Name)> All { get; } = [];

    public async Task LoadAsync(AggregateQuestion question, Caller caller, CancellationToken cancellation)
    {
        var layers = await catalogue.ForAsync(caller, cancellation);
        if (question.Geometry is { } given)
        {
            await using var connection = await database.ConnectAsync(cancellation);
            All.Add((null, "geometry"));
            Add(0, await connection.ScalarAsync<byte[]>(new Sql($"SELECT {Around("ST_GeomFromWKB($1, 4326)", question.Buffer)}", Wkb.Write(given)), cancellation), "geometry");
        }
        else if (question.Assessment is { } name)
        {
            var job = JsonSerializer.Deserialize<ImpactJob>((await assessments.GetAsync(name, caller, cancellation)).Job, ImpactJson.Options)!;
            All.Add((null, name));
            foreach (var layer in job.Hazard.Select((_, i) => layers.Find(HazardLoader.LayerName(name, i))).OfType<Layer>().Where(layer => layer.Assessment == name).DefaultIfEmpty())
            {
                grids.AddRange(layer is { Kind: LayerKind.Raster } ? [(layer, LeastAffected(layer, job, question))] : []);
                await (layer is { Kind: LayerKind.Raster } ? Task.CompletedTask : ReadAsync(layer ?? throw new NotFoundException($"{name} has no hazard that you may see."), question, isOneArea: true, cancellation));
            }
        }
        else
        {
            var layer = layers.Get(question.Areas!.StartsWith("heimdall:", StringComparison.Ordinal) ? question.Areas["heimdall:".Length..] : question.Areas);
            await ReadAsync(layer.Kind == LayerKind.Vector ? layer : throw new InputException($"{layer.Name} has no areas. A grid can be the area as an assessment's hazard."), question, isOneArea: false, cancellation);
            _ = All.Count > 0 ? 0 : throw new InputException(question.Where is null ? $"{layer.Name} has no features." : $"No feature of {layer.Name} passes the filter {Excerpt.Of(question.Where)}.");
        }
    }

    /// <summary>For each place, the numbers of its areas in <see cref="All"/>. On a grid, a line or an area is judged at a point inside it.</summary>
    public async Task<int[][]> LocateAsync(IReadOnlyList<Geometry> places, CancellationToken cancellation)
    {
        int[][] found = [.. places.Select(place => shapes.Query(place.EnvelopeInternal).Where(each => each.Shape.Intersects(place)).Select(each => each.Area).Distinct().ToArray())];
        foreach (var (layer, least) in grids)
        {
            var cells = new GridCells(database, layer, level: 0);
            var moved = await reprojection.PositionsAsync([.. places.Select(place => place.InteriorPoint).SelectMany(point => new[] { point.X, point.Y })], Crs.LonLat, layer.Srid, cancellation);
            for (var i = 0; i < found.Length; i++)
            {
                found[i] = await cells.AtAsync(moved[2 * i], moved[(2 * i) + 1], cancellation) >= least ? [0] : found[i];
            }
        }

        return found;
    }

    /// <summary>An assessment keeps its grid whole, so which cells it counted must follow from its job.</summary>
    private static double LeastAffected(Layer grid, ImpactJob job, AggregateQuestion question) =>
        question.Buffer > 0 ? throw new InputException($"The hazard of {job.Name} is a grid, which takes no buffer.")
        : job.MaxEta is not null || job.Hazard.DistinctBy(source => (source.MinIntensity, source.IntensityScale)).Count() > 1
            ? throw new InputException($"The hazard of {job.Name} is a grid cut by --max-eta, or has several least intensities, and cannot be an area. Give a layer of areas.")
        : GridTable.IsLeastWorst(grid) ? double.NegativeInfinity
        : job.Hazard[0].MinIntensity is { } least ? grid.Grid!.AsStored(Math.Round(least / (job.Hazard[0].IntensityScale ?? 1), 12))
        : double.Epsilon;

    private static string Around(string shape, double metres) => metres > 0 ? FormattableString.Invariant($"ST_AsBinary(ST_Buffer({GroundSql.Geography(shape)}, {metres:F3}))") : $"ST_AsBinary({shape})";

    private async Task ReadAsync(Layer layer, AggregateQuestion question, bool isOneArea, CancellationToken cancellation)
    {
        var most = isOneArea ? MaxFootprints : MaxAreas;
        var query = await features.PrepareAsync(new(layer) { Filter = question.Where is null ? null : Cql.Parse(question.Where), Limit = most + 1 }, cancellation);
        var name = question.NameField is { } named ? layer.GetField(named) : layer.FindField("name") ?? layer.FindField(layer.IdField ?? "");

        // A long edge that is straight in the layer's CRS is not so in longitude and latitude.
        var shape = layer.Srid == Crs.LonLat ? layer.GeometrySql() : $"ST_Transform(ST_Segmentize({layer.GeometrySql()}, greatest(ST_Perimeter({layer.GeometrySql()}), ST_Length({layer.GeometrySql()}), 1e-6) / 64), 4326)";
        await using var connection = await database.ConnectAsync(cancellation);
        var rows = await connection.ListAsync(
            FeatureStore.Select(query, $"{layer.IdSql()}::bigint AS \"area id\", {name?.ColumnSql() ?? "NULL"}::text AS \"area name\", {Around(shape, question.Buffer)}"),
            row => (Id: row.GetInt64(0), Name: row.Optional<string>(1), Wkb: row.Optional<byte[]>(2)),
            cancellation);
        foreach (var row in rows.Count <= most ? rows : throw new InputException($"{layer.Name} has over {most:N0} areas. Choose some with where."))
        {
            All.AddRange(isOneArea ? [] : [(row.Id, row.Name ?? $"{row.Id}")]);
            Add(All.Count - 1, row.Wkb, $"The feature {row.Id} of {layer.Name}");
        }
    }

    private void Add(int area, byte[]? wkb, string subject)
    {
        if (wkb is not null && Wkb.Read(wkb) is { IsEmpty: false } whole)
        {
            foreach (var part in whole.Dimension == Dimension.Surface ? NetTopologySuite.Geometries.Utilities.PolygonExtracter.GetPolygons(whole) : throw new InputException($"{subject} is not an area. Give a buffer, in metres."))
            {
                shapes.Insert(part.EnvelopeInternal, (area, PreparedGeometryFactory.Prepare(part)));
            }
        }
    }
}
