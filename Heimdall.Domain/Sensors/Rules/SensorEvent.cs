using System.Text.Json.Nodes;
using Heimdall.Domain.Times;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Sensors.Rules;

/// <summary>One time for which a rule was true of one series. Its value and place are those that raised it.</summary>
internal sealed record SensorEvent(long Id, long Rule, int Series, DateTime Raised)
{
    public const string Type = "sensor-events", Root = "/api/" + Type;

    /// <summary>The states. An event is closed when its rule or a sensor is changed or removed, which says nothing of the danger.</summary>
    public const string Active = "active", Unconfirmed = "unconfirmed", Over = "cleared", Closed = "closed";

    /// <summary>What is announced besides the states.</summary>
    public const string WasRaised = "raised", Confirmed = "confirmed", Withdrawn = "withdrawn";

    public string State { get; init; } = Active;

    public DateTime? Cleared { get; init; }

    public string RuleName { get; init; } = "";

    public int Edition { get; init; }

    public string Sensor { get; init; } = "";

    public string SensorName { get; init; } = "";

    public string Observes { get; init; } = "";

    public double? Value { get; init; }

    public string? Text { get; init; }

    public string? Unit { get; init; }

    public Geometry? Place { get; init; }

    /// <summary>The identifiers of the second source's sensors that bore it out, one to a line.</summary>
    public string? Joined { get; init; }

    public int[] Witnesses { get; init; } = [];

    /// <summary>The sensors of both sources.</summary>
    public long[] Sensors { get; init; } = [];

    /// <summary>False for one that is known only from an archive, and is sent nowhere.</summary>
    public bool IsLive { get; init; }

    public int Audience { get; init; }

    public string Href(string address) => $"{address}{Root}/{Id}";

    public JsonObject Attributes() => new()
    {
        ["rule"] = Rule,
        ["rule_name"] = RuleName,
        ["state"] = State,
        ["raised"] = IsoTime.Format(Raised),
        ["cleared"] = Cleared is { } cleared ? IsoTime.Format(cleared) : null,
        ["sensor"] = Sensor,
        ["sensor_name"] = SensorName,
        ["observes"] = Observes,
        ["value"] = Value,
        ["text"] = Text,
        ["unit"] = Unit,
        ["joined"] = SensorJson.Node(Joined?.Split('\n') ?? []),
        ["live"] = IsLive,
        ["location"] = SensorJson.Node(Place),
    };

    /// <summary>What receivers are told of a change, in order. Either may be null: an event that is new, or one that further data has shown never to have been.</summary>
    public static IEnumerable<string> Changes(SensorEvent? before, SensorEvent? after) => (before is { IsLive: true } ? before.State : null, after is { IsLive: true } ? after.State : null) switch
    {
        (null, null) => [],
        (_, null) => [Withdrawn],
        (null, Over or Closed) => [WasRaised, after!.State],
        (null or Over or Closed, Active or Unconfirmed) => [WasRaised],
        (Unconfirmed, Active) => [Confirmed],
        var (was, now) => was == now ? [] : [now!],
    };

    /// <summary>Gives each episode the stored event that it overlaps, so that an event keeps its identity when later data moves its ends. Both are in the order of time.</summary>
    public static List<(SensorEvent? Stored, Episode? Episode)> Pair(IReadOnlyList<SensorEvent> stored, IReadOnlyList<Episode> episodes)
    {
        var (pairs, next) = (new List<(SensorEvent?, Episode?)>(), 0);
        foreach (var episode in episodes)
        {
            for (; next < stored.Count && stored[next].Cleared <= episode.Raised; next++)
            {
                pairs.Add((stored[next], null));
            }

            pairs.Add((next < stored.Count && !(episode.Cleared <= stored[next].Raised) ? stored[next++] : null, episode));
        }

        return [.. pairs, .. stored.Skip(next).Select(each => ((SensorEvent?)each, (Episode?)null))];
    }
}
