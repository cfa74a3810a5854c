using System.Text.Json;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Edxl;

/// <summary>The content object that holds a whole snapshot, as its JSON.</summary>
internal static class SnapshotContent
{
    public static XName Name { get; } = XName.Get("snapshot", "urn:heimdall:scenario:1");

    public static XElement Write(Snapshot snapshot, string address) =>
        new(Name, new XAttribute("href", XmlText.Carriable(address)), JsonSerializer.Serialize(snapshot, ScenarioJson.Options));

    public static Snapshot Read(XElement content)
    {
        Snapshot? snapshot;
        try
        {
            snapshot = JsonSerializer.Deserialize<Snapshot>(content.Value, ScenarioJson.Options);
        }
        catch (JsonException failure)
        {
            throw new InputException($"The snapshot in the envelope cannot be read at {Excerpt.Of(failure.Path)}: it is not JSON, or the value is not of the kind expected.", failure);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The reader of GeoJSON fails in many ways of its own.
            throw new InputException("The snapshot in the envelope holds a geometry or another value that cannot be read.", failure);
        }

        new ReceivedValues().Check(snapshot, "snapshot");
        var dossier = snapshot!.Dossier;
        if (new IEnumerable<ScenarioRecord>[] { dossier.ResponsePlans, dossier.Decisions, dossier.Measures, dossier.LessonsLearnt }.Any(records => records.CountBy(record => record.Id).Any(id => id.Value > 1)))
        {
            throw new InputException("Two records of one type in the envelope's snapshot have the same id, so the links to them are unclear.");
        }

        return snapshot.Uid == Guid.Empty || dossier.Scenario.Uid == Guid.Empty || snapshot.Time == default || snapshot.Number is < 0 or > 1_000_000_000
            ? throw new InputException("The snapshot in the envelope needs a uid, a time, a number from 0, and a scenario with a uid.")
            : snapshot;
    }
}
