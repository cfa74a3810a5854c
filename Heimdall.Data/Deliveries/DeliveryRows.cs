using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Npgsql;

namespace Heimdall.Data.Deliveries;

/// <summary>A message for another server. <paramref name="Sender"/> names what it is sent for.</summary>
internal sealed record Parcel(string Sender, string Address, string MediaType, string Body);

internal sealed record DeliveryTally(long Delivered, long Waiting, long GivenUp, string? Failure);

/// <summary>Messages are recorded in the transaction that gives rise to them, and sent by <see cref="Courier"/> once it has committed.</summary>
internal static class DeliveryRows
{
    public const string Subject = "deliveries";

    /// <summary>Where the order between transactions matters, the caller holds a lock that makes them take turns.</summary>
    public static Task AddAsync(LayerTransaction transaction, IReadOnlyList<Parcel> parcels, CancellationToken cancellation)
    {
        string[] Each(Func<Parcel, string> value) => [.. parcels.Select(value)];
        transaction.Changes(Subject);
        return transaction.Connection.ExecuteAsync(
            new Sql(
                """
                INSERT INTO heimdall.deliveries (sender, address, media_type, body)
                SELECT sender, address, media_type, body FROM unnest($1, $2, $3, $4) WITH ORDINALITY AS given (sender, address, media_type, body, place) ORDER BY place
                """,
                Each(parcel => parcel.Sender), Each(parcel => parcel.Address), Each(parcel => parcel.MediaType), Each(parcel => parcel.Body)),
            cancellation);
    }

    /// <summary>Sends to another address what is still waiting, or with none drops it.</summary>
    public static Task RedirectAsync(NpgsqlConnection connection, string sender, string? address, CancellationToken cancellation) => connection.ExecuteAsync(
        address is null ? new Sql("DELETE FROM heimdall.deliveries WHERE sender = $1 AND finished IS NULL", sender)
        : new Sql("UPDATE heimdall.deliveries SET address = $2, due = now(), offered = NULL WHERE sender = $1 AND finished IS NULL", sender, address),
        cancellation);

    /// <summary>By their senders. The failure is that of the oldest that is waiting.</summary>
    public static async Task<Dictionary<string, DeliveryTally>> TallyAsync(NpgsqlConnection connection, string[] senders, CancellationToken cancellation) => (await connection.ListAsync(
        new Sql(
            """
            SELECT sender, count(finished) FILTER (WHERE failure IS NULL), count(*) - count(finished), count(finished) FILTER (WHERE failure IS NOT NULL),
                (array_agg(failure ORDER BY id) FILTER (WHERE finished IS NULL))[1]
            FROM heimdall.deliveries WHERE sender = ANY($1) GROUP BY 1
            """,
            [senders]),
        row => (row.GetString(0), new DeliveryTally(row.GetInt64(1), row.GetInt64(2), row.GetInt64(3), row.Optional<string>(4))),
        cancellation)).ToDictionary();
}
