using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Publishing;

/// <summary>A column of the agency's table.</summary>
/// <param name="Name">As the database has it.</param>
/// <param name="Type">PostgreSQL's short name of its type, or of the type under its domain.</param>
/// <param name="Declared">The type in full, as in <c>geometry(Point,4326)</c>.</param>
/// <param name="IsKey">Whether it is the whole primary key.</param>
/// <param name="IsIndexed">Whether some index starts with it.</param>
internal sealed record AgencyColumn(string Name, string Type, string Declared, bool IsKey, bool IsIndexed)
{
    public bool IsSpatial => Type is "geometry" or "geography";

    public bool IsWhole => Type is "int2" or "int4" or "int8";

    /// <summary>Null for what only its own database can read as anything but text: enumerations, arrays, JSON.</summary>
    public FieldType? FieldType => Type switch
    {
        "text" or "varchar" or "bpchar" => Domain.Layers.FieldType.Text,
        "int2" or "int4" => Domain.Layers.FieldType.Integer,
        "int8" => Domain.Layers.FieldType.Long,
        "float4" or "float8" or "numeric" => Domain.Layers.FieldType.Real,
        "bool" => Domain.Layers.FieldType.Boolean,
        "date" => Domain.Layers.FieldType.Date,
        "timestamp" or "timestamptz" => Domain.Layers.FieldType.DateTime,
        _ => null,
    };
}

/// <summary>A table or view as its own database describes it.</summary>
internal sealed record AgencyTable(string Schema, string Name, bool IsView, string? Comment, string? PostGisSchema, IReadOnlyList<AgencyColumn> Columns)
{
    public const string PostGisSchemaSql = "SELECT nspname::text FROM pg_extension JOIN pg_namespace n ON n.oid = extnamespace WHERE extname = 'postgis'";

    public string Sql => $"{Postgres.Sql.Quote(Schema)}.{Postgres.Sql.Quote(Name)}";

    /// <summary>The name is TABLE or SCHEMA.TABLE, in its own letter case or else in any. Heimdall's own tables are never found.</summary>
    public static async Task<AgencyTable> FindAsync(NpgsqlConnection connection, string name, CancellationToken cancellation)
    {
        var all = await connection.ListAsync(
            new Sql("""
                SELECT c.oid::bigint, nspname::text, relname::text, relkind IN ('v', 'f'), obj_description(c.oid, 'pg_class')
                FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
                WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND nspname !~ '^(pg_.*|information_schema|heimdall(_layers|_published)?)$'
                  AND relname NOT IN ('spatial_ref_sys', 'geometry_columns', 'geography_columns') ORDER BY 2, 3
                """),
            row => (Id: row.GetInt64(0), Schema: row.GetString(1), Name: row.GetString(2), IsView: row.GetBoolean(3), Comment: row.Optional<string>(4)),
            cancellation);
        var matches = new[] { StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase }
            .Select(comparer => all.FindAll(table => new[] { table.Name, $"{table.Schema}.{table.Name}" }.Contains(name.Replace("\"", "", StringComparison.Ordinal), comparer)))
            .FirstOrDefault(found => found.Count > 0, []);
        if (matches is not [var only])
        {
            var candidates = string.Join(", ", (matches.Count > 0 ? matches : all).Take(30).Select(table => $"{table.Schema}.{table.Name}"));
            throw new InputException(matches.Count > 0
                ? $"{Excerpt.Of(name)} could be any of: {candidates}."
                : $"The database has no table or view {Excerpt.Of(name)}. " + (all.Count == 0 ? "For one in another database, give --connection." : $"It has: {candidates}."));
        }

        var columns = await connection.ListAsync(
            new Sql(
                """
                SELECT attname::text, coalesce(base.typname, t.typname)::text, format_type(atttypid, atttypmod),
                       EXISTS (SELECT FROM pg_index WHERE indrelid = attrelid AND indisprimary AND indnkeyatts = 1 AND indkey[0] = attnum),
                       EXISTS (SELECT FROM pg_index WHERE indrelid = attrelid AND indkey[0] = attnum)
                FROM pg_attribute JOIN pg_type t ON t.oid = atttypid LEFT JOIN pg_type base ON base.oid = t.typbasetype
                WHERE attrelid = $1::oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum
                """,
                only.Id),
            row => new AgencyColumn(row.GetString(0), row.GetString(1), row.GetString(2), row.GetBoolean(3), row.GetBoolean(4)),
            cancellation);
        return new AgencyTable(only.Schema, only.Name, only.IsView, only.Comment, await connection.ScalarAsync<string>(new Sql(PostGisSchemaSql), cancellation), columns);
    }

    public AgencyColumn Column(string name) =>
        Columns.FirstOrDefault(column => column.Name == name)
        ?? Columns.FirstOrDefault(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"{Name} has no column {Excerpt.Of(name)}. It has: {string.Join(", ", Columns.Select(column => column.Name))}.");
}
