using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.LinearReferencing;
using NetTopologySuite.Operation.Distance;

namespace Heimdall.Domain.Sensors.Rules;

/// <summary>The two ways in which a query's sources are joined.</summary>
internal static class Nearness
{
    /// <summary>No position lies exactly on a line.</summary>
    public const double OnMetres = 10;

    private const double Major = 6378137, Flattening = 1 / 298.257223563, Minor = Major * (1 - Flattening), LeastMetresPerDegree = 110_500;

    /// <summary>The places are where the two were when they observed.</summary>
    public static bool Joins(SensorQuery query, Station first, Geometry? here, Station second, Geometry? there)
    {
        if (query.Near is { Within: { } metres })
        {
            return IsWithin(here, there, metres);
        }

        if (first.BoundLayer is not null && first.BoundLayer == second.BoundLayer)
        {
            return first.BoundKey == second.BoundKey;
        }

        var reach = query.LocatedOn!.Within ?? OnMetres;
        return Names(first).Intersect(Names(second)).Any() || LiesOn(here, second.Extent ?? there, reach) || LiesOn(there, first.Extent ?? here, reach);
    }

    /// <summary>On the WGS 84 ellipsoid, between the places where the two come nearest.</summary>
    public static double Metres(Geometry first, Geometry second)
    {
        if (first is Point && second is Point)
        {
            return Metres(first.Coordinate, second.Coordinate);
        }

        // The nearest places are found on a map that is true at the smaller of the two, with the other on its side of the antimeridian.
        var (small, large) = first.EnvelopeInternal.Diameter <= second.EnvelopeInternal.Diameter ? (first, second) : (second, first);
        var centre = small.EnvelopeInternal.Centre;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(centre.Y));
        const double Eccentricity = Flattening * (2 - Flattening);
        var scale = Math.Max(1e-6, cos * (1 - (Eccentricity * sin * sin)) / (1 - Eccentricity));
        var turn = 360 * Math.Round((centre.X - large.EnvelopeInternal.Centre.X) / 360);
        var ends = DistanceOp.NearestPoints(AffineTransformation.ScaleInstance(scale, 1).Transform(small), AffineTransformation.TranslationInstance(turn, 0).Scale(scale, 1).Transform(large));
        return Metres(new Coordinate(ends[0].X / scale, ends[0].Y), new Coordinate(ends[1].X / scale, ends[1].Y));
    }

    public static Geometry Middle(Geometry shape) =>
        shape.Dimension == Dimension.Curve && shape is ILineal ? shape.Factory.CreatePoint(new LengthIndexedLine(shape).ExtractPoint(shape.Length / 2)) : shape.InteriorPoint;

    private static IEnumerable<string> Names(Station station) => new[] { station.Series.Key.Feature.Identifier, station.Sampled }.OfType<string>()
        .Where(name => !name.Contains("/def/nil/", StringComparison.Ordinal) && !name.EndsWith("unknown", StringComparison.OrdinalIgnoreCase));

    /// <summary>Roads that meet, and areas that border, do not lie on each other.</summary>
    private static bool LiesOn(Geometry? place, Geometry? feature, double reach) =>
        place is { IsEmpty: false } && IsWithin(place is not Point && place.Dimension == feature?.Dimension ? Middle(place) : place, feature, reach);

    private static bool IsWithin(Geometry? first, Geometry? second, double metres) => first is { IsEmpty: false, EnvelopeInternal: var one } && second is { IsEmpty: false, EnvelopeInternal: var other }
        && Math.Max(one.MinY - other.MaxY, other.MinY - one.MaxY) * LeastMetresPerDegree <= metres && Metres(first, second) <= metres + 1e-6;

    /// <summary>By Vincenty's series. It does not settle for places on opposite sides of the earth, which are then still far apart.</summary>
    private static double Metres(Coordinate from, Coordinate to)
    {
        static (double Sin, double Cos) Reduced(double latitude) => Math.SinCos(Math.Atan((1 - Flattening) * Math.Tan(double.DegreesToRadians(latitude))));
        var ((sin1, cos1), (sin2, cos2), east) = (Reduced(from.Y), Reduced(to.Y), double.DegreesToRadians(Math.IEEERemainder(to.X - from.X, 360)));
        double onSphere = east, sin = 0, cos = 0, arc = 0, cos2Azimuth = 0, middle = 0;
        for (var round = 0; round < 5; round++)
        {
            var (sinEast, cosEast) = Math.SinCos(onSphere);
            (sin, cos) = (double.Hypot(cos2 * sinEast, (cos1 * sin2) - (sin1 * cos2 * cosEast)), (sin1 * sin2) + (cos1 * cos2 * cosEast));
            var sinAzimuth = sin == 0 ? 0 : cos1 * cos2 * sinEast / sin;
            (arc, cos2Azimuth) = (Math.Atan2(sin, cos), 1 - (sinAzimuth * sinAzimuth));
            middle = cos2Azimuth < 1e-12 ? 0 : cos - (2 * sin1 * sin2 / cos2Azimuth);
            var c = Flattening / 16 * cos2Azimuth * (4 + (Flattening * (4 - (3 * cos2Azimuth))));
            onSphere = east + ((1 - c) * Flattening * sinAzimuth * (arc + (c * sin * (middle + (c * cos * ((2 * middle * middle) - 1))))));
        }

        var u2 = cos2Azimuth * ((Major * Major) - (Minor * Minor)) / (Minor * Minor);
        var (a, b) = (1 + (u2 / 16384 * (4096 + (u2 * (-768 + (u2 * 320))))), u2 / 1024 * (256 + (u2 * (-128 + (u2 * 74)))));
        return Minor * a * (arc - (b * sin * (middle + (b / 4 * cos * ((2 * middle * middle) - 1)))));
    }
}
