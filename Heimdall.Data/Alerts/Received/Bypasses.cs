using Heimdall.Data.Postgres;
using Heimdall.Domain.Alerts.Received;
using Heimdall.Domain.Faults;
using Npgsql;

namespace Heimdall.Data.Alerts.Received;

/// <summary>A message that still stands, though its sender may have meant the later one to end it.</summary>
internal sealed record Bypass(Heading Standing, Heading Later)
{
    public string Warning => $"{Excerpt.Of(Standing.Name.Identifier)} still stands. The later {Later.Type} {Excerpt.Of(Later.Name.Identifier)} "
        + (Later.References.Any(reference => reference.Identifier == Standing.Name.Identifier) ? "gives it another time or sender" : "names only a message before it")
        + ", and so does not end it. Ask the sender whether it still holds.";
}

/// <summary>They are worked out when they are asked for, so the order of arrival makes no difference and none outlasts its cause.</summary>
internal static class Bypasses
{
    // Each is a query, and goes one link further along the chains in both directions.
    private const int MaxRounds = 30;

    /// <summary>Among the messages for those audiences that are linked to the identifiers by references.</summary>
    public static async Task<List<Bypass>> AroundAsync(NpgsqlConnection connection, IEnumerable<string> identifiers, int[] audiences, CancellationToken cancellation)
    {
        var (asked, known) = (new HashSet<string>(), new Dictionary<long, Heading>());
        string[] next = [.. identifiers.Where(asked.Add)];
        for (var round = 0; round < MaxRounds && next.Length > 0; round++)
        {
            next = [.. (await MessageRows.TouchingAsync(connection, next, cancellation)).Where(each => audiences.Contains(each.Audience) && known.TryAdd(each.Heading.Id, each.Heading))
                .SelectMany(each => each.Heading.References.Append(each.Heading.Name)).Select(name => name.Identifier).Where(asked.Add)];
        }

        var byReferred = known.Values.SelectMany(each => each.References.Select(reference => (reference.Identifier, Heading: each))).ToLookup(pair => pair.Identifier, pair => pair.Heading);
        if (byReferred.Count == 0)
        {
            return [];
        }

        var byIdentifier = known.Values.ToLookup(each => each.Name.Identifier);
        var standing = await connection.ListAsync(
            new Sql($"SELECT id FROM {MessageStore.States} WHERE id = ANY($1) AND ended IS NULL AND state IN ('active', 'future') ORDER BY id", known.Keys.ToArray()), row => known[row.GetInt64(0)], cancellation);
        return [.. standing.Select(each => Succession.BypasserOf(each, byIdentifier, byReferred) is { } later ? new Bypass(each, later) : null).OfType<Bypass>()];
    }
}
