using Heimdall.Domain.Rasters;

namespace Heimdall.UnitTests.Impact;

/// <summary>A grid in memory, with no data until its cells are set.</summary>
internal sealed class TestCells(Grid grid) : IGridCells
{
    private readonly Dictionary<(int, int), double[]> tiles = [];

    public Grid Grid => grid;

    public double this[int column, int row]
    {
        set
        {
            var tile = tiles[(column / 256, row / 256)] = Tile(column / 256, row / 256) ?? [.. Enumerable.Repeat(double.NaN, 256 * 256)];
            tile[(row % 256 * 256) + (column % 256)] = value;
        }
    }

    public double[]? Tile(int column, int row) => tiles.GetValueOrDefault((column, row));
}
