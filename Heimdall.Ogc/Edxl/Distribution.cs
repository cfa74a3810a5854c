using System.Xml.Linq;
using Heimdall.Domain.Alerts;

namespace Heimdall.Ogc.Edxl;

/// <summary>An EDXL-DE envelope. <paramref name="Type"/> is Report, Update, Cancel or another of the standard's words.</summary>
internal sealed record Distribution(string Id, string Sender, DateTimeOffset? Sent, AlertStatus Status, string Type, IReadOnlyList<DistributionContent> Contents)
{
    public string Confidentiality { get; init; } = "UNCLASSIFIED AND NOT SENSITIVE";

    public string? Language { get; init; }

    /// <summary>The earlier envelopes that this one follows. They are written, and not read.</summary>
    public IReadOnlyList<AlertReference> References { get; init; } = [];
}

internal sealed record DistributionContent(XElement Xml)
{
    public string? Description { get; init; }

    public string? IncidentId { get; init; }

    public string? IncidentDescription { get; init; }
}
