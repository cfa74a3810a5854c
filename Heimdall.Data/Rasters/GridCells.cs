using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Rasters;

namespace Heimdall.Data.Rasters;

/// <summary>Looks up the cells of one level of a grid, reading tiles as they are needed and keeping a bounded number.</summary>
internal sealed class GridCells(Database database, Layer layer, int level)
{
    private const int MaxTiles = 96;

    private readonly Grid grid = layer.Grid!;
    private readonly Dictionary<(int Column, int Row), double[]?> tiles = [];
    private (int Column, int Row) lastPlace = (-1, -1);
    private double[]? lastTile;

    /// <summary>The cell at a position in the grid's CRS; NaN where there is no data or no grid.</summary>
    public ValueTask<double> AtAsync(double x, double y, CancellationToken cancellation)
    {
        var (across, down) = ((x - grid.Left) / grid.CellWidth, (grid.Top - y) / grid.CellHeight);
        if (!(across >= 0 && across < grid.Columns && down >= 0 && down < grid.Rows))
        {
            return new(double.NaN);
        }

        var (column, row) = ((int)across >> level, (int)down >> level);
        var (place, cell) = ((column / Grid.TileSide, row / Grid.TileSide), (row % Grid.TileSide * Grid.TileSide) + (column % Grid.TileSide));
        return place == lastPlace ? new(lastTile?[cell] ?? double.NaN) : FromOtherTileAsync(place, cell, cancellation);
    }

    private async ValueTask<double> FromOtherTileAsync((int Column, int Row) place, int cell, CancellationToken cancellation)
    {
        if (!tiles.TryGetValue(place, out lastTile))
        {
            if (tiles.Count == MaxTiles)
            {
                tiles.Clear();
            }

            await using var connection = await database.ConnectAsync(cancellation);
            var found = await GridTable.ReadAsync(connection, layer, level, (place.Column, place.Column), (place.Row, place.Row), cancellation);
            tiles[place] = lastTile = found is [var tile] ? tile.Cells : null;
        }

        lastPlace = place;
        return lastTile?[cell] ?? double.NaN;
    }
}
