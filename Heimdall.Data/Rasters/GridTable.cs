using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Rasters;
using Npgsql;
using NpgsqlTypes;

namespace Heimdall.Data.Rasters;

/// <summary>
/// A raster layer's table: one row for each tile of each level. A tile with no data at all has no row. A cell of a
/// coarser level holds the worst of those that it covers, so that a narrow flooded street stays on a map of the region.
/// Which is the worst may be known only later, so level n holds the greatest values and level -n the least.
/// </summary>
internal static class GridTable
{
    /// <summary>The built-in style for arrival times. In a layer that has it, the least value is the worst.</summary>
    public const string ArrivalStyle = "arrival";

    public static bool IsLeastWorst(Layer layer) => layer.Styles.Contains(ArrivalStyle);

    /// <summary>The level that is one cell.</summary>
    public static int CoarsestLevel(Grid grid) => (int)Math.Ceiling(Math.Log2(Math.Max(grid.Columns, grid.Rows)));

    /// <summary>Any value is worse than no data.</summary>
    public static double Worse(double one, double other, bool isLeastWorst) => isLeastWorst ? double.MinNumber(one, other) : double.MaxNumber(one, other);

    /// <summary>Stores the cells of the draft's grid, given row by row from the top with NaN for no data. The caller may reuse one array.</summary>
    /// <returns>The draft with its table, extent and range of values.</returns>
    public static async Task<Layer> WriteAsync(NpgsqlConnection connection, Layer draft, IEnumerable<double[]> rows, Lifetime lifetime, CancellationToken cancellation)
    {
        var grid = draft.Grid!;
        var layer = draft with { Table = await CreateAsync(connection, lifetime, cancellation), Extent = grid.Extent };
        await using var importer = await connection.BeginBinaryImportAsync($"COPY {layer.TableSql()} FROM STDIN (FORMAT binary)", cancellation);
        var strip = new Strip(grid, 0, importer);
        var (minimum, maximum, count) = (double.PositiveInfinity, double.NegativeInfinity, 0);
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var cell in row)
            {
                if (double.IsFinite(cell))
                {
                    (minimum, maximum) = (Math.Min(minimum, cell), Math.Max(maximum, cell));
                }
            }

            strip.Add(count, row);
            count++;
        }

        if (count != grid.Rows)
        {
            throw new ArgumentException($"The grid has {grid.Rows} rows, but {count} were given.", nameof(rows));
        }

        await importer.CompleteAsync(cancellation);
        var hasData = minimum <= maximum;
        return layer with { Grid = grid with { Minimum = hasData ? grid.AsWritten(minimum) : null, Maximum = hasData ? grid.AsWritten(maximum) : null } };
    }

    /// <summary>A new table with the same cells.</summary>
    public static async Task<Layer> CopyAsync(NpgsqlConnection source, Layer layer, NpgsqlConnection target, CancellationToken cancellation)
    {
        var copy = layer with { Table = await CreateAsync(target, Lifetime.Lasting, cancellation) };
        await using var from = await source.BeginRawBinaryCopyAsync($"COPY {layer.TableSql()} TO STDOUT (FORMAT binary)", cancellation);
        await using var to = await target.BeginRawBinaryCopyAsync($"COPY {copy.TableSql()} FROM STDIN (FORMAT binary)", cancellation);
        await from.CopyToAsync(to, cancellation);
        return copy;
    }

    /// <summary>The tiles that exist in a range of a level, both ends included.</summary>
    public static Task<List<(int Column, int Row, double[] Cells)>> ReadAsync(
        NpgsqlConnection connection, Layer layer, int level, (int First, int Last) columns, (int First, int Last) rows, CancellationToken cancellation) =>
        connection.ListAsync(
            new Sql(
                $"SELECT tile_column, tile_row, cells FROM {layer.TableSql()} WHERE level = $1 AND tile_column BETWEEN $2 AND $3 AND tile_row BETWEEN $4 AND $5",
                IsLeastWorst(layer) ? -level : level, columns.First, columns.Last, rows.First, rows.Last),
            row => (row.GetInt32(0), row.GetInt32(1), GridTile.Decode(row.GetFieldValue<byte[]>(2), layer.Grid!)),
            cancellation);

    private static async Task<LayerTable> CreateAsync(NpgsqlConnection connection, Lifetime lifetime, CancellationToken cancellation)
    {
        const string Columns = "level integer, tile_row integer, tile_column integer, cells bytea, PRIMARY KEY (level, tile_row, tile_column)";
        var table = await NewTable.CreateAsync(connection, lifetime, Columns, cancellation);

        // The tiles are compressed already.
        await connection.ExecuteAsync(new Sql($"ALTER TABLE {table.Schema}.{table.Name} ALTER cells SET STORAGE EXTERNAL"), cancellation);
        return table;
    }

    /// <summary>One row of tiles of one level, written when it is full. It hands each row of cells on to the next level.</summary>
    private sealed class Strip(Grid grid, int level, NpgsqlBinaryImporter importer)
    {
        private readonly int columns = grid.ColumnsAt(Math.Abs(level));
        private readonly int rows = grid.RowsAt(Math.Abs(level));
        private readonly double[]?[] tiles = new double[((grid.ColumnsAt(Math.Abs(level)) - 1) / Grid.TileSide) + 1][];
        private readonly double[] merged = new double[level == 0 ? 0 : grid.ColumnsAt(Math.Abs(level))];
        private readonly Strip[] coarser = Math.Abs(level) == CoarsestLevel(grid) ? []
            : level == 0 ? [new(grid, 1, importer), new(grid, -1, importer)]
            : [new(grid, level + Math.Sign(level), importer)];

        public void Add(int number, double[] cells)
        {
            var (tileRow, row) = Math.DivRem(number, Grid.TileSide);
            for (var column = 0; column < columns; column++)
            {
                if (cells[column] is var cell && double.IsFinite(cell))
                {
                    (tiles[column / Grid.TileSide] ??= NoData())[(row * Grid.TileSide) + (column % Grid.TileSide)] = cell;
                }
            }

            if (row == Grid.TileSide - 1 || number == rows - 1)
            {
                Flush(tileRow);
            }

            foreach (var next in coarser)
            {
                next.Merge(number, cells.AsSpan(0, columns), isLast: number == rows - 1);
            }
        }

        private void Merge(int finerRow, ReadOnlySpan<double> finer, bool isLast)
        {
            if (finerRow % 2 == 0)
            {
                Array.Fill(merged, double.NaN);
            }

            for (var column = 0; column < finer.Length; column++)
            {
                if (double.IsFinite(finer[column]))
                {
                    merged[column / 2] = Worse(merged[column / 2], finer[column], level < 0);
                }
            }

            if (finerRow % 2 == 1 || isLast)
            {
                Add(finerRow / 2, merged);
            }
        }

        private static double[] NoData()
        {
            var tile = new double[GridTile.Cells];
            Array.Fill(tile, double.NaN);
            return tile;
        }

        private void Flush(int tileRow)
        {
            for (var column = 0; column < tiles.Length; column++)
            {
                if (tiles[column] is { } tile)
                {
                    importer.StartRow();
                    importer.Write(level, NpgsqlDbType.Integer);
                    importer.Write(tileRow, NpgsqlDbType.Integer);
                    importer.Write(column, NpgsqlDbType.Integer);
                    importer.Write(GridTile.Encode(tile, grid), NpgsqlDbType.Bytea);
                    tiles[column] = null;
                }
            }
        }
    }
}
