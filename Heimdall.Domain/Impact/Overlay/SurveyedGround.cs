using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>
/// The ground under any CRS. At each node of a lattice, one short step along x and one along y are measured on the
/// ellipsoid; between nodes the scale is interpolated. So millions of edges are measured with a few thousand transformations.
/// </summary>
internal sealed class SurveyedGround : Ground
{
    private const int Nodes = 49;
    private const double StepMetres = 20;

    private readonly Box box;

    // The first fundamental form: the squared metres of a move (dx, dy) are E dx² + 2 F dx dy + G dy².
    private readonly (double E, double F, double G)[] forms = new (double, double, double)[Nodes * Nodes];

    /// <summary><paramref name="lonLat"/> holds the positions of <see cref="Stations"/> for the same box, transformed.</summary>
    public SurveyedGround(Box box, double metresPerUnit, double[] lonLat)
    {
        this.box = box;
        Step = 500_000 / metresPerUnit;
        var perUnit = metresPerUnit / StepMetres;
        for (var node = 0; node < forms.Length; node++)
        {
            var (alongX, alongY) = (Move(lonLat, 6 * node, 2) * perUnit, Move(lonLat, 6 * node, 4) * perUnit);
            forms[node] = (alongX.Dot(alongX), alongX.Dot(alongY), alongY.Dot(alongY));
        }

        // Corners of a world map lie off the earth; they borrow from the nearest node that does not.
        var known = Enumerable.Range(0, forms.Length).Where(node => double.IsFinite(forms[node].F)).ToList();
        foreach (var node in Enumerable.Range(0, forms.Length).Except(known))
        {
            forms[node] = known.Count > 0
                ? forms[known.MinBy(other => Math.Abs((other % Nodes) - (node % Nodes)) + Math.Abs((other / Nodes) - (node / Nodes)))]
                : throw new InputException("The hazard's coordinates have no place on the earth in its CRS.");
        }
    }

    protected override double Step { get; }

    /// <summary>For each node, its position and the ends of its two steps.</summary>
    public static double[] Stations(Box box, double metresPerUnit) =>
    [
        .. Enumerable.Range(0, Nodes * Nodes).SelectMany(node =>
        {
            var (x, y) = (box.MinX + (box.Width * (node % Nodes) / (Nodes - 1)), box.MinY + (box.Height * (node / Nodes) / (Nodes - 1)));
            return new[] { x, y, x + (StepMetres / metresPerUnit), y, x, y + (StepMetres / metresPerUnit) };
        }),
    ];

    public override double AreaScale(double x, double y)
    {
        var (e, f, g) = FormAt(x, y);
        return Math.Sqrt(Math.Max(0, (e * g) - (f * f)));
    }

    protected override double Distance(double x, double y, double dx, double dy)
    {
        var (e, f, g) = FormAt(x, y);
        return Math.Sqrt(Math.Max(0, (e * dx * dx) + (2 * f * dx * dy) + (g * dy * dy)));
    }

    /// <summary>A step in space, where neither the antimeridian nor a pole is special.</summary>
    private static NetTopologySuite.Mathematics.Vector3D Move(double[] lonLat, int start, int offset)
    {
        var (from, to) = (InSpace(lonLat[start], lonLat[start + 1]), InSpace(lonLat[start + offset], lonLat[start + offset + 1]));
        return new(to.X - from.X, to.Y - from.Y, to.Z - from.Z);
    }

    private static (double X, double Y, double Z) InSpace(double longitude, double latitude)
    {
        var (sinLatitude, cosLatitude) = Math.SinCos(double.DegreesToRadians(latitude));
        var (sinLongitude, cosLongitude) = Math.SinCos(double.DegreesToRadians(longitude));
        var normal = ReferenceSystems.Crs.EquatorialRadius / Math.Sqrt(1 - (EccentricitySquared * sinLatitude * sinLatitude));
        return (normal * cosLatitude * cosLongitude, normal * cosLatitude * sinLongitude, normal * (1 - EccentricitySquared) * sinLatitude);
    }

    private (double E, double F, double G) FormAt(double x, double y)
    {
        var (u, v) = (Math.Clamp((x - box.MinX) / box.Width, 0, 1) * (Nodes - 1), Math.Clamp((y - box.MinY) / box.Height, 0, 1) * (Nodes - 1));
        var (column, row) = (Math.Min((int)u, Nodes - 2), Math.Min((int)v, Nodes - 2));
        var node = (row * Nodes) + column;
        return Between(Between(forms[node], forms[node + 1], u - column), Between(forms[node + Nodes], forms[node + Nodes + 1], u - column), v - row);
    }

    private static (double E, double F, double G) Between((double E, double F, double G) a, (double E, double F, double G) b, double share) =>
        (double.Lerp(a.E, b.E, share), double.Lerp(a.F, b.F, share), double.Lerp(a.G, b.G, share));
}
