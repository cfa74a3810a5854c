namespace Heimdall.Data.Deliveries;

/// <summary>Recorded messages of one kind, with that kind's rules of order and of trying again.</summary>
internal interface IPostbag
{
    /// <summary>Of its queue in Hangfire.</summary>
    string Queue { get; }

    /// <summary>What is announced when a message is recorded.</summary>
    string Subject { get; }

    /// <summary>The rounds that can start now, and whether nothing at all is waiting.</summary>
    Task<(List<string> Rounds, bool IsEmpty)> OfferAsync();

    /// <summary>If it fails, what is left falls due again.</summary>
    Task SendAsync(string round, CancellationToken stopping);
}
