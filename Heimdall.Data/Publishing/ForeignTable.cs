using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Publishing;

/// <summary>
/// Reaches a table of another database through postgres_fdw, so that every query of Heimdall's works on it unchanged
/// while boxes, filters and limits are still run where the rows and their indexes are.
/// </summary>
internal static class ForeignTable
{
    public static string ServerSql(string function) => Sql.Quote($"heimdall_{function}");

    public static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, GssEncryptionMode = GssEncryptionMode.Disable };
            return settings is { Host: not null, Username: not null } ? settings : throw new FormatException();
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException)
        {
            // The failure's own message may quote the password.
            throw new InputException("--connection must look like Host=…;Database=…;Username=…;Password=…");
        }
    }

    /// <returns>The foreign table's name in SQL.</returns>
    public static async Task<string> CreateAsync(
        NpgsqlConnection connection, string function, NpgsqlConnectionStringBuilder remote, AgencyTable table, IEnumerable<AgencyColumn> columns, List<string> warnings, CancellationToken cancellation)
    {
        try
        {
            // IF NOT EXISTS does not see an extension that another command has yet to commit.
            await connection.HoldAsync(LockSpace.ForeignData, "", cancellation);
            await connection.ExecuteAsync(new Sql("CREATE EXTENSION IF NOT EXISTS postgres_fdw"), cancellation);
        }
        catch (PostgresException failure)
        {
            throw new SetupException(
                $"Reaching another database needs postgres_fdw in Heimdall's own, with USAGE on it for Heimdall's user. Ask its administrator. ({failure.MessageText})", failure);
        }

        // Operators are sent by their schema's name, so they can be sent only when both sides keep PostGIS in the same one.
        var sharesPostGis = table.PostGisSchema == await connection.ScalarAsync<string>(new Sql(AgencyTable.PostGisSchemaSql), cancellation);
        warnings.AddRange(sharesPostGis || table.PostGisSchema is null ? [] : [$"PostGIS is in the schema '{table.PostGisSchema}' there, so each map has to fetch the whole table."]);
        var server = await OptionsAsync(
            connection,
            cancellation,
            ("host", remote.Host), ("port", $"{remote.Port}"), ("dbname", remote.Database ?? remote.Username), ("sslrootcert", remote.RootCertificate),
            ("sslmode", System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{remote.SslMode}")), ("connect_timeout", "10"),
            ("extensions", sharesPostGis ? "postgis" : null), ("updatable", "false"), ("fetch_size", "5000"));
        var user = await OptionsAsync(connection, cancellation, ("user", remote.Username), ("password", remote.Password ?? Environment.GetEnvironmentVariable("PGPASSWORD")));
        var source = await OptionsAsync(connection, cancellation, ("schema_name", table.Schema), ("table_name", table.Name));
        var name = $"{LayerTable.PublishedSchema}.{function}_rows";
        var definitions = columns.Distinct().Select(column => $"{Sql.Quote(column.Name)} {(column.IsSpatial || column.FieldType is not null ? column.Type : "text")}");
        await connection.ExecuteAsync(
            new Sql($"""
                CREATE SERVER {ServerSql(function)} FOREIGN DATA WRAPPER postgres_fdw OPTIONS ({server});
                CREATE USER MAPPING FOR CURRENT_USER SERVER {ServerSql(function)} OPTIONS ({user});
                CREATE FOREIGN TABLE {name} ({string.Join(", ", definitions)}) SERVER {ServerSql(function)} OPTIONS ({source})
                """),
            cancellation);
        return name;
    }

    /// <summary>Definitions take no parameters, so PostgreSQL itself quotes the values.</summary>
    private static Task<string?> OptionsAsync(NpgsqlConnection connection, CancellationToken cancellation, params (string Name, string? Value)[] options) => connection.ScalarAsync<string>(
        new Sql(
            "SELECT string_agg(format('%I %L', name, value), ', ') FROM unnest($1, $2) AS given (name, value) WHERE value IS NOT NULL",
            Array.ConvertAll(options, option => option.Name), Array.ConvertAll(options, option => option.Value)),
        cancellation);
}
