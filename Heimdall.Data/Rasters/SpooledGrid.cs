using System.Collections.Concurrent;
using Heimdall.Data.Layers;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Rasters;
using Microsoft.Win32.SafeHandles;
using Npgsql;

namespace Heimdall.Data.Rasters;

/// <summary>
/// A grid's tiles, copied as they are to a temporary file and unpacked on demand, with a bounded number in memory.
/// So a grid of any size can be read at random while its connection is busy with other rows.
/// </summary>
internal sealed class SpooledGrid : IGridCells, IDisposable
{
    // Half a megabyte each.
    private const int MaxUnpacked = 384;

    private readonly SafeFileHandle file;
    private readonly int across;
    private readonly (long Offset, int Length)[] places;
    private readonly double[]?[] unpacked;
    private readonly ConcurrentQueue<int> oldestFirst = new();

    private SpooledGrid(Grid grid)
    {
        Grid = grid;
        across = ((grid.Columns - 1) / Grid.TileSide) + 1;
        places = new (long, int)[across * (((grid.Rows - 1) / Grid.TileSide) + 1)];
        unpacked = new double[places.Length][];

        // Without a name, it is gone however the process ends.
        var path = Path.GetTempFileName();
        file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
    }

    public Grid Grid { get; }

    /// <summary>The tiles that have data, row by row.</summary>
    public IEnumerable<(int Column, int Row)> Tiles => Enumerable.Range(0, places.Length).Where(i => places[i].Length > 0).Select(i => (i % across, i / across));

    public static async Task<SpooledGrid> OpenAsync(NpgsqlConnection connection, Layer layer, CancellationToken cancellation)
    {
        var spool = new SpooledGrid(layer.Grid!);
        try
        {
            await using var command = new NpgsqlCommand($"SELECT tile_column, tile_row, cells FROM {layer.TableSql()} WHERE level = 0", connection);
            await using var reader = await command.ExecuteReaderAsync(cancellation);
            for (var offset = 0L; await reader.ReadAsync(cancellation);)
            {
                var stored = reader.GetFieldValue<byte[]>(2);
                RandomAccess.Write(spool.file, stored, offset);
                spool.places[(reader.GetInt32(1) * spool.across) + reader.GetInt32(0)] = (offset, stored.Length);
                offset += stored.Length;
            }

            return spool;
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    public double[]? Tile(int column, int row)
    {
        var index = (row * across) + column;
        return unpacked[index] ?? (places[index].Length == 0 ? null : Unpack(index));
    }

    public void Dispose() => file.Dispose();

    private double[] Unpack(int index)
    {
        var stored = new byte[places[index].Length];
        RandomAccess.Read(file, stored, places[index].Offset);
        var cells = unpacked[index] = GridTile.Decode(stored, Grid);
        oldestFirst.Enqueue(index);
        if (oldestFirst.Count > MaxUnpacked && oldestFirst.TryDequeue(out var oldest))
        {
            unpacked[oldest] = null;
        }

        return cells;
    }
}
