namespace Heimdall.Data.Sensors.Sources;

/// <summary>How far one of a peer's procedures has been pulled, and what was learnt on the way. Its JSON is a stored format.</summary>
internal sealed record PullState(string Procedure)
{
    private const double UnknownPace = 60, SlowestPace = 3600;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromDays(7), SweepEvery = TimeSpan.FromHours(1), SweepDepth = TimeSpan.FromDays(1);

    /// <summary>All that the peer had up to this time has been stored.</summary>
    public DateTime? Cursor { get; init; }

    /// <summary>The time of the newest observation.</summary>
    public DateTime? Newest { get; init; }

    /// <summary>Whether the last pull stopped short of the present, so that the next goes on from the cursor.</summary>
    public bool IsBehind { get; init; }

    /// <summary>Whether it has ever reached the present. What comes after that is live, however long an outage held it up.</summary>
    public bool HasCaughtUp { get; init; }

    /// <summary>When a pull last looked a whole day back.</summary>
    public DateTime? Swept { get; init; }

    /// <summary>Seconds that one request asks for.</summary>
    public double Window { get; init; } = 366 * 86_400;

    /// <summary>The longest phenomenon time seen, in seconds. A window gives only the periods that lie wholly within it.</summary>
    public double LongestPeriod { get; init; }

    /// <summary>The sensor's seconds between observations, as described or else as seen.</summary>
    public double? Frequency { get; init; }

    /// <summary>Null when its period has been pulled to the end.</summary>
    public DateTime? Due { get; init; } = DateTime.UnixEpoch;

    public int Failures { get; init; }

    public string? Failure { get; init; }

    public static TimeSpan Backoff(int failures) => TimeSpan.FromSeconds(Math.Min(Math.Pow(2, failures), 60));

    public TimeSpan Pace(SourceSettings settings) => TimeSpan.FromSeconds(settings.Every ?? Math.Clamp(Frequency ?? UnknownPace, 1, SlowestPace));

    public bool IsSweepDue(DateTime now) => !IsBehind && !(now - Swept < SweepEvery);

    /// <summary>
    /// Values reach a peer late: a few by minutes, and all of them after a logger has been cut off.
    /// So a pull begins a while before the newest value and not at the cursor, and now and then a day before.
    /// </summary>
    public DateTime Begin(SourceSettings settings, DateTime now)
    {
        if (Cursor is not { } cursor || IsBehind)
        {
            return Cursor ?? settings.From;
        }

        var frequency = Math.Min(Frequency ?? UnknownPace, 366 * 86_400);
        var overlap = TimeSpan.FromSeconds(settings.Overlap ?? Math.Max(3 * frequency, Math.Clamp(360 * frequency, 600, 3600)));
        var since = Newest > cursor ? cursor : Newest > cursor - LongestSilence ? Newest.Value : cursor - LongestSilence;
        var begin = since - (IsSweepDue(now) && SweepDepth > overlap ? SweepDepth : overlap);
        return begin > settings.From ? begin : settings.From;
    }
}
