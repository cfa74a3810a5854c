using System.Text.RegularExpressions;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Npgsql;

namespace Heimdall.Data.Publishing;

/// <summary>Which table to serve in place, and how to read it. With no connection it is in Heimdall's own database.</summary>
internal sealed record PublishRequest(string Table, string? Connection, string TimeZone)
{
    public string? GeometryColumn { get; init; }

    public string? IdColumn { get; init; }

    public string? Crs { get; init; }

    /// <summary>The columns to show; none means all.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];
}

/// <summary>
/// Makes a layer of the agency's own table or view, without copying a row. The layer reads an SQL function that the
/// planner inlines. Unlike a view, a function does not hold on to the table, so its owner can still drop and reload it.
/// </summary>
internal sealed partial class TablePublisher(CrsRegister register)
{
    /// <returns>The layer, named like the table, for the caller to publish.</returns>
    public async Task<(Layer Layer, List<string> Warnings)> PrepareAsync(LayerTransaction transaction, PublishRequest request, CancellationToken cancellation)
    {
        try
        {
            return await PrepareAsync(transaction.Connection, request, cancellation);
        }
        catch (Exception failure) when (failure is NpgsqlException or System.Net.Sockets.SocketException)
        {
            var advice = failure is PostgresException { SqlState: ['0', '8', ..] } ? " The server of Heimdall's own database must be able to reach it too." : "";
            throw new InputException($"{Excerpt.Of(request.Table)} cannot be read: {(failure as PostgresException)?.MessageText ?? failure.Message}.{advice}", failure);
        }
    }

    private async Task<(Layer, List<string>)> PrepareAsync(NpgsqlConnection connection, PublishRequest request, CancellationToken cancellation)
    {
        var remote = request.Connection is null ? null : ForeignTable.Parse(request.Connection);
        await using var other = remote is null ? null : new NpgsqlConnection(remote.ToString());
        await (other?.OpenAsync(cancellation) ?? Task.CompletedTask);
        var table = await AgencyTable.FindAsync(other ?? connection, request.Table, cancellation);
        var warnings = new List<string>();
        var (id, shape, columns) = Choose(table, request, warnings);

        var function = $"t{await connection.ScalarAsync<long>(new Sql("SELECT nextval('heimdall.layer_versions')"), cancellation)}";
        var rows = remote is null ? table.Sql : await ForeignTable.CreateAsync(connection, function, remote, table, columns.Append(id).Concat(shape is null ? [] : [shape]), warnings, cancellation);
        if (!id.IsKey && await connection.ScalarAsync<long>(new Sql($"SELECT count(*) - count(DISTINCT {Sql.Quote(id.Name)}) FROM {rows}"), cancellation) is > 0 and var faults)
        {
            throw new InputException($"'{id.Name}' cannot identify the rows: {faults:N0} of its values are missing or repeated. Choose another with --id-field.");
        }

        var fields = Names.Fit([.. columns.Select((column, i) => new Field(column.Name, column.FieldType ?? FieldType.Text) { Column = $"f{i + 1}" })]);
        warnings.AddRange(fields.Where(field => field.SourceName is not null).Select(field => $"The column {Excerpt.Of(field.SourceName)} is served as '{field.Name}'."));
        var zone = await connection.ScalarAsync<string>(new Sql("SELECT quote_literal($1)", request.TimeZone), cancellation);
        List<(string Name, string Type, string Value)> outputs =
            [("fid", id.Type, Sql.Quote(id.Name)), .. fields.Zip(columns, (field, column) => (field.Column, field.Type.TypeSql(), ValueSql(column, field, zone!)))];
        var layer = new Layer(Names.ForLayer(table.Name), shape is null ? LayerKind.Table : LayerKind.Vector)
        {
            Abstract = table.Comment,
            Fields = fields,
            IdField = fields.ElementAtOrDefault(columns.IndexOf(id))?.Name,
            Table = new LayerTable(LayerTable.PublishedSchema, function),
        };
        if (shape is not null)
        {
            (layer, var geometry) = await WithGeometryAsync(connection, layer, rows, shape, request, warnings, cancellation);
            outputs.Add(("geom", "geometry", geometry));
        }

        var body = await connection.ScalarAsync<string>(new Sql("SELECT quote_literal($1)", $"SELECT {string.Join(", ", outputs.Select(output => output.Value))} FROM {rows}"), cancellation);
        await connection.ExecuteAsync(
            new Sql($"CREATE FUNCTION {layer.TableSql()} RETURNS TABLE ({string.Join(", ", outputs.Select(output => $"{output.Name} {output.Type}"))}) LANGUAGE sql STABLE PARALLEL RESTRICTED AS {body}"),
            cancellation);
        return (await LiveLayers.DescribeAsync(connection, layer, cancellation), warnings);
    }

    private static (AgencyColumn Id, AgencyColumn? Shape, List<AgencyColumn> Fields) Choose(AgencyTable table, PublishRequest request, List<string> warnings)
    {
        string Listed(Func<AgencyColumn, bool> test) => string.Join(", ", table.Columns.Where(test).Select(column => column.Name).DefaultIfEmpty("it has none"));
        var shape = (request.GeometryColumn is { } named ? [table.Column(named)] : table.Columns.Where(column => column.IsSpatial).ToList()) switch
        {
            [] => null,
            [{ IsSpatial: true } only] => only,
            _ => throw new InputException($"Choose the geometry of {table.Name} with --geometry-field: {Listed(column => column.IsSpatial)}."),
        };
        var id = request.IdColumn is { } key ? table.Column(key) : table.Columns.FirstOrDefault(column => column is { IsKey: true, IsWhole: true })
            ?? table.Columns.FirstOrDefault(column => column.IsWhole && column.Name.ToLowerInvariant() is "id" or "fid" or "gid" or "ogc_fid" or "objectid");
        if (id is not { IsWhole: true })
        {
            throw new InputException($"Features need a whole number that identifies each row. Name such a column of {table.Name} with --id-field ({Listed(column => column.IsWhole)}), or publish a view that has one.");
        }

        var wanted = request.Columns.Count > 0 ? request.Columns.Select(table.Column).Distinct().ToList() : [.. table.Columns];
        var unfit = wanted.FindAll(column => column != shape && (column.IsSpatial || column.Type is "bytea" or "raster"));
        var fields = wanted.FindAll(column => column != shape && !unfit.Contains(column));
        warnings.AddRange(unfit.Select(column => $"The column '{column.Name}' ({column.Type}) is not served."));
        warnings.AddRange(fields.Where(column => column.Type == "timestamp").Select(column => $"Times in '{column.Name}' name no zone, and are read as {request.TimeZone} (--time-zone)."));
        warnings.AddRange(shape is { IsIndexed: false } && !table.IsView ? [$"'{shape.Name}' has no spatial index, so each map reads the whole table."] : []);
        return (id, shape, fields);
    }

    // By way of text, a single-precision 0.7 stays 0.7. concat is never sent to another database, where the column is not text.
    private static string ValueSql(AgencyColumn column, Field field, string zone) => column.Type switch
    {
        "date" => Writable(Sql.Quote(column.Name), "'0001-01-01'::date", "'9999-12-31'::date"),
        "timestamp" or "timestamptz" => Writable(
            column.Type == "timestamptz" ? Sql.Quote(column.Name) : $"({Sql.Quote(column.Name)} AT TIME ZONE {(zone is ['\'', '+' or '-', ..] ? "INTERVAL " : "")}{zone})",
            "'0001-01-01 00:00:00Z'::timestamptz",
            "'9999-12-31 23:59:59Z'::timestamptz"),
        "float4" => $"{Sql.Quote(column.Name)}::text::double precision",
        _ when column.FieldType is null => $"CASE WHEN {Sql.Quote(column.Name)} IS NOT NULL THEN concat({Sql.Quote(column.Name)}) END",
        _ => $"{Sql.Quote(column.Name)}::{field.Type.TypeSql()}",
    };

    /// <summary>PostgreSQL knows infinite times and years before 1, which the formats that we write do not.</summary>
    private static string Writable(string time, string first, string last) => $"CASE WHEN {time} < {first} THEN {first} WHEN {time} > {last} THEN {last} ELSE {time} END";

    private async Task<(Layer, string GeometrySql)> WithGeometryAsync(
        NpgsqlConnection connection, Layer layer, string rows, AgencyColumn shape, PublishRequest request, List<string> warnings, CancellationToken cancellation)
    {
        var geometry = $"{Sql.Quote(shape.Name)}::geometry";
        var found = await connection.ListAsync(
            new Sql($"SELECT ST_SRID({geometry}), bool_or(ST_GeometryType({geometry}) !~ '^ST_(Multi)?(Point|LineString|Polygon|GeometryCollection)$' OR ST_HasArc({geometry})) FROM {rows} WHERE {geometry} IS NOT NULL GROUP BY 1"),
            row => (Srid: row.GetInt32(0), HasCurves: row.GetBoolean(1)),
            cancellation);
        var declared = Declaration().Match(shape.Declared);
        var own = found switch
        {
            [] => declared.Groups["srid"].Success ? CrsName.Parse(declared.Groups["srid"].Value).Srid : 0,
            [{ HasCurves: false } only] => only.Srid,
            [_] => throw new InputException($"'{shape.Name}' holds curves or surfaces. Publish a view that has ST_CurveToLine or ST_ForceSFS of it."),
            _ => throw new InputException($"'{shape.Name}' holds several CRSs ({string.Join(", ", found.Select(each => each.Srid))}). Publish a view that has ST_Transform of it."),
        };
        var srid = request.Crs is { } given ? CrsName.Parse(given).Srid : own != 0 ? own : throw new InputException($"'{shape.Name}' names no CRS. Give it with --crs.");
        await register.GetAsync(srid, cancellation);
        if (srid != own || shape.Type == "geography")
        {
            warnings.Add($"'{shape.Name}' is not a geometry in EPSG:{srid} as it is stored, so its index cannot serve and each map reads the whole table.");
        }

        var type = Enum.TryParse<GeometryType>(declared.Groups["type"].Value, out var known) ? known : GeometryType.Any;
        return (layer with { Srid = srid, GeometryType = type }, srid == own ? geometry : $"ST_SetSRID({geometry}, {srid})");
    }

    [GeneratedRegex(@"\((?<type>[A-Za-z]+?)Z?M?(,(?<srid>[0-9]+))?\)$")]
    private static partial Regex Declaration();
}
