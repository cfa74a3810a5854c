using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Geometries;

/// <summary>
/// Walks a geometry as the stores return it (two-dimensional, little-endian WKB) without allocating.
/// After a type come: for a point its position; for a line its positions; for a polygon a count of rings, each
/// with its positions; for the others a count of geometries, each starting with its own type.
/// </summary>
internal ref struct WkbCursor(ReadOnlySpan<byte> wkb)
{
    private ReadOnlySpan<byte> rest = wkb;

    public GeometryType ReadType()
    {
        var type = BinaryPrimitives.ReadUInt32LittleEndian(rest[1..]);
        if (rest[0] != 1 || type is < 1 or > 7)
        {
            throw new InvalidDataException($"WKB of type {type} is not plain, two-dimensional and little-endian.");
        }

        rest = rest[5..];
        return (GeometryType)type;
    }

    public int ReadCount()
    {
        var count = BinaryPrimitives.ReadInt32LittleEndian(rest);
        rest = rest[4..];
        return count;
    }

    /// <summary>A point's x and y; both are NaN when it is empty.</summary>
    public ReadOnlySpan<double> ReadPosition() => Take(1);

    /// <summary>A line or a ring, as x, y, x, y…</summary>
    public ReadOnlySpan<double> ReadPositions() => Take(ReadCount());

    private ReadOnlySpan<double> Take(int positions)
    {
        var ordinates = MemoryMarshal.Cast<byte, double>(rest[..(positions * 16)]);
        rest = rest[(positions * 16)..];
        return ordinates;
    }
}
