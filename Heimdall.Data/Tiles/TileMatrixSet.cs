using System.Globalization;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Data.Tiles;

/// <summary>One of the OGC's registered grids, in which each tile has four below it. Rows count from the north.</summary>
/// <param name="Name">As registered.</param>
/// <param name="Title">What people see.</param>
/// <param name="Srid">Its CRS, always taken east first.</param>
/// <param name="World">What it covers. The first level has one row of square tiles.</param>
internal sealed record TileMatrixSet(string Name, string Title, int Srid, Box World)
{
    public const int TilePixels = 256;
    public const int MaxZoom = 22;

    public static TileMatrixSet Mercator { get; } = new(
        "WebMercatorQuad", "Web Mercator, as in most web maps", Crs.WebMercator, new(-WebMercator.HalfWorld, -WebMercator.HalfWorld, WebMercator.HalfWorld, WebMercator.HalfWorld));

    public static IReadOnlyList<TileMatrixSet> All { get; } = [Mercator, new("WorldCRS84Quad", "Longitude and latitude", Crs.LonLat, Box.World)];

    public static IEnumerable<int> Zooms => Enumerable.Range(0, MaxZoom + 1);

    public static TileMatrixSet Named(string name) => All.FirstOrDefault(set => set.Name == name)
        ?? throw new NotFoundException($"There is no tile matrix set {Excerpt.Of(name)}. There are: {string.Join(", ", All.Select(set => set.Name))}.") { Locator = "TILEMATRIXSET" };

    public static int RowsAt(int zoom) => 1 << zoom;

    public int ColumnsAt(int zoom) => (int)(World.Width / World.Height) << zoom;

    /// <summary>The side of a pixel, in the units of the CRS.</summary>
    public double CellSizeAt(int zoom) => World.Height / RowsAt(zoom) / TilePixels;

    /// <summary>For pixels of 0.28 mm, along the equator.</summary>
    public double ScaleDenominatorAt(int zoom) => CellSizeAt(zoom) * (Srid == Crs.LonLat ? Crs.MetresPerDegree : 1) / 0.00028;

    /// <exception cref="NotFoundException">Its locator is WMTS's name for the number that is out of range.</exception>
    public Tile TileAt(string zoom, string row, string column)
    {
        var level = Index(zoom, MaxZoom + 1, "TILEMATRIX", "zoom level");
        return new(this, level, Index(row, RowsAt(level), "TILEROW", "row"), Index(column, ColumnsAt(level), "TILECOL", "column"));
    }

    private static int Index(string text, int count, string locator, string noun) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var index) && index < count
        ? index
        : throw new NotFoundException($"The {noun} of a tile must here be a whole number from 0 to {count - 1}, not {Excerpt.Of(text)}.") { Locator = locator };
}

internal readonly record struct Tile(TileMatrixSet Set, int Zoom, int Row, int Column)
{
    /// <summary>Neighbours work out the edge between them alike, to the last digit.</summary>
    public Box Bounds => new(Set.World.MinX + (Column * Side), Set.World.MaxY - ((Row + 1) * Side), Set.World.MinX + ((Column + 1) * Side), Set.World.MaxY - (Row * Side));

    private double Side => Set.World.Height / TileMatrixSet.RowsAt(Zoom);

    /// <summary>One of the four below it, numbered from 0.</summary>
    public Tile Quarter(int index) => new(Set, Zoom + 1, (2 * Row) + (index / 2), (2 * Column) + (index % 2));
}
