using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;

namespace Heimdall.Domain.Alerts;

/// <summary>Alerts' areas as geometries in longitude and latitude, and back.</summary>
internal static class AreaShapes
{
    /// <summary>A circle no larger holds at most one pole, and that in its own hemisphere.</summary>
    public const double MaxRadiusKm = 5000;

    private const int CircleSides = 128, MaxShapes = 10_000;

    /// <summary>Valid, and cut at the 180° meridian. A circle with no radius is a point. Null when there are only geocodes.</summary>
    public static Geometry? Of(IEnumerable<AlertArea> areas)
    {
        // Each language repeats the same areas.
        var all = areas.ToList();
        var rings = all.SelectMany(area => area.Polygons).Select(ring => (Geometry)PolygonOf(ring)).Distinct();
        var circles = all.SelectMany(area => area.Circles).Distinct().Select(Of);
        var shapes = rings.Concat(circles).Take(MaxShapes + 1).ToList();
        var parts = shapes.Count <= MaxShapes ? shapes.SelectMany(OnTheMap).ToList() : throw new InputException($"An alert can have at most {MaxShapes:N0} different polygons and circles.");
        return parts.Count == 0 ? null : OverlayNGRobust.Union(parts);
    }

    public static Point PointAt(LatLon position) => Wkb.Factory.CreatePoint(new Coordinate(position.Longitude, position.Latitude));

    /// <summary>Holes are filled, so nobody is left out. Points become circles of that radius, and lines are passed over.</summary>
    public static AlertArea AreaOf(string description, Geometry geometry, double radiusKm = 0) => new(description)
    {
        Polygons = [.. Polygons.Parts(geometry).OfType<Polygon>().SelectMany(OnTheMap).OfType<Polygon>().Select(polygon => polygon.Shell.Coordinates.Select(PositionOf).ToList())],
        Circles = [.. Polygons.Parts(geometry).OfType<Point>().Select(point => new Circle(PositionOf(point.Coordinate), radiusKm))],
    };

    /// <summary>To about a centimetre.</summary>
    public static LatLon PositionOf(Coordinate place) => new(Math.Round(place.Y, 7), Math.Round(Math.IEEERemainder(place.X, 360), 7));

    /// <summary>The sides touch the circle from outside, so the polygon holds all of it.</summary>
    private static Geometry Of(Circle circle)
    {
        var reach = circle.RadiusKm * 1000 / Math.Cos(Math.PI / CircleSides);
        return reach == 0 ? PointAt(circle.Centre)
            : PolygonOf([.. Enumerable.Range(0, CircleSides + 1).Select(side => Geodesic.Destination(circle.Centre, -360.0 * (side % CircleSides) / CircleSides, reach))]);
    }

    private static Polygon PolygonOf(IReadOnlyList<LatLon> ring) => Wkb.Factory.CreatePolygon([.. ring.Select(position => new Coordinate(position.Longitude, position.Latitude))]);

    private static IEnumerable<Geometry> OnTheMap(Geometry part)
    {
        var unwrapped = Antimeridian.Unwrap(part);
        var valid = unwrapped.IsValid ? unwrapped : Polygons.Repair(unwrapped);
        var box = valid.EnvelopeInternal;
        if (box.MinX >= -180 && box.MaxX <= 180)
        {
            return Polygons.Parts(valid);
        }

        var (first, last) = ((int)Math.Floor((box.MinX + 180) / 360), (int)Math.Floor((box.MaxX + 180) / 360));
        var world = Wkb.Factory.ToGeometry(new Envelope(-180, 180, -90, 90));
        return Enumerable.Range(first, last - first + 1)
            .SelectMany(turn => Polygons.Parts(Polygons.Intersection(AffineTransformation.TranslationInstance(-360.0 * turn, 0).Transform(valid), world)))
            .Where(piece => piece.Dimension == valid.Dimension);
    }
}
