using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Heimdall.Domain.Matching.Incidents;

/// <summary>Makes of each row's geometry what a scenario's location may be, points or a valid area, and counts what that took.</summary>
internal sealed class IncidentPlaces
{
    private readonly Dictionary<string, (int Count, long First)> changes = [];

    public IEnumerable<string> Warnings => changes.Select(change => $"{change.Key}: {change.Value.Count:N0}, the first in row {change.Value.First}.");

    public (Geometry? Location, double? Hectares) Read(Feature row)
    {
        if (row.Wkb is null)
        {
            return (null, null);
        }

        var geometry = Wkb.Read(row.Wkb);
        if (geometry.EnvelopeInternal is not { MinX: >= -180, MaxX: <= 180, MinY: >= -90, MaxY: <= 90 })
        {
            throw new InputException("It lies nowhere on the earth. Is its CRS right? --crs gives another.");
        }

        if (geometry is IPuntal)
        {
            return (geometry, null);
        }

        var area = geometry is IPolygonal ? geometry : geometry.Factory.CreateMultiPolygon([.. PolygonExtracter.GetPolygons(geometry).Cast<Polygon>()]);
        if (!area.IsValid)
        {
            Note("Invalid polygons, which were repaired", row);
            area = Repaired(area);
        }

        if (area.IsEmpty)
        {
            Note("Lines and other shapes with no area, which were placed at their middle", row);
            return (geometry.Centroid, null);
        }

        static double Metres(LineString ring) => Math.Abs(Ground.LonLat.Area(ring.Coordinates.SelectMany(at => new[] { at.X, at.Y }).ToArray().AsSpan()));
        return (area, Math.Round(PolygonExtracter.GetPolygons(area).Cast<Polygon>().Sum(polygon => Metres(polygon.Shell) - polygon.Holes.Sum(Metres)) / 1e4, 2));
    }

    /// <summary>Most faults are rings that touch themselves, as Shapefiles allow. A buffer mends those far sooner, and any other fault shows as a change of area.</summary>
    private static Geometry Repaired(Geometry area) =>
        area.Buffer(0) is { IsValid: true } quick && Math.Abs(quick.Area - area.Area) < area.Area * 1e-9 ? quick : GeometryFixer.Fix(area);

    private void Note(string change, Feature row) => changes[change] = changes.TryGetValue(change, out var seen) ? (seen.Count + 1, seen.First) : (1, row.Id);
}
