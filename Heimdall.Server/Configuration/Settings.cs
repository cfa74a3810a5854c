using System.Net;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Data.Outbound;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Matching;
using Heimdall.Domain.Operation;
using Heimdall.Ogc.Cap.Composing;
using Heimdall.Ogc.Ows;
using Serilog.Events;

namespace Heimdall.Server.Configuration;

/// <summary>The configuration in force. It is a class and not a record, so that printing it cannot show the connection string.</summary>
internal sealed class Settings
{
    public required IPAddress ListenAddress { get; init; }

    public required int Port { get; init; }

    public required Uri? PublicAddress { get; init; }

    public required string DataDirectory { get; init; }

    public required string? ConnectionString { get; init; }

    public required ServiceIdentity Identity { get; init; }

    public required EvolutionThresholds Evolution { get; init; }

    public required Phrasebook Phrases { get; init; }

    public required Ogc.Cap.CapSigner Signer { get; init; }

    public required TimeZoneInfo TimeZone { get; init; }

    public required LogEventLevel LogLevel { get; init; }

    public required string? LogFile { get; init; }

    public required Limits Limits { get; init; }

    public required OutboundRules Outbound { get; init; }

    public required RatingRules Rating { get; init; }

    public required AlertSettings Alerts { get; init; }

    public required ChannelSettings Channels { get; init; }

    public required MatchRules Matching { get; init; }
}
