using System.Runtime.InteropServices;
using Heimdall.Data.Maps;
using Heimdall.Data.Postgres;
using Heimdall.Data.Rasters;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Rasters;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.Ogc.Maps;

/// <summary>
/// Gives each pixel the colour of the cell under its centre or, where cells are smaller than pixels, of the worst one
/// under it. Values are never blended, since a blend of wet and dry is a depth that nobody computed.
/// Only a lattice over the image is reprojected, and the pixels between are interpolated.
/// </summary>
internal sealed class GridPainter(Database database, Reprojection reprojection, CrsRegister register, MapWindows windows)
{
    private const int MaxMeshes = 64;
    private const int LeastMeshPixels = 16;

    public async Task DrawAsync(SKCanvas canvas, MapView view, Layer layer, RasterSymbolizer symbolizer, CancellationToken cancellation)
    {
        var area = await windows.BoundsAsync(layer, view.Crs, cancellation) is { } bounds && view.ToPixels(bounds) is var pixels
            ? pixels.Grown(1 + (pixels.Width / 50), 1 + (pixels.Height / 50)).Within(view.Pixels)
            : view.Pixels;
        if (area.IsEmpty)
        {
            return;
        }

        var (left, top) = ((int)area.MinX, (int)area.MinY);
        var (width, height) = ((int)Math.Ceiling(area.MaxX) - left, (int)Math.Ceiling(area.MaxY) - top);
        if (width == 0 || height == 0)
        {
            return;
        }

        var lattice = await LatticeAsync(view, layer, left, top, width, height, cancellation);

        // The level's cells are at least half a pixel wide, so two samples each way miss none.
        var density = lattice.CellsPerPixel(layer.Grid!);
        var cells = new GridCells(database, layer, (int)Math.Clamp(Math.Log2(density), 0, GridTable.CoarsestLevel(layer.Grid!)));
        var (samples, isLeastWorst) = (density > 1.001 ? 2 : 1, GridTable.IsLeastWorst(layer));
        var worst = new double[lattice.Step];
        var band = new SKColor[width * lattice.Step];
        using var paint = new SKPaint { Color = SKColors.Black.WithAlpha((byte)MathF.Round(255 * symbolizer.Opacity)) };
        for (var first = 0; first < height; first += lattice.Step)
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = Math.Min(lattice.Step, height - first);
            var (last, colour) = (double.NaN, SKColors.Empty);
            for (var column = 0; column < width; column++)
            {
                Array.Fill(worst, double.NaN);
                for (var across = 0; across < samples; across++)
                {
                    var (from, to) = lattice.Along(column, (across + 0.5) / samples, first / lattice.Step);
                    for (var down = 0; down < rows * samples; down++)
                    {
                        var place = from.Towards(to, (down + 0.5) / (rows * samples));
                        worst[down / samples] = GridTable.Worse(worst[down / samples], await cells.AtAsync(Wrapped(place.X, lattice.West), place.Y, cancellation), isLeastWorst);
                    }
                }

                for (var row = 0; row < rows; row++)
                {
                    var cell = worst[row];
                    (last, colour) = (cell, cell.Equals(last) ? colour : symbolizer.ColourMap.ColourOf(cell));
                    band[(row * width) + column] = colour;
                }
            }

            using var image = SKImage.FromPixelCopy(new SKImageInfo(width, rows, SKColorType.Bgra8888, SKAlphaType.Unpremul), MemoryMarshal.AsBytes(band.AsSpan(0, width * rows)));
            canvas.DrawImage(image, left, top + first, SKSamplingOptions.Default, paint);
        }
    }

    /// <summary>The value of the grid itself at a pixel, as its author wrote it; null where it has none.</summary>
    public async Task<double?> ValueAtAsync(MapView view, Layer layer, int column, int row, CancellationToken cancellation)
    {
        var (x, y) = view.ToGround(column + 0.5, row + 0.5);
        var place = await reprojection.PositionsAsync([x, y], view.Crs.Srid, layer.Srid, cancellation);
        var cell = await new GridCells(database, layer, 0).AtAsync(Wrapped(place[0], await WestAsync(view, layer, cancellation)), place[1], cancellation);
        return double.IsNaN(cell) ? null : layer.Grid!.AsWritten(cell);
    }

    private async Task<Lattice> LatticeAsync(MapView view, Layer layer, int left, int top, int width, int height, CancellationToken cancellation)
    {
        var step = Math.Max(LeastMeshPixels, ((Math.Max(width, height) - 1) / MaxMeshes) + 1);
        var (columns, rows) = (((width - 1) / step) + 2, ((height - 1) / step) + 2);
        var nodes = new double[columns * rows * 2];
        for (var i = 0; i < columns * rows; i++)
        {
            (nodes[2 * i], nodes[(2 * i) + 1]) = view.ToGround(left + Math.Min(width, i % columns * step), top + Math.Min(height, i / columns * step));
            if (view.Crs.IsGeographic && layer.Srid != view.Crs.Srid)
            {
                // Past a pole nothing can be projected, and the meshes next to it would be lost.
                nodes[(2 * i) + 1] = Math.Clamp(nodes[(2 * i) + 1], Box.World.MinY, Box.World.MaxY);
            }
        }

        return new(await reprojection.PositionsAsync(nodes, view.Crs.Srid, layer.Srid, cancellation), columns, step, width, height, await WestAsync(view, layer, cancellation));
    }

    /// <summary>The grid's first longitude, when positions come to it as longitudes that jump at the antimeridian.</summary>
    private async Task<double?> WestAsync(MapView view, Layer layer, CancellationToken cancellation) =>
        layer.Srid != view.Crs.Srid && (await register.GetAsync(layer.Srid, cancellation)).IsGeographic ? layer.Grid!.Left : null;

    private static double Wrapped(double x, double? west) => west is { } first ? x - (360 * Math.Floor((x - first) / 360)) : x;

    /// <summary>Positions in the grid's CRS, a step of pixels apart but for the last.</summary>
    private sealed record Lattice(double[] Nodes, int Columns, int Step, int Width, int Height, double? West)
    {
        /// <summary>Where a column of pixels enters and leaves a row of meshes.</summary>
        public (Vertex From, Vertex To) Along(int column, double within, int meshRow)
        {
            var (mesh, offset) = Math.DivRem(column, Step);
            var (corner, share) = ((meshRow * Columns) + mesh, (offset + within) / Math.Min(Step, Width - (mesh * Step)));
            return (Node(corner, corner).Towards(Node(corner + 1, corner), share), Node(corner + Columns, corner).Towards(Node(corner + Columns + 1, corner), share));
        }

        /// <summary>Along the longer side of a typical pixel.</summary>
        public double CellsPerPixel(Grid grid)
        {
            double Cells(int corner, int other, int pixels) =>
                double.Hypot((Node(other, corner).X - Node(corner, corner).X) / grid.CellWidth, (Node(other, corner).Y - Node(corner, corner).Y) / grid.CellHeight) / Math.Min(Step, pixels);
            var densities = Enumerable.Range(0, (Nodes.Length / 2) - Columns).Where(corner => corner % Columns < Columns - 1)
                .Select(corner => Math.Max(Cells(corner, corner + 1, Width - (corner % Columns * Step)), Cells(corner, corner + Columns, Height - (corner / Columns * Step))))
                .Where(double.IsFinite).Order().ToList();
            return densities.Count == 0 ? 1 : densities[densities.Count / 2];
        }

        private Vertex Node(int index, int beside) =>
            new(West is null ? Nodes[2 * index] : Nodes[2 * beside] + Math.IEEERemainder(Nodes[2 * index] - Nodes[2 * beside], 360), Nodes[(2 * index) + 1]);
    }
}
