using Heimdall.Data.Outbound;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Deliveries;

/// <summary>Parcels, which go to each address in order. A round is all that waits for the address of one of them.</summary>
internal sealed class WebhookPostbag(CourierConnections connections, OutboundHttp outbound) : IPostbag
{
    private const int AttemptSeconds = 10, LeaseSeconds = 30, LongestWaitSeconds = 300, GiveUpHours = 24, KeptDays = 30;

    public string Queue => "deliveries";

    public string Subject => DeliveryRows.Subject;

    public async Task<(List<string> Rounds, bool IsEmpty)> OfferAsync() => (
        await connections.ListAsync(
            new Sql($"""
                WITH old AS (DELETE FROM heimdall.deliveries WHERE finished < now() - interval '{KeptDays} days')
                UPDATE heimdall.deliveries SET offered = now() WHERE id IN (
                    SELECT id FROM heimdall.deliveries WHERE id IN (SELECT min(id) FROM heimdall.deliveries WHERE finished IS NULL GROUP BY md5(address))
                        AND due <= now() AND (offered IS NULL OR offered < now() - interval '10 seconds') FOR UPDATE SKIP LOCKED)
                RETURNING id::text
                """),
            row => row.GetString(0)),
        await connections.ListAsync(new Sql("SELECT 1 FROM heimdall.deliveries WHERE finished IS NULL LIMIT 1"), _ => 0) is []);

    public async Task SendAsync(string round, CancellationToken stopping)
    {
        var claim = new Sql(
            $"""
            UPDATE heimdall.deliveries SET due = now() + interval '{LeaseSeconds} seconds', attempts = attempts + 1, offered = NULL
            WHERE id = (SELECT min(id) FROM heimdall.deliveries WHERE finished IS NULL AND md5(address) = (SELECT md5(address) FROM heimdall.deliveries WHERE id = $1::bigint)) AND finished IS NULL AND due <= now()
            RETURNING id, uid, sender, address, media_type, body
            """,
            round);
        while (!stopping.IsCancellationRequested
            && await connections.ListAsync(claim, row => (Id: row.GetInt64(0), Key: row.GetGuid(1), Parcel: new Parcel(row.GetString(2), row.GetString(3), row.GetString(4), row.GetString(5)))) is [var next])
        {
            await connections.ExecuteAsync(new Sql(
                $"""
                UPDATE heimdall.deliveries SET failure = $2::text, finished = CASE WHEN $2::text IS NULL OR made < now() - interval '{GiveUpHours} hours' THEN now() END,
                    due = now() + make_interval(secs => least({LongestWaitSeconds}, 2 ^ least(attempts - 1, 20)))
                WHERE id = $1
                """,
                next.Id, await FailureAsync(next.Parcel, next.Key, stopping)));
        }
    }

    private async Task<string?> FailureAsync(Parcel parcel, Guid key, CancellationToken stopping)
    {
        try
        {
            using var body = new StringContent(parcel.Body, System.Text.Encoding.UTF8, parcel.MediaType);
            await outbound.DeliverAsync(parcel.Address, body, null, $"{key}", AttemptSeconds, stopping);
            return null;
        }
        catch (InputException failure)
        {
            return failure.Message;
        }
        catch (OperationCanceledException)
        {
            return "The server stopped before the receiver answered.";
        }
    }
}
