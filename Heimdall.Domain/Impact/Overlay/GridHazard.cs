using Heimdall.Domain.Geometries;
using Heimdall.Domain.Rasters;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>A raster hazard. Features are brought to its cells, never its cells to them, so no value is ever resampled.</summary>
internal sealed class GridHazard(IGridCells cells, GridScale scale) : IHazard
{
    // In cells. A coordinate this near to a cell's edge is on it: dividing by the cell size rounds by less.
    private const double OnEdge = 1e-7;

    private readonly Grid grid = cells.Grid;

    private delegate void CellVisitor(double value, int column, int row, double share);

    public Box Extent => grid.Extent;

    public Contact Beyond => new(Reach.None, Coverage.Outside);

    public Contact? Dismiss(in Box bounds) => Extent.Meets(bounds) ? null : Beyond;

    public double? Intensity(in Reach reach) => double.IsFinite(reach.Severity) ? scale.Intensity(reach) : null;

    public Contact Touch(Figure figure)
    {
        var reach = Reach.None;
        Coverage coverage = Extent.Grown(OnEdge * grid.CellWidth, OnEdge * grid.CellHeight).Covers(figure.Bounds) ? 0 : Coverage.Outside;
        void Take(double value)
        {
            coverage |= double.IsNaN(value) ? Coverage.NoData : Coverage.Data;
            reach = double.IsNaN(value) ? reach : reach.With(scale.Of(value));
        }

        foreach (var path in figure.Area.Concat(figure.Paths))
        {
            if (path is [var x, var y])
            {
                var (u, v) = (Column(x), Row(y));
                if (u >= 0 && u <= grid.Columns && v >= 0 && v <= grid.Rows)
                {
                    Take(Value(Math.Min((int)u, grid.Columns - 1), Math.Min((int)v, grid.Rows - 1)));
                }

                continue;
            }

            foreach (var segment in Segment.Along(path))
            {
                VisitTouched(InCells(segment), Take);
            }
        }

        // A cell that the outline does not touch is wholly in or wholly out, and needs a figure larger than itself.
        if (figure.Area.Length > 0 && figure.Bounds.Width >= grid.CellWidth && figure.Bounds.Height >= grid.CellHeight)
        {
            VisitCovered(figure.Area, (value, _, _, share) =>
            {
                if (share > 0.5)
                {
                    Take(value);
                }
            });
        }

        return new(reach, coverage);
    }

    public void AddHitSpans(in Segment segment, List<(double From, double To)> spans)
    {
        var line = InCells(segment);
        var stops = Crossings(line.X0, line.X1, grid.Columns).Concat(Crossings(line.Y0, line.Y1, grid.Rows)).Append(0).Append(1).Order().ToList();
        for (var i = 1; i < stops.Count; i++)
        {
            // A piece that runs along the edge between two cells is hit if either is.
            var (u, v) = line.At((stops[i - 1] + stops[i]) / 2);
            var isHit = false;
            VisitTouched(new Segment(u, v, u, v), value => isHit |= !double.IsNaN(value) && scale.Of(value).IsHit);
            spans.AddRange(isHit ? [(stops[i - 1], stops[i])] : []);
        }
    }

    /// <summary>Cuts an area into its part in each cell and its parts outside the grid. The reach is null where there is no data.</summary>
    public void Split(double[][] rings, Action<double[][], Reach?> visit)
    {
        var (all, own) = (Rings.Bounds(rings), Extent);
        Box[] around = own.Covers(all) ? [] :
        [
            all with { MaxX = own.MinX }, all with { MinX = own.MaxX }, new(own.MinX, all.MinY, own.MaxX, own.MinY), new(own.MinX, own.MaxY, own.MaxX, all.MaxY),
        ];
        foreach (var outside in around.Where(box => box is { Width: > 0, Height: > 0 }).Select(box => Rings.Clip(rings, box)).Where(part => part.Length > 0))
        {
            visit(outside, null);
        }

        VisitCovered(rings, (value, column, row, share) =>
        {
            var cell = new Box(grid.Left + (column * grid.CellWidth), grid.Top - ((row + 1) * grid.CellHeight), grid.Left + ((column + 1) * grid.CellWidth), grid.Top - (row * grid.CellHeight));
            visit(share > 1 - OnEdge ? [Rings.Of(cell)] : Rings.Clip(rings, cell), double.IsNaN(value) ? null : scale.Of(value));
        });
    }

    public void AddHitArea(double[][] rings, Ground ground, Tally tally)
    {
        if (!Extent.Covers(Rings.Bounds(rings)))
        {
            tally.NotAssessed += ground.Area(rings) - ground.Area(Rings.Clip(rings, Extent));
        }

        VisitCovered(rings, (value, column, row, share) =>
        {
            var reach = double.IsNaN(value) ? Reach.None : scale.Of(value);
            if (reach.IsHit || double.IsNaN(value))
            {
                var area = share * grid.CellWidth * grid.CellHeight * ground.AreaScale(grid.Left + ((column + 0.5) * grid.CellWidth), grid.Top - ((row + 0.5) * grid.CellHeight));
                if (reach.IsHit)
                {
                    tally.Add(reach, area);
                }
                else
                {
                    tally.NotAssessed += area;
                }
            }
        });
    }

    /// <summary>Where (0 to 1) a move from one coordinate to another passes the edges of cells.</summary>
    private static IEnumerable<double> Crossings(double from, double to, int count)
    {
        for (var edge = Math.Max(0, Math.Floor(Math.Min(from, to)) + 1); edge < Math.Max(from, to) && edge <= count; edge++)
        {
            yield return (edge - from) / (to - from);
        }
    }

    private static double Snapped(double coordinate) => Math.Abs(coordinate - Math.Round(coordinate)) < OnEdge ? Math.Round(coordinate) : coordinate;

    /// <summary>The cells that a range of coordinates touches, of those from 0 up to a count.</summary>
    private static (int First, int Last) Touched(double from, double to, int count) =>
        ((int)Math.Clamp(Math.Ceiling(Math.Min(from, to)) - 1, 0, count), (int)Math.Clamp(Math.Floor(Math.Max(from, to)), -1, count - 1));

    private double Column(double x) => Snapped((x - grid.Left) / grid.CellWidth);

    private double Row(double y) => Snapped((grid.Top - y) / grid.CellHeight);

    private Segment InCells(in Segment segment) => new(Column(segment.X0), Row(segment.Y0), Column(segment.X1), Row(segment.Y1));

    private double Value(int column, int row) =>
        cells.Tile(column / Grid.TileSide, row / Grid.TileSide)?[(row % Grid.TileSide * Grid.TileSide) + (column % Grid.TileSide)] ?? double.NaN;

    private void VisitTouched(in Segment line, Action<double> visit)
    {
        var (first, last) = Touched(line.X0, line.X1, grid.Columns);
        for (var column = first; column <= last; column++)
        {
            var (enters, leaves) = line.X0 == line.X1
                ? (line.Y0, line.Y1)
                : (line.YAt(Math.Max(column, line.Bounds.MinX)), line.YAt(Math.Min(column + 1, line.Bounds.MaxX)));
            var (top, bottom) = Touched(Snapped(enters), Snapped(leaves), grid.Rows);
            for (var row = top; row <= bottom; row++)
            {
                visit(Value(column, row));
            }
        }
    }

    /// <summary>Visits each cell that an area overlaps, with the share of the cell that it covers.</summary>
    private void VisitCovered(double[][] rings, CellVisitor visit)
    {
        var inCells = Array.ConvertAll(rings, ring =>
        {
            var moved = new double[ring.Length];
            for (var i = 0; i < ring.Length; i += 2)
            {
                (moved[i], moved[i + 1]) = (Column(ring[i]), Row(ring[i + 1]));
            }

            return moved;
        });
        VisitCovered(inCells, new Box(0, 0, grid.Columns, grid.Rows), visit);
    }

    /// <summary>Halves a block of cells until it is one cell, or is wholly covered and lies in one tile.</summary>
    private void VisitCovered(double[][] rings, Box within, CellVisitor visit)
    {
        rings = Rings.Clip(rings, within);
        var bounds = Rings.Bounds(rings).Within(within);

        // Rows count downwards, which turns the rings over.
        var covered = -rings.Sum(ring => Rings.SignedArea(ring));
        if (bounds.IsEmpty || covered < OnEdge * OnEdge)
        {
            return;
        }

        var (left, top, right, bottom) = ((int)bounds.MinX, (int)bounds.MinY, (int)Math.Ceiling(bounds.MaxX), (int)Math.Ceiling(bounds.MaxY));
        var block = new Box(left, top, right, bottom);
        var (tileColumn, tileRow) = (left / Grid.TileSide, top / Grid.TileSide);
        var (isWide, isTall) = ((right - 1) / Grid.TileSide > tileColumn, (bottom - 1) / Grid.TileSide > tileRow);
        var count = block.Width * block.Height;
        if (count == 1 || (!isWide && !isTall && covered > count - OnEdge))
        {
            var tile = cells.Tile(tileColumn, tileRow);
            for (var row = top; row < bottom; row++)
            {
                for (var column = left; column < right; column++)
                {
                    visit(tile?[(row % Grid.TileSide * Grid.TileSide) + (column % Grid.TileSide)] ?? double.NaN, column, row, covered / count);
                }
            }
        }
        else if (isWide || (!isTall && block.Width > block.Height))
        {
            var middle = Middle(left, right, isWide);
            VisitCovered(rings, block with { MaxX = middle }, visit);
            VisitCovered(rings, block with { MinX = middle }, visit);
        }
        else
        {
            var middle = Middle(top, bottom, isTall);
            VisitCovered(rings, block with { MaxY = middle }, visit);
            VisitCovered(rings, block with { MinY = middle }, visit);
        }
    }

    private static int Middle(int start, int end, bool betweenTiles) =>
        betweenTiles ? ((start / Grid.TileSide) + ((end - 1) / Grid.TileSide) + 1) / 2 * Grid.TileSide : (start + end) / 2;
}
