using Heimdall.Domain.Geometries;

namespace Heimdall.Domain.Rasters;

/// <summary>
/// The shape of a one-band, north-up raster in its own CRS. Its cells are kept in square tiles, row by row from
/// the top left, with NaN for no data. Level 0 is the data; each further level, for maps only, has half
/// the rows and columns of the one before.
/// </summary>
internal sealed record Grid(int Columns, int Rows, double Left, double Top, double CellWidth, double CellHeight, bool IsSinglePrecision)
{
    public const int TileSide = 256;

    /// <summary>The least and greatest values; null when no cell has data.</summary>
    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public Box Extent => new(Left, Top - (Rows * CellHeight), Left + (Columns * CellWidth), Top);

    public int ColumnsAt(int level) => ((Columns - 1) >> level) + 1;

    public int RowsAt(int level) => ((Rows - 1) >> level) + 1;

    /// <summary>A cell's value as its author wrote it: 0.7, where single precision holds 0.699999988.</summary>
    public double AsWritten(double cell) => IsSinglePrecision ? Shortest((float)cell) : cell;

    /// <summary>A threshold as a cell would hold it, so that a cell of 0.7 counts as at least 0.7.</summary>
    public double AsStored(double threshold) => IsSinglePrecision ? (float)threshold : threshold;

    private static double Shortest(float value)
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, provider: System.Globalization.CultureInfo.InvariantCulture);
        return double.Parse(text[..length], System.Globalization.CultureInfo.InvariantCulture);
    }
}
