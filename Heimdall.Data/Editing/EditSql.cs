using Heimdall.Data.Gml;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Editing;

/// <summary>Writes one statement that both changes features and records the change, so that neither can happen alone.</summary>
internal sealed class EditSql(Layer layer, Caller author)
{
    private const string NoGeometry = "NULL::geometry";
    private const string OldBounds = "SELECT ST_XMin(box), ST_YMin(box), ST_XMax(box), ST_YMax(box) FROM (SELECT ST_Extent(geometry_before) AS box FROM recorded) AS bounds";

    private readonly Sql sql = new();

    public static bool HasHeights(Geometry geometry) => geometry.Coordinates.Any(position => !double.IsNaN(position.Z));

    /// <summary>It gives the new feature's id.</summary>
    public Sql Insert(FeatureValues values, long? id)
    {
        var (fields, geometry) = (Bound(values), values.SetsGeometry ? Bound(values.Geometry) : NoGeometry);
        List<(string Column, string Value)> cells = [("fid", id is null ? "DEFAULT" : sql.Bind(id)), .. Cells(fields, values.SetsGeometry ? geometry : null)];
        return sql.Append($"""
            WITH added AS (INSERT INTO {layer.WholeTableSql()} ({string.Join(", ", cells.Select(cell => cell.Column))}) VALUES ({string.Join(", ", cells.Select(cell => cell.Value))}) RETURNING fid)
            {Record("insert", "NULL::json", After(fields, values), NoGeometry, geometry)} FROM added RETURNING feature
            """);
    }

    /// <summary>It gives the bounds of the geometries that were replaced.</summary>
    public Sql Update(long[] ids, GeometryFamily? part, FeatureValues values)
    {
        var (fields, chosen) = (Bound(values), $"fid = ANY({sql.Bind(ids)})");
        var geometry = values.SetsGeometry ? Replacement(values.Geometry, part) : null;
        var settings = string.Join(", ", Cells(fields, geometry).Select(cell => $"{cell.Column} = {cell.Value}"));
        var record = Record("update", Before(values.Fields.Keys, values.Gml.Keys), After(fields, values), geometry is null ? NoGeometry : "geom", geometry ?? NoGeometry);
        return sql.Append($"""
            WITH recorded AS ({record} FROM {layer.WholeTableSql()} WHERE {chosen} ORDER BY fid RETURNING geometry_before)
            {(settings.Length == 0 ? "" : $", changed AS (UPDATE {layer.WholeTableSql()} SET {settings} WHERE {chosen})")}
            {OldBounds}
            """);
    }

    /// <summary>It gives the bounds of the geometries that went.</summary>
    public Sql Delete(long[] ids)
    {
        var (chosen, table) = (sql.Bind(ids), sql.Bind(layer.Table.Name));
        var record = Record("delete", Before(layer.Fields, Expression.GmlProperty.Names), "NULL::json", layer.Kind == LayerKind.Vector ? "geom" : NoGeometry, NoGeometry);
        return sql.Append($"""
            WITH gone AS (DELETE FROM {layer.WholeTableSql()} WHERE fid = ANY({chosen}) RETURNING *),
            recorded AS ({record} FROM gone ORDER BY fid RETURNING geometry_before),
            unnamed AS (DELETE FROM heimdall.gml_properties WHERE table_name = {table} AND feature = ANY({chosen}))
            {OldBounds}
            """);
    }

    private static IEnumerable<(string Column, string Value)> Cells(List<(Field Field, string Value)> fields, string? geometry) =>
        fields.Select(pair => (pair.Field.ColumnSql(), pair.Value)).Concat(geometry is null ? [] : [("geom", geometry)]);

    private string Record(string action, string before, string after, string oldGeometry, string newGeometry) => $"""
        INSERT INTO heimdall.layer_changes (layer, table_name, author, action, feature, values_before, values_after, geometry_before, geometry_after)
        SELECT {sql.Bind(layer.Name)}, {sql.Bind(layer.Table.Name)}, {sql.Bind(author.Name)}, '{action}', fid, {before}, {after}, {oldGeometry}, {newGeometry}
        """;

    private List<(Field Field, string Value)> Bound(FeatureValues values) => [.. values.Fields.Select(pair => (pair.Key, $"{sql.Bind(pair.Value)}::{pair.Key.Type.TypeSql()}"))];

    private string Bound(Geometry? geometry)
    {
        if (geometry is null)
        {
            return NoGeometry;
        }

        var hasHeights = HasHeights(geometry);
        return hasHeights && geometry.Coordinates.Any(position => double.IsNaN(position.Z))
            ? throw new Domain.Faults.InputException("Some positions of the geometry have a height and others have none. Give all or none.")
            : $"ST_GeomFromWKB({sql.Bind(Wkb.Write(geometry, hasHeights))}, {layer.Srid})";
    }

    private string Replacement(Geometry? geometry, GeometryFamily? part)
    {
        var given = Bound(geometry);
        var whole = part is { } family ? $"heimdall.with_part(geom, {(int)family}, {given})" : given;

        // GDAL sends a whole feature back to change one field. The geometry that it was served is flat, and is no wish to lose the heights.
        return layer.HasHeights ? $"CASE WHEN ST_AsBinary(ST_Multi({(layer with { Part = part }).GeometrySql()})) = ST_AsBinary(ST_Multi({given})) THEN geom ELSE {whole} END" : whole;
    }

    private string Before(IEnumerable<Field> fields, IEnumerable<string> gml) =>
        Json([.. fields.Select(field => (field.Name, field.ColumnSql())), .. gml.Select(name => ($"gml:{name}", GmlProperties.ValueSql(layer, name)))]);

    private string After(List<(Field Field, string Value)> fields, FeatureValues values) =>
        Json([.. fields.Select(pair => (pair.Field.Name, pair.Value)), .. values.Gml.Select(pair => ($"gml:{pair.Key}", $"{sql.Bind(pair.Value?.Text)}::text"))]);

    /// <summary>A function takes only 100 arguments, so the members come as arrays. Those of GML are left out where they have no value.</summary>
    private string Json(List<(string Name, string Value)> members) => $"""
        (SELECT json_object_agg(key, value)
         FROM unnest({sql.Bind(members.Select(member => member.Name).ToArray())}::text[], ARRAY[{string.Join(", ", members.Select(member => $"to_json({member.Value})"))}]::json[]) AS members (key, value)
         WHERE value IS NOT NULL OR key NOT LIKE 'gml:%')
        """;
}
