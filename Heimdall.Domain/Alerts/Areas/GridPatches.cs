using Heimdall.Domain.Geometries;
using Heimdall.Domain.Rasters;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;

namespace Heimdall.Domain.Alerts.Areas;

/// <summary>Some of a grid's cells as polygons in its CRS.</summary>
internal static class GridPatches
{
    private const int MaxSide = 1024, MaxRuns = 20_000;

    /// <summary>Where they are very many, cells are taken in blocks, and one chosen cell brings its whole block.</summary>
    public static Geometry Of(IGridCells cells, Func<double, bool> isChosen, CancellationToken cancellation)
    {
        var (grid, box) = (cells.Grid, new Envelope());
        Visit(cells, isChosen, (column, row) => box.ExpandToInclude(column, row), cancellation);
        for (var block = ((int)Math.Max(box.Width, box.Height) / MaxSide) + 1; !box.IsNull; block *= 2)
        {
            var (left, top, side) = ((int)box.MinX, (int)box.MinY, block);
            var marked = new bool[((int)box.Height / side) + 1, ((int)box.Width / side) + 2];
            Visit(cells, isChosen, (column, row) => marked[(row - top) / side, (column - left) / side] = true, cancellation);
            if (Runs(marked).Take(MaxRuns + 1).ToList() is { Count: <= MaxRuns } runs)
            {
                return new AffineTransformation(side * grid.CellWidth, 0, grid.Left + (left * grid.CellWidth), 0, -side * grid.CellHeight, grid.Top - (top * grid.CellHeight))
                    .Transform(NetTopologySuite.Simplify.DouglasPeuckerSimplifier.Simplify(OverlayNGRobust.Union(runs), 0));
            }
        }

        return Wkb.Factory.CreatePolygon();
    }

    private static IEnumerable<Geometry> Runs(bool[,] marked)
    {
        for (var row = 0; row < marked.GetLength(0); row++)
        {
            for (var (column, start) = (0, 0); column < marked.GetLength(1); column++)
            {
                if (!marked[row, column])
                {
                    if (start < column)
                    {
                        yield return new Box(start, row, column, row + 1).ToGeometry();
                    }

                    start = column + 1;
                }
            }
        }
    }

    private static void Visit(IGridCells cells, Func<double, bool> isChosen, Action<int, int> visit, CancellationToken cancellation)
    {
        for (var top = 0; top < cells.Grid.Rows; top += Grid.TileSide)
        {
            for (var left = 0; left < cells.Grid.Columns; left += Grid.TileSide)
            {
                cancellation.ThrowIfCancellationRequested();
                var tile = cells.Tile(left / Grid.TileSide, top / Grid.TileSide) ?? [];
                for (var i = 0; i < tile.Length; i++)
                {
                    if (!double.IsNaN(tile[i]) && isChosen(tile[i]))
                    {
                        visit(left + (i % Grid.TileSide), top + (i / Grid.TileSide));
                    }
                }
            }
        }
    }
}
