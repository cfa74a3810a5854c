namespace Heimdall.Data.Alerts.Channels;

/// <summary>One attempt at a delivery. <paramref name="Key"/> is the same in all of them.</summary>
internal sealed record Attempt(long Id, Guid Key, int Number, long Alert, long Receiver);

/// <summary>What came of an attempt: the state that its delivery is in now.</summary>
internal sealed record Outcome(string State, string? Failure = null)
{
    public static Outcome Successful { get; } = new("successful");

    /// <summary>The receiver is gone, or may no longer have the alert.</summary>
    public static Outcome Withdrawn { get; } = new("withdrawn");

    /// <summary>Whether the channel's other receivers would fail likewise.</summary>
    public bool IsOfChannel { get; init; }

    public static Outcome Failed(string failure) => new("waiting", failure);

    public static Outcome Refused(string failure) => new("given up", failure);
}

/// <summary>Makes a channel's deliveries one after another, and may keep a connection between them.</summary>
internal interface IAlertCarrier : IAsyncDisposable
{
    Task<Outcome> CarryAsync(Attempt attempt, OwnAlert alert, CancellationToken cancellation);
}

/// <summary>A sent alert in one format. <paramref name="RequestType"/> is that format's word in an access point's address.</summary>
internal sealed record Rendition(string MediaType, string RequestType, byte[] Content);

internal interface IAlertRenditions
{
    Task<Rendition> OfAsync(OwnAlert alert, string format, CancellationToken cancellation);
}
