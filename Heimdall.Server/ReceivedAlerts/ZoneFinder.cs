using Heimdall.Data.Alerts.Areas;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Received;

namespace Heimdall.Server.ReceivedAlerts;

/// <summary>Places an alert, with the agency's boundaries for its geocodes.</summary>
internal sealed class ZoneFinder(AlertAreas areas)
{
    /// <summary>Only boundaries that all the alert's readers may see are used, since the outline is shown to them.</summary>
    public Task<List<AlertZone>> FindAsync(Alert alert, Visibility readers, ICollection<string> warnings, CancellationToken cancellation)
    {
        var reader = readers.IsPublic ? Caller.Anonymous : new Caller("", Role.Responder, [.. readers.GroupSets.Where(set => set.Count == 1).Select(set => set[0])]);
        return AlertZones.OfAsync(alert, code => areas.OutlineOfAsync(code, reader, cancellation), warnings);
    }
}
