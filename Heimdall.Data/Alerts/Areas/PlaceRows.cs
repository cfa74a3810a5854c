using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;
using Npgsql;

namespace Heimdall.Data.Alerts.Areas;

internal sealed record PlaceRow(long Id, IReadOnlyDictionary<Field, string> Values)
{
    public string this[Field? field] => field is null ? "" : Values[field];
}

/// <summary>Layers' features by their words and by their place. The layers are ones that the caller has been given.</summary>
internal sealed class PlaceRows(NpgsqlConnection connection, CancellationToken cancellation)
{
    private const int MaxSieved = 20, Sample = 2000, MaxCandidates = 10;

    /// <summary>Whether it is of the agency's own places. Results and parts repeat those, and would make every name ambiguous.</summary>
    public static bool IsOwn(Layer layer) => layer is { Kind: LayerKind.Vector, Assessment: null, Part: null, IsOfRecords: false };

    /// <summary>A long straight edge is a curve in longitude and latitude, so it is cut up first.</summary>
    public static string LonLatSql(string geometry, int srid) =>
        srid == Crs.LonLat ? geometry : $"ST_Transform(ST_Segmentize({geometry}, greatest((ST_Perimeter({geometry}) + ST_Length({geometry})) / 500, 1e-6)), {Crs.LonLat})";

    public static string Listed(IEnumerable<string> candidates) => candidates.Distinct().ToList() is var all && all.Count > MaxCandidates
        ? $"{string.Join("; ", all.Take(MaxCandidates))}; and {all.Count - MaxCandidates:N0} more"
        : string.Join("; ", all);

    /// <summary>At least the rows that hold one of the texts, whatever the accents; with no texts, all. <paramref name="id"/> is one more to give.</summary>
    public Task<List<PlaceRow>> SiftAsync(Layer layer, IReadOnlyList<Field> fields, IReadOnlyList<string> texts, long? id = null)
    {
        // The database's idea of letter case depends on its locale, so any letter beyond ASCII passes here for any other.
        static string Pattern(string text) => string.Concat(PlaceWords.Folded(text).Split(' ').MaxBy(word => word.Count(char.IsLetter) + word.Length)!.Take(12).Select(
            c => char.IsAsciiDigit(c) ? $"{c}" : $@"[{(char.IsAscii(c) ? $"{c}{char.ToUpperInvariant(c)}" : "")}\u0080-\uffff][\u0300-\u036f]*"));
        var sql = new Sql();
        return SelectAsync(layer, fields, sql, texts.Count is 0 or > MaxSieved ? "TRUE"
            : $"concat_ws(' ', ''{Columns(fields)}) ~ {sql.Bind(string.Join('|', texts.Select(Pattern)))} OR {layer.IdSql()} = {sql.Bind(id)}::bigint");
    }

    /// <summary>The areas that share ground with the shape.</summary>
    public Task<List<PlaceRow>> TouchingAsync(Layer layer, IReadOnlyList<Field> fields, Geometry shape)
    {
        var sql = new Sql();
        var (own, other) = (LonLatSql(layer.GeometrySql(), layer.Srid), $"ST_GeomFromWKB({sql.Bind(Wkb.Write(shape))}, {Crs.LonLat})");
        return SelectAsync(layer, fields, sql, $"ST_Dimension({layer.GeometrySql()}) = 2 AND CASE WHEN {own} && {other} THEN ST_Intersects({other}, ST_MakeValid({own})) END");
    }

    /// <summary>Those whose values mostly differ. The others, such as the code of a municipality's county, say nothing of which feature is meant.</summary>
    public async Task<List<Field>> TellingAsync(Layer layer, IReadOnlyList<Field> fields)
    {
        var rows = await SelectAsync(layer, fields, new(), "TRUE", $" LIMIT {Sample}");
        return [.. fields.Select(field => (Field: field, Count: rows.Select(row => row[field]).Where(value => value != "").Distinct().Count()))
            .Where(each => each.Count * 2 > rows.Count).OrderByDescending(each => each.Count).Select(each => each.Field)];
    }

    /// <summary>In longitude and latitude.</summary>
    public async Task<Geometry> ShapeAsync(Layer layer, IEnumerable<long> ids, string called) => Polygons.Collected(await connection.ListAsync(
        new Sql($"SELECT ST_AsBinary({LonLatSql(layer.GeometrySql(), layer.Srid)}) FROM {layer.TableSql()} WHERE {layer.IdSql()} = ANY($1) AND {layer.GeometryColumnSql()} IS NOT NULL", ids.ToArray()),
        row => Wkb.Read(row.GetFieldValue<byte[]>(0)),
        cancellation)) is { IsEmpty: false } shape ? shape : throw new InputException($"{Excerpt.Of(called)} is in the layer {layer.Name}, but has no geometry there.");

    private static string Columns(IEnumerable<Field> fields) => string.Concat(fields.Select(field => $", {field.ColumnSql()}::text"));

    private Task<List<PlaceRow>> SelectAsync(Layer layer, IReadOnlyList<Field> fields, Sql sql, string condition, string limit = "") => connection.ListAsync(
        sql.Append($"SELECT {layer.IdSql()}{Columns(fields)} FROM {layer.TableSql()} WHERE {layer.MembershipSql()} AND ({condition}) ORDER BY 1{limit}"),
        row => new PlaceRow(row.GetInt64(0), fields.Index().ToDictionary(each => each.Item, each => row.Optional<string>(each.Index + 1)?.Trim() ?? "")),
        cancellation);
}
