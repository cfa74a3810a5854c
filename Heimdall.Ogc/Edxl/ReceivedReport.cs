using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Cap;

namespace Heimdall.Ogc.Edxl;

/// <summary>A situation report on one incident: an envelope of SitRep messages, or one that is bare.</summary>
internal sealed record ReceivedReport(string Id, string Sender, string IncidentId, DateTime Time, AlertStatus Status, IReadOnlyList<SitRepMessage> Messages, IReadOnlyList<string> Warnings)
{
    /// <summary>Set when another Heimdall sent it. The messages then say nothing that this does not.</summary>
    public Snapshot? Snapshot { get; init; }

    /// <summary>An exercise has a scenario apart, so that its figures never reach a real incident with the same id.</summary>
    public Guid ScenarioUid => Snapshot?.Dossier.Scenario.Uid ?? UidOf($"{Sender.ToLowerInvariant()}\n{IncidentId}\n{Status == AlertStatus.Actual}");

    public static bool IsIn(XElement root) => root.Is("sitRep") || (DistributionReader.IsEnvelope(root) && DistributionReader.Read(root, []).Contents.Any(content => IsPart(content.Xml)));

    /// <summary>The same on every server: a UUID of version 8.</summary>
    public static Guid UidOf(string name)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(name));
        (hash[6], hash[8]) = ((byte)((hash[6] & 0x0F) | 0x80), (byte)((hash[8] & 0x3F) | 0x80));
        return new(hash.AsSpan(0, 16), bigEndian: true);
    }

    public static ReceivedReport Read(XElement root)
    {
        var warnings = new List<string>();
        var envelope = DistributionReader.IsEnvelope(root) ? DistributionReader.Read(root, warnings) : null;
        var contents = envelope?.Contents ?? [new(root)];
        if (!contents.Any(content => IsPart(content.Xml)))
        {
            throw new InputException(contents.Any(content => content.Xml.Is("alert"))
                ? "This is a CAP alert, not a situation report. Post it to /scenarios to make a scenario of it."
                : $"{Excerpt.Of(root.Name.LocalName)} is neither an EDXL-SitRep message nor an EDXL-DE envelope that holds one.");
        }

        if (envelope?.Type.ToLowerInvariant() is "cancel" or "ack" or "error")
        {
            throw new InputException($"The envelope's type is {Excerpt.Of(envelope.Type)}, so what it holds is no news of an incident. To withdraw a report, delete it.");
        }

        warnings.AddRange(contents.Where(content => !IsPart(content.Xml)).Select(content => $"The envelope's {Excerpt.Of(content.Xml.Name.LocalName)} is not read."));
        var snapshot = contents.Where(content => content.Xml.Name == SnapshotContent.Name).ToList() switch
        {
            [] => null,
            [var only] => SnapshotContent.Read(only.Xml),
            _ => throw new InputException("The envelope holds more than one snapshot. Send each in an envelope of its own."),
        };
        var reader = new SitRepReader(snapshot is null ? warnings : []);
        var messages = contents.Where(content => content.Xml.Is("sitRep")).Select(content => reader.Read(content.Xml, content.IncidentId, envelope?.Sent?.UtcDateTime)).ToList();
        if (snapshot is not null)
        {
            var scenario = snapshot.Dossier.Scenario;
            return envelope is { Status: not AlertStatus.Actual } && ScenarioCodes.StatusOf(scenario) == AlertStatus.Actual
                ? throw new InputException($"The envelope's status is {envelope.Status}, but the scenario in it is real and actual. Both must say the same.")
                : new(envelope?.Id ?? "", envelope?.Sender ?? "", $"{scenario.Uid}", snapshot.Time, ScenarioCodes.StatusOf(scenario), messages, CapReader.Shortened(warnings)) { Snapshot = snapshot };
        }

        if (messages.Select(message => message.IncidentId).Distinct().ToList() is [var one, var other, ..])
        {
            throw new InputException($"The envelope reports on several incidents, such as {Excerpt.Of(one)} and {Excerpt.Of(other)}. Send each in an envelope of its own.");
        }

        var status = envelope?.Status ?? AlertStatus.Actual;
        if (status == AlertStatus.Actual && messages.Any(message => message.IsExercise))
        {
            status = AlertStatus.Exercise;
            warnings.Add("The report calls itself an exercise, and is taken as one.");
        }

        var first = messages[0];
        var sender = envelope?.Sender ?? first.Organisation ?? first.Author ?? throw new InputException("The sitRep does not say who sent it. Give it a preparedBy, or an envelope.");
        return new(envelope?.Id ?? first.Id, sender, first.IncidentId, messages.Max(message => message.Time), status, messages, CapReader.Shortened(warnings));
    }

    private static bool IsPart(XElement content) => content.Is("sitRep") || content.Name == SnapshotContent.Name;
}
