using System.Text;
using Npgsql;

namespace Heimdall.Data.Postgres;

/// <summary>One statement and its values. Whatever a user wrote goes in through <see cref="Bind"/>, never into the text.</summary>
internal sealed class Sql(string text = "", params object?[] values)
{
    private readonly StringBuilder text = new(text);
    private readonly List<object?> values = [.. values];

    public static string Quote(string identifier) => $"\"{identifier.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>Takes a value, and gives the placeholder that stands for it.</summary>
    public string Bind(object? value)
    {
        values.Add(value);
        return $"${values.Count}";
    }

    public Sql Append(string more)
    {
        text.Append(more);
        return this;
    }

    public NpgsqlCommand CommandFor(NpgsqlConnection connection)
    {
        var command = new NpgsqlCommand(text.ToString(), connection);
        foreach (var value in values)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value });
        }

        return command;
    }

    public override string ToString() => text.ToString();
}

internal static class SqlCommands
{
    /// <returns>The number of rows changed.</returns>
    public static async Task<int> ExecuteAsync(this NpgsqlConnection connection, Sql sql, CancellationToken cancellation)
    {
        await using var command = sql.CommandFor(connection);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <returns>The first value of the first row, or the type's default when there is none.</returns>
    public static async Task<T?> ScalarAsync<T>(this NpgsqlConnection connection, Sql sql, CancellationToken cancellation) =>
        (await connection.ListAsync(sql, row => row.Optional<T>(0), cancellation)).FirstOrDefault();

    public static async Task<List<T>> ListAsync<T>(this NpgsqlConnection connection, Sql sql, Func<NpgsqlDataReader, T> read, CancellationToken cancellation)
    {
        await using var command = sql.CommandFor(connection);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var rows = new List<T>();
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    public static T? Optional<T>(this NpgsqlDataReader row, int ordinal) => row.IsDBNull(ordinal) ? default : row.GetFieldValue<T>(ordinal);
}
