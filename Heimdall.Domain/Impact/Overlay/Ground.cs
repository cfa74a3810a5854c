using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>Turns lengths and areas in a plane into metres on the WGS 84 ellipsoid, by integrating the plane's local scale.</summary>
internal abstract class Ground
{
    protected const double EccentricitySquared = 0.00669437999014;

    public static Ground LonLat { get; } = new LonLatGround();

    /// <summary>The distance in the plane over which the scale changes as smoothly as a parabola.</summary>
    protected abstract double Step { get; }

    /// <summary>Square metres for each square unit at a position.</summary>
    public abstract double AreaScale(double x, double y);

    public double Length(in Segment segment)
    {
        var (dx, dy) = (segment.X1 - segment.X0, segment.Y1 - segment.Y0);
        var pieces = (int)Math.Clamp(Math.Ceiling(Math.Max(Math.Abs(dx), Math.Abs(dy)) * 20 / Step), 1, 10_000);
        var metres = 0.0;
        for (var i = 0; i < pieces; i++)
        {
            var (x, y) = segment.At((i + 0.5) / pieces);
            metres += Distance(x, y, dx / pieces, dy / pieces);
        }

        return metres;
    }

    public double Area(double[][] rings)
    {
        var area = 0.0;
        foreach (var ring in rings)
        {
            area += Area(ring);
        }

        return area;
    }

    public double Area(ReadOnlySpan<double> ring)
    {
        var bounds = Rings.Bounds(ring);
        if (Math.Max(bounds.Width, bounds.Height) < Step / 2000)
        {
            return Rings.SignedArea(ring) * AreaScale(bounds.CentreX, bounds.CentreY);
        }

        var area = 0.0;
        for (var i = 4; i < ring.Length; i += 2)
        {
            area += Triangle(ring[0], ring[1], ring[i - 2], ring[i - 1], ring[i], ring[i + 1]);
        }

        return area;
    }

    /// <summary>The metres of a short move through a position.</summary>
    protected abstract double Distance(double x, double y, double dx, double dy);

    /// <summary>The mean of the scale at the middles of the sides is exact for a parabola. A larger triangle is halved.</summary>
    private double Triangle(double ax, double ay, double bx, double by, double cx, double cy, int halvings = 0)
    {
        var (ab, bc, ca) = (double.Hypot(bx - ax, by - ay), double.Hypot(cx - bx, cy - by), double.Hypot(ax - cx, ay - cy));
        var (mx, my) = ((ax + bx) / 2, (ay + by) / 2);
        if (Math.Max(ab, Math.Max(bc, ca)) > Step && halvings < 12)
        {
            return ab < bc || ab < ca
                ? Triangle(bx, by, cx, cy, ax, ay, halvings)
                : Triangle(ax, ay, mx, my, cx, cy, halvings + 1) + Triangle(mx, my, bx, by, cx, cy, halvings + 1);
        }

        var scale = (AreaScale(mx, my) + AreaScale((bx + cx) / 2, (by + cy) / 2) + AreaScale((cx + ax) / 2, (cy + ay) / 2)) / 3;
        return scale * (((bx - ax) * (cy - ay)) - ((cx - ax) * (by - ay))) / 2;
    }

    private sealed class LonLatGround : Ground
    {
        protected override double Step => 5;

        public override double AreaScale(double x, double y)
        {
            var (east, north) = Degree(y);
            return east * north;
        }

        protected override double Distance(double x, double y, double dx, double dy)
        {
            var (east, north) = Degree(y);
            return double.Hypot(east * dx, north * dy);
        }

        /// <summary>The metres in a degree of longitude and in a degree of latitude.</summary>
        private static (double East, double North) Degree(double latitude)
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitude));
            var w = 1 - (EccentricitySquared * sin * sin);
            var normal = Crs.MetresPerDegree / Math.Sqrt(w);
            return (normal * Math.Abs(cos), normal * (1 - EccentricitySquared) / w);
        }
    }
}
