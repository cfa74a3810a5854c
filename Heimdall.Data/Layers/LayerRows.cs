using System.Text.Json;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Rasters;
using Npgsql;

namespace Heimdall.Data.Layers;

/// <summary>A layer's row in <c>heimdall.layers</c>. The JSON in it is a stored format, and so has types of its own.</summary>
internal static class LayerRows
{
    private const string Columns = """
        name, kind, title, abstract, fields, geometry_type, families, has_heights, srid, extent, lonlat_extent, feature_count, grid,
        id_field, time_field, styles, assessment, is_public, group_sets, table_schema, table_name, id_column, geometry_column, shares
        """;

    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    /// <summary>The condition is SQL written by the caller, with its values.</summary>
    public static Task<List<Layer>> SelectAsync(NpgsqlConnection connection, string condition, object?[] values, CancellationToken cancellation) =>
        connection.ListAsync(new Sql($"SELECT {Columns}, version, modified FROM heimdall.layers WHERE {condition}", values), Read, cancellation);

    /// <summary>The copies that snapshots keep, by the versions that they were made from.</summary>
    public static Task<List<Layer>> FrozenAsync(NpgsqlConnection connection, long[] versions, CancellationToken cancellation) =>
        connection.ListAsync(new Sql($"SELECT {Columns}, version, modified FROM heimdall_records.frozen_layers WHERE version = ANY($1) ORDER BY name", [versions]), Read, cancellation);

    /// <summary>Describes a copy of a layer's table as the layer is described now, but for its uploaded styles, which may go.</summary>
    public static async Task FreezeAsync(NpgsqlConnection connection, Layer layer, LayerTable copy, CancellationToken cancellation)
    {
        await connection.ExecuteAsync(
            new Sql($"INSERT INTO heimdall_records.frozen_layers ({Columns}, version, modified) SELECT {Columns}, version, modified FROM heimdall.layers WHERE version = $1", layer.Version), cancellation);
        await connection.ExecuteAsync(
            new Sql(
                """
                UPDATE heimdall_records.frozen_layers AS frozen SET table_name = $2,
                    styles = ARRAY(SELECT style FROM unnest(styles) AS style WHERE NOT EXISTS (SELECT FROM heimdall.styles AS own WHERE own.layer = frozen.name AND own.name = style))
                WHERE version = $1
                """,
                layer.Version,
                copy.Name),
            cancellation);
    }

    /// <summary>Writes the row, in place of any with that name, and gives the layer its new version.</summary>
    public static async Task<Layer> SaveAsync(NpgsqlConnection connection, Layer layer, CancellationToken cancellation)
    {
        var sql = new Sql();
        string Jsonb<T>(T? value) => sql.Bind(value is null ? null : JsonSerializer.Serialize(value, Json)) + "::jsonb";
        string Corners(Box? box) => sql.Bind(box is { } b ? new[] { b.MinX, b.MinY, b.MaxX, b.MaxY } : null);
        string[] values =
        [
            sql.Bind(layer.Name), sql.Bind(layer.Kind.ToString().ToLowerInvariant()), sql.Bind(layer.Title), sql.Bind(layer.Abstract),
            Jsonb(layer.Fields.Select(field => new StoredField(field.Name, field.Type.ToString().ToLowerInvariant(), field.Column, field.SourceName))),
            sql.Bind((int)layer.GeometryType), sql.Bind(layer.Families.Select(family => (int)family).ToArray()), sql.Bind(layer.HasHeights),
            sql.Bind(layer.Srid), Corners(layer.Extent), Corners(layer.LonLatExtent), sql.Bind(layer.FeatureCount),
            Jsonb(layer.Grid is { } g ? new StoredGrid(g.Columns, g.Rows, g.Left, g.Top, g.CellWidth, g.CellHeight, g.IsSinglePrecision, g.Minimum, g.Maximum) : null),
            sql.Bind(layer.IdField), sql.Bind(layer.TimeField), sql.Bind(layer.Styles.ToArray()), sql.Bind(layer.Assessment),
            sql.Bind(layer.Visibility.IsPublic), Jsonb(layer.Visibility.GroupSets),
            sql.Bind(layer.Table.Schema), sql.Bind(layer.Table.Name), sql.Bind(layer.Table.IdColumn), sql.Bind(layer.Table.GeometryColumn),
            Jsonb(layer.IsOfRecords ? layer.Shares.Select(StoredShare.Of) : null),
        ];
        var replacements = string.Join(", ", (Columns + ", version, modified").Split(',').Select(column => "excluded." + column.Trim()));
        sql.Append($"""
            INSERT INTO heimdall.layers ({Columns}) VALUES ({string.Join(", ", values)})
            ON CONFLICT (name) DO UPDATE SET ({Columns}, version, modified) = ({replacements})
            RETURNING {Columns}, version, modified
            """);
        return (await connection.ListAsync(sql, Read, cancellation))[0];
    }

    private static Layer Read(NpgsqlDataReader row)
    {
        T? Jsonb<T>(int ordinal) => row.IsDBNull(ordinal) ? default : JsonSerializer.Deserialize<T>(row.GetString(ordinal), Json);
        Box? Corners(int ordinal) => row.Optional<double[]>(ordinal) is [var minX, var minY, var maxX, var maxY] ? new Box(minX, minY, maxX, maxY) : null;
        return new Layer(row.GetString(0), Enum.Parse<LayerKind>(row.GetString(1), ignoreCase: true))
        {
            Title = row.Optional<string>(2),
            Abstract = row.Optional<string>(3),
            Fields = [.. Jsonb<StoredField[]>(4)!.Select(field =>
                new Field(field.Name, Enum.Parse<FieldType>(field.Type, ignoreCase: true)) { Column = field.Column, SourceName = field.SourceName })],
            GeometryType = (GeometryType)row.GetInt32(5),
            Families = [.. row.GetFieldValue<int[]>(6).Select(family => (GeometryFamily)family)],
            HasHeights = row.GetBoolean(7),
            Srid = row.GetInt32(8),
            Extent = Corners(9),
            LonLatExtent = Corners(10),
            FeatureCount = row.GetInt64(11),
            Grid = Jsonb<StoredGrid>(12) is { } g
                ? new Grid(g.Columns, g.Rows, g.Left, g.Top, g.CellWidth, g.CellHeight, g.SinglePrecision) { Minimum = g.Minimum, Maximum = g.Maximum }
                : null,
            IdField = row.Optional<string>(13),
            TimeField = row.Optional<string>(14),
            Styles = row.GetFieldValue<string[]>(15),
            Assessment = row.Optional<string>(16),
            Visibility = new Visibility(row.GetBoolean(17), Jsonb<string[][]>(18)!),
            Table = new LayerTable(row.GetString(19), row.GetString(20), row.GetString(21), row.GetString(22)),
            Shares = [.. (Jsonb<StoredShare[]>(23) ?? []).Select(share => share.Read())],
            Version = row.GetInt64(24),
            Modified = row.GetDateTime(25),
        };
    }

    private sealed record StoredField(string Name, string Type, string Column, string? SourceName);

    private sealed record StoredShare(int Audience, bool IsPublic, IReadOnlyList<IReadOnlyList<string>> GroupSets, long Count, double[]? Extent)
    {
        public static StoredShare Of(AudienceShare share) =>
            new(share.Audience, share.Visibility.IsPublic, share.Visibility.GroupSets, share.Count, share.Extent is { } box ? [box.MinX, box.MinY, box.MaxX, box.MaxY] : null);

        public AudienceShare Read() => new(Audience, new(IsPublic, GroupSets), Count, Extent is [var minX, var minY, var maxX, var maxY] ? new Box(minX, minY, maxX, maxY) : null);
    }

    private sealed record StoredGrid(
        int Columns, int Rows, double Left, double Top, double CellWidth, double CellHeight, bool SinglePrecision, double? Minimum, double? Maximum);
}
