using System.Globalization;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Times;
using Microsoft.Data.Sqlite;

namespace Heimdall.Ogc.Export;

/// <summary>Writes layers as the tables of a GeoPackage 1.3, with their types intact even when they are empty.</summary>
internal sealed class GeoPackageExport(Database database)
{
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";

    private const string Catalogue = """
        PRAGMA application_id = 0x47504B47;
        PRAGMA user_version = 10300;
        CREATE TABLE gpkg_spatial_ref_sys (
            srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
            organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        CREATE TABLE gpkg_contents (
            table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
            last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
            min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
        CREATE TABLE gpkg_geometry_columns (
            table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
            srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
            PRIMARY KEY (table_name, column_name));
        INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian', -1, 'NONE', -1, 'undefined', NULL), ('Undefined geographic', 0, 'NONE', 0, 'undefined', NULL);
        """;

    /// <summary>The file must be new or empty.</summary>
    public async Task WriteAsync(IReadOnlyList<FeatureSheet> sheets, string path, CancellationToken cancellation)
    {
        try
        {
            using var file = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
            file.Open();
            Execute(file, $"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN; {Catalogue}");
            foreach (var (srid, wkt) in await DefinitionsAsync([Crs.LonLat, .. sheets.Select(sheet => sheet.Layer.Srid)], cancellation))
            {
                Execute(file, "INSERT INTO gpkg_spatial_ref_sys VALUES ($1, $2, 'EPSG', $2, $3, NULL)", wkt.Split('"').ElementAtOrDefault(1) ?? "", srid, wkt);
            }

            // SQLite knows no letter case in names, and keeps some beginnings for itself.
            var tables = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            foreach (var sheet in sheets)
            {
                var isReserved = sheet.Layer.Name.Split('_')[0].ToLowerInvariant() is "gpkg" or "sqlite";
                await AddAsync(file, Names.Unique((isReserved ? "_" : "") + sheet.Layer.Name, tables), sheet, cancellation);
            }

            Execute(file, "COMMIT");
        }
        catch (SqliteException failure)
        {
            throw new IOException($"The GeoPackage could not be written: {failure.Message}", failure);
        }
    }

    private static async Task AddAsync(SqliteConnection file, string table, FeatureSheet sheet, CancellationToken cancellation)
    {
        var (layer, hasGeometry) = (sheet.Layer, sheet.Layer.Kind == LayerKind.Vector);
        var taken = layer.Fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var (id, geometry) = (Names.Unique("fid", taken), Names.Unique("geom", taken));
        var type = layer.GeometryType == GeometryType.Any ? "GEOMETRY" : layer.GeometryType.ToString().ToUpperInvariant();
        List<string> columns = [$"{id} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL", .. layer.Fields.Select(field => $"{Sql.Quote(field.Name)} {TypeOf(field)}")];
        columns.AddRange(hasGeometry ? [$"{geometry} {type}"] : []);
        Execute(file, $"CREATE TABLE {Sql.Quote(table)} ({string.Join(", ", columns)})");

        using var insert = Command(file, $"INSERT INTO {Sql.Quote(table)} VALUES ({string.Join(", ", columns.Select((_, i) => $"${i + 1}"))})", new object?[columns.Count]);
        var extent = Box.Empty;
        await foreach (var feature in sheet.Features.WithCancellation(cancellation))
        {
            var bounds = feature.Wkb is null ? Box.Empty : Figure.BoundsOf(feature.Wkb);
            extent = extent.Including(bounds);
            object?[] values = [feature.Id, .. feature.Values, bounds.IsEmpty ? null : Blob(feature.Wkb!, layer.Srid)];
            for (var i = 0; i < columns.Count; i++)
            {
                insert.Parameters[i].Value = Stored(values[i]);
            }

            insert.ExecuteNonQuery();
        }

        object?[] corners = extent.IsEmpty ? [null, null, null, null] : [extent.MinX, extent.MinY, extent.MaxX, extent.MaxY];
        Execute(
            file,
            "INSERT INTO gpkg_contents (table_name, identifier, data_type, description, srs_id, min_x, min_y, max_x, max_y) VALUES ($1, $1, $2, $3, $4, $5, $6, $7, $8)",
            [table, hasGeometry ? "features" : "attributes", layer.Title ?? "", layer.Srid, .. corners]);
        if (hasGeometry)
        {
            Execute(file, "INSERT INTO gpkg_geometry_columns VALUES ($1, $2, $3, $4, 0, 0)", table, geometry, type, layer.Srid);
        }
    }

    /// <summary>The header says: version 1, little-endian, no envelope.</summary>
    private static byte[] Blob(byte[] wkb, int srid) => [(byte)'G', (byte)'P', 0, 1, .. BitConverter.GetBytes(srid), .. wkb];

    private static object Stored(object? value) => value switch
    {
        null or double.NaN => DBNull.Value,
        DateTime time => time.ToString(TimeFormat, CultureInfo.InvariantCulture),
        DateOnly date => IsoTime.Format(date),
        _ => value,
    };

    private static string TypeOf(Field field) => field.Type switch
    {
        FieldType.Integer => "MEDIUMINT",
        FieldType.Long => "INTEGER",
        var other => other.ToString().ToUpperInvariant(),
    };

    private static void Execute(SqliteConnection file, string text, params object?[] values)
    {
        using var command = Command(file, text, values);
        command.ExecuteNonQuery();
    }

    private static SqliteCommand Command(SqliteConnection file, string text, object?[] values)
    {
        var command = new SqliteCommand(text, file);
        command.Parameters.AddRange(values.Select((value, i) => new SqliteParameter($"${i + 1}", Stored(value))));
        return command;
    }

    private async Task<List<(int Srid, string Wkt)>> DefinitionsAsync(int[] srids, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ListAsync(new Sql("SELECT srid, srtext FROM spatial_ref_sys WHERE srid = ANY($1)", srids), row => (row.GetInt32(0), row.GetString(1)), cancellation);
    }
}
