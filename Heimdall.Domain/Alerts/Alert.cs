namespace Heimdall.Domain.Alerts;

/// <summary>A message of the Common Alerting Protocol, version 1.2. Its times keep the offsets that their sender gave.</summary>
internal sealed record Alert(string Identifier, string Sender, DateTimeOffset Sent, AlertStatus Status, MessageType Type, AlertScope Scope)
{
    public string? Source { get; init; }

    /// <summary>Who may read a restricted alert, in words.</summary>
    public string? Restriction { get; init; }

    public IReadOnlyList<string> Addresses { get; init; } = [];

    public IReadOnlyList<string> Codes { get; init; } = [];

    public string? Note { get; init; }

    /// <summary>The earlier messages that this one updates, cancels or answers.</summary>
    public IReadOnlyList<AlertReference> References { get; init; } = [];

    public IReadOnlyList<string> Incidents { get; init; } = [];

    public IReadOnlyList<AlertInfo> Infos { get; init; } = [];
}

internal sealed record AlertReference(string Sender, string Identifier, DateTimeOffset Sent);

/// <summary>What an alert says in one language, or of one part of its area.</summary>
internal sealed record AlertInfo(string Event, Urgency Urgency, AlertSeverity Severity, Certainty Certainty)
{
    public const string DefaultLanguage = "en-US";

    public string Language { get; init; } = DefaultLanguage;

    public IReadOnlyList<AlertCategory> Categories { get; init; } = [AlertCategory.Other];

    public IReadOnlyList<ResponseType> ResponseTypes { get; init; } = [];

    public string? Audience { get; init; }

    public IReadOnlyList<NamedValue> EventCodes { get; init; } = [];

    public DateTimeOffset? Effective { get; init; }

    public DateTimeOffset? Onset { get; init; }

    public DateTimeOffset? Expires { get; init; }

    public string? SenderName { get; init; }

    public string? Headline { get; init; }

    public string? Description { get; init; }

    public string? Instruction { get; init; }

    public string? Web { get; init; }

    public string? Contact { get; init; }

    public IReadOnlyList<NamedValue> Parameters { get; init; } = [];

    public IReadOnlyList<AlertResource> Resources { get; init; } = [];

    public IReadOnlyList<AlertArea> Areas { get; init; } = [];
}

internal sealed record NamedValue(string Name, string Value);

/// <summary>A picture, a recording or another file, linked or enclosed.</summary>
internal sealed record AlertResource(string Description, string MimeType)
{
    /// <summary>In bytes.</summary>
    public long? Size { get; init; }

    public string? Uri { get; init; }

    /// <summary>The file itself, which CAP calls derefUri.</summary>
    public byte[]? Content { get; init; }

    /// <summary>The file's SHA-1.</summary>
    public string? Digest { get; init; }
}

/// <summary>The union of its polygons, circles and geocodes.</summary>
internal sealed record AlertArea(string Description)
{
    /// <summary>Each is one closed ring of at least four positions. CAP has no holes.</summary>
    public IReadOnlyList<IReadOnlyList<LatLon>> Polygons { get; init; } = [];

    public IReadOnlyList<Circle> Circles { get; init; } = [];

    public IReadOnlyList<NamedValue> Geocodes { get; init; } = [];

    /// <summary>In feet above sea level.</summary>
    public decimal? Altitude { get; init; }

    /// <summary>In feet above sea level.</summary>
    public decimal? Ceiling { get; init; }
}

/// <summary>In degrees on WGS 84.</summary>
internal readonly record struct LatLon(double Latitude, double Longitude)
{
    public bool IsOnEarth => Math.Abs(Latitude) <= 90 && Math.Abs(Longitude) <= 180;
}

internal sealed record Circle(LatLon Centre, double RadiusKm);
