using Heimdall.Domain.Alerts;
using Heimdall.Domain.Scenarios;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Edxl;

/// <summary>What one of another agency's messages says. Null, or no entry, means that it does not say.</summary>
internal sealed record SitRepMessage(string Id, string IncidentId, DateTime Time)
{
    public int? Number { get; init; }

    public string? Kind { get; init; }

    public string? Title { get; init; }

    public string? Author { get; init; }

    public string? Organisation { get; init; }

    /// <summary>By its own words. SitRep has no element for it.</summary>
    public bool IsExercise { get; init; }

    public bool? IsFinal { get; init; }

    public Urgency? Urgency { get; init; }

    public AlertSeverity? Severity { get; init; }

    public string? IncidentName { get; init; }

    public string? IncidentKind { get; init; }

    public string? Disaster { get; init; }

    public DateTime? Start { get; init; }

    public double? AreaHa { get; init; }

    public Geometry? Location { get; init; }

    public Geometry? ObservedAt { get; init; }

    public string? Observation { get; init; }

    /// <summary>By heading. A later text under the same heading replaces this one.</summary>
    public IReadOnlyList<NamedValue> Texts { get; init; } = [];

    public IReadOnlyList<CasualtyCount> Counts { get; init; } = [];

    public IReadOnlyList<CommittedResource> Resources { get; init; } = [];
}

internal sealed record CasualtyCount(string Category, bool OfResponders, int Count);

internal sealed record CommittedResource(string Agency, string? Division, AgencyResource Resource);
