using Heimdall.Domain.Geometries;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;

namespace Heimdall.Server.Demo;

/// <summary>
/// A fire that looks right, and forecasts nothing. By Huygens's principle each point of the front starts a small
/// ellipse downwind; patchy fuel makes the fingers and bays, and the north wind veers in the afternoon.
/// </summary>
internal sealed class WindDrivenFire(Random random)
{
    private const int StepsAnHour = 3;
    private const double MetresAnHour = 1350;
    private const double SeedSpacing = 90;

    private readonly (double X, double Y, double Phase)[] waves =
        [.. Enumerable.Range(0, 9).Select(_ => ((random.NextDouble() - 0.5) / 130, (random.NextDouble() - 0.5) / 220, random.NextDouble() * Math.Tau))];

    public IEnumerable<Geometry> HourlyPerimeters(int hours)
    {
        var burnt = Ellipse(new Coordinate(0, 0), 200, WindAt(0));
        for (var step = 1; step <= hours * StepsAnHour; step++)
        {
            var hour = (double)step / StepsAnHour;
            var wind = WindAt(hour);
            var front = NetTopologySuite.Densify.Densifier.Densify(burnt.Boundary, SeedSpacing).Coordinates;

            // The wind drops towards the end, and twice it throws embers ahead of the front.
            var pace = MetresAnHour / StepsAnHour * Math.Min(1, 1.9 - (1.5 * hour / hours));
            var head = front.MaxBy(point => (point.X * Math.Cos(wind)) + (point.Y * Math.Sin(wind)))!;
            Coordinate[] spots = hour is 3 or 7 ? [new(head.X + (1100 * Math.Cos(wind + 0.9)), head.Y + (1100 * Math.Sin(wind + 0.9)))] : [];
            burnt = OverlayNGRobust.Union([burnt, .. front.Concat(spots).Select(point => Ellipse(point, pace * Fuel(point), wind))]);
            burnt = DouglasPeuckerSimplifier.Simplify(burnt.Buffer(45, 3).Buffer(-40, 3), 4);
            if (step % StepsAnHour == 0)
            {
                yield return burnt;
            }
        }
    }

    /// <summary>Where it blows to, in radians from east.</summary>
    private static double WindAt(double hour) => double.DegreesToRadians(-80 - (28 * Math.Clamp((hour - 4) / 4, 0, 1)) + (7 * Math.Sin(hour * 2.3)));

    /// <summary>The ignition point is near its upwind end, since a fire backs into the wind only slowly.</summary>
    private static Geometry Ellipse(Coordinate origin, double run, double wind)
    {
        Coordinate[] ring = [.. Enumerable.Range(0, 12).Select(i => new Coordinate(run * (0.47 + (0.53 * Math.Cos(i * Math.Tau / 12))), run * 0.19 * Math.Sin(i * Math.Tau / 12)))];
        return AffineTransformation.RotationInstance(wind).Translate(origin.X, origin.Y).Transform(Wkb.Factory.CreatePolygon([.. ring, ring[0]]));
    }

    private double Fuel(Coordinate point) => Math.Clamp(0.7 + (0.2 * waves.Sum(wave => Math.Sin((wave.X * point.X) + (wave.Y * point.Y) + wave.Phase))), 0.08, 1.25);
}
