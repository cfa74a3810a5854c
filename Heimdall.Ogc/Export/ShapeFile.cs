using System.Buffers.Binary;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Export;

/// <summary>The .shp of a Shapefile and its index, the .shx. Lengths and offsets are big-endian and count pairs of bytes; all else is little-endian.</summary>
internal sealed class ShapeFile : IDisposable
{
    private const int HeaderBytes = 100;
    private const int Point = 1, PolyLine = 3, Polygon = 5, MultiPoint = 8;

    private readonly BinaryWriter shapes, index;
    private readonly int type;
    private Box extent = Box.Empty;
    private int count;

    public ShapeFile(string stem, GeometryFamily family, bool hasMultiPoints)
    {
        (shapes, index) = (new(File.Create(stem + ".shp")), new(File.Create(stem + ".shx")));
        type = family switch { GeometryFamily.Areas => Polygon, GeometryFamily.Lines => PolyLine, _ => hasMultiPoints ? MultiPoint : Point };
        shapes.Write(new byte[HeaderBytes]);
        index.Write(new byte[HeaderBytes]);
    }

    public static void CheckSize(Stream file)
    {
        if (file.Position > int.MaxValue)
        {
            throw new InputException("A Shapefile holds at most 2 GB. Ask for fewer features, or for a GeoPackage.");
        }
    }

    /// <summary>Takes a feature's single points, lines or polygons; none for one without geometry.</summary>
    public void Add(List<Geometry> pieces)
    {
        var paths = pieces.SelectMany(PathsOf).ToList();
        var positions = paths.Sum(path => path.Length);
        var bytes = pieces.Count == 0 ? 4 : (16 * positions) + type switch { Point => 4, MultiPoint => 40, _ => 44 + (4 * paths.Count) };
        Big(index, (int)(shapes.BaseStream.Position / 2), bytes / 2);
        Big(shapes, ++count, bytes / 2);
        shapes.Write(pieces.Count == 0 ? 0 : type);
        var bounds = pieces.Aggregate(Box.Empty, (all, piece) => all.Including(Box.Of(piece.EnvelopeInternal)));
        extent = extent.Including(bounds);
        if (pieces.Count > 0 && type != Point)
        {
            Write(shapes, bounds);
            var start = 0;
            int[] counts = type == MultiPoint ? [positions] : [paths.Count, positions, .. paths.Select(path => (start += path.Length) - path.Length)];
            Array.ForEach(counts, shapes.Write);
        }

        foreach (var position in paths.SelectMany(path => path))
        {
            shapes.Write(position.X);
            shapes.Write(position.Y);
        }

        CheckSize(shapes.BaseStream);
    }

    public void Finish()
    {
        foreach (var file in new[] { shapes, index })
        {
            var length = file.BaseStream.Position;
            file.BaseStream.Position = 0;
            Big(file, 9994, 0, 0, 0, 0, 0, (int)(length / 2));
            file.Write(1000);
            file.Write(type);
            Write(file, extent.IsEmpty ? default : extent);
        }
    }

    public void Dispose()
    {
        shapes.Dispose();
        index.Dispose();
    }

    /// <summary>Only its direction tells a hole from an outline, which runs clockwise.</summary>
    private static IEnumerable<Coordinate[]> PathsOf(Geometry piece) => piece is Polygon polygon
        ? polygon.Holes.Prepend(polygon.Shell).Select((ring, i) => ring.IsCCW == (i > 0) ? ring.Coordinates : [.. Enumerable.Reverse(ring.Coordinates)])
        : [piece.Coordinates];

    private static void Write(BinaryWriter file, Box box) => Array.ForEach([box.MinX, box.MinY, box.MaxX, box.MaxY], file.Write);

    private static void Big(BinaryWriter file, params int[] numbers) => Array.ForEach(numbers, number => file.Write(BinaryPrimitives.ReverseEndianness(number)));
}
