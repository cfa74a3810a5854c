namespace Heimdall.Domain.Rasters;

/// <summary>A grid's cells, fetched a tile at a time by any number of threads.</summary>
internal interface IGridCells
{
    Grid Grid { get; }

    /// <summary>Row by row, with NaN for no data; null when the whole tile has none.</summary>
    double[]? Tile(int column, int row);
}
