using System.IO.Compression;
using System.Runtime.InteropServices;
using Heimdall.Domain.Rasters;

namespace Heimdall.Data.Rasters;

/// <summary>The stored form of a tile: 256 × 256 little-endian floats or doubles, compressed with zlib. Cells past the grid's edge have no data.</summary>
internal static class GridTile
{
    public const int Cells = Grid.TileSide * Grid.TileSide;

    public static byte[] Encode(double[] cells, Grid grid)
    {
        using var stored = new MemoryStream();
        using (var zlib = new ZLibStream(stored, CompressionLevel.Fastest))
        {
            zlib.Write(grid.IsSinglePrecision
                ? MemoryMarshal.AsBytes<float>(Array.ConvertAll(cells, cell => (float)cell))
                : MemoryMarshal.AsBytes<double>(cells));
        }

        return stored.ToArray();
    }

    public static double[] Decode(byte[] stored, Grid grid)
    {
        using var zlib = new ZLibStream(new MemoryStream(stored), CompressionMode.Decompress);
        var cells = new double[Cells];
        if (!grid.IsSinglePrecision)
        {
            zlib.ReadExactly(MemoryMarshal.AsBytes(cells.AsSpan()));
            return cells;
        }

        // The floats are read into the second half of the array, and widened from the front.
        var floats = MemoryMarshal.Cast<double, float>(cells.AsSpan())[Cells..];
        zlib.ReadExactly(MemoryMarshal.AsBytes(floats));
        for (var i = 0; i < Cells; i++)
        {
            cells[i] = floats[i];
        }

        return cells;
    }
}
