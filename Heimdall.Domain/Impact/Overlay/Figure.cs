using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>
/// A geometry as the overlay works on it: bare arrays, which cost a fraction of the library's objects to make.
/// Its area must be valid; <see cref="Plane"/> sees to that.
/// </summary>
internal sealed class Figure
{
    private const int IndexedFromOrdinates = 200;

    private readonly byte[]? wkb;
    private Geometry? geometry;
    private IndexedPointInAreaLocator? locator;

    private Figure(double[][] area, double[][] paths, byte[]? wkb)
    {
        (Area, Paths, this.wkb) = (area, paths, wkb);
        Bounds = Rings.Bounds(area).Including(Rings.Bounds(paths));
    }

    /// <summary>See <see cref="Rings"/>.</summary>
    public double[][] Area { get; }

    /// <summary>Lines, and points as paths of one position.</summary>
    public double[][] Paths { get; }

    public Box Bounds { get; }

    public Geometry Geometry => geometry ??= wkb is not null
        ? Wkb.Read(wkb)
        : Wkb.Factory.CreatePolygon([.. Area[0].Chunk(2).Select(xy => new Coordinate(xy[0], xy[1]))]);

    public static Figure Of(byte[] wkb)
    {
        var (area, paths) = (new List<double[]>(1), new List<double[]>());
        var cursor = new WkbCursor(wkb);
        Read(ref cursor, area, paths);
        return new([.. area], [.. paths], wkb);
    }

    public static Figure Of(Geometry geometry) => Of(Wkb.Write(geometry));

    public static Figure OfRing(double[] ring) => new([Oriented(ring, isShell: true)], [], null);

    /// <summary>Without allocating, since most features are dismissed by their bounds alone.</summary>
    public static Box BoundsOf(byte[] wkb)
    {
        var cursor = new WkbCursor(wkb);
        return ReadBounds(ref cursor);
    }

    public Segment[] Segments() => [.. Area.Concat(Paths).SelectMany(Segment.Along)];

    /// <summary>Whether a position lies in the area. On the boundary it may say either.</summary>
    public bool Encloses(double x, double y)
    {
        if (Area.Length == 0 || !Bounds.Meets(new Box(x, y, x, y)))
        {
            return false;
        }

        if (locator is not null || Area.Sum(ring => ring.Length) >= IndexedFromOrdinates)
        {
            locator ??= new IndexedPointInAreaLocator(Polygons.Of(Geometry));
            return locator.Locate(new Coordinate(x, y)) != Location.Exterior;
        }

        var isInside = false;
        foreach (var ring in Area)
        {
            for (var i = 2; i < ring.Length; i += 2)
            {
                isInside ^= new Segment(ring[i - 2], ring[i - 1], ring[i], ring[i + 1]).IsRightOf(x, y);
            }
        }

        return isInside;
    }

    private static void Read(ref WkbCursor cursor, List<double[]> area, List<double[]> paths)
    {
        var type = cursor.ReadType();
        if (type is GeometryType.Point or GeometryType.LineString)
        {
            var path = type == GeometryType.Point ? cursor.ReadPosition() : cursor.ReadPositions();
            if (path is [not double.NaN, ..])
            {
                paths.Add(path.ToArray());
            }

            return;
        }

        for (int i = 0, count = cursor.ReadCount(); i < count; i++)
        {
            if (type != GeometryType.Polygon)
            {
                Read(ref cursor, area, paths);
            }
            else if (cursor.ReadPositions() is { Length: > 0 } ring)
            {
                area.Add(Oriented(ring.ToArray(), isShell: i == 0));
            }
        }
    }

    private static Box ReadBounds(ref WkbCursor cursor)
    {
        var type = cursor.ReadType();
        if (type is GeometryType.Point or GeometryType.LineString)
        {
            return Rings.Bounds(type == GeometryType.Point ? cursor.ReadPosition() : cursor.ReadPositions());
        }

        var bounds = Box.Empty;
        for (var count = cursor.ReadCount(); count > 0; count--)
        {
            bounds = bounds.Including(type == GeometryType.Polygon ? Rings.Bounds(cursor.ReadPositions()) : ReadBounds(ref cursor));
        }

        return bounds;
    }

    private static double[] Oriented(double[] ring, bool isShell)
    {
        if ((Rings.SignedArea(ring) > 0) != isShell)
        {
            System.Runtime.InteropServices.MemoryMarshal.Cast<double, Int128>(ring.AsSpan()).Reverse();
        }

        return ring;
    }
}
