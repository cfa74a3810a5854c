using System.Text.Json.Nodes;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Alerts.Areas;

internal sealed record FoundArea(IReadOnlyList<AlertArea> Areas, IReadOnlyList<string> Warnings);

/// <summary>Turns what a person says of an alert's area into CAP's areas.</summary>
internal sealed class AlertAreas
{
    private readonly string[] known = ["circle", "circleDesc", "polygon", "polyDesc"];

    public Task<FoundArea> ResolveAsync(JsonNode given, Caller caller, CancellationToken cancellation)
    {
        var (areas, warnings) = (new List<AlertArea>(), new List<string>());
        foreach (var each in given as IEnumerable<JsonNode?> ?? [given])
        {
            if (each is not JsonObject area || area.Any(member => !known.Contains(member.Key)))
            {
                throw new InputException($"An area is an object with {string.Join(", ", known)}.");
            }

            if ($"{area["circle"]}" is not "" and var circle)
            {
                areas.Add(new($"{area["circleDesc"]}") { Circles = [WrittenShapes.Circle(circle, warnings)] });
            }

            if ($"{area["polygon"]}" is not "" and var polygon)
            {
                areas.Add(new($"{area["polyDesc"]}") { Polygons = [WrittenShapes.Ring(polygon, warnings)] });
            }
        }

        return Task.FromResult(new FoundArea(areas, warnings));
    }
}
