using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Heimdall.Data.Import.Files;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Rasters;

namespace Heimdall.Data.Import.Gdal;

/// <summary>One band of a GeoTIFF or an ESRI ASCII grid. GDAL unpacks it to raw cells, each row followed by its mask.</summary>
internal sealed class GridSource : SourceLayer
{
    private static readonly string[] Drivers = ["GTiff", "AAIGrid", "ENVI"];

    // Read as single precision, an ASCII grid would lose digits that it has.
    private static readonly string[] Settings = ["--config", "AAIGRID_DATATYPE", "Float64"];

    private readonly GdalPrograms gdal;
    private readonly string[] input;
    private readonly int band;
    private readonly double scale, offset;
    private readonly bool isBottomUp, hasMask;

    private GridSource(string name, GdalPrograms gdal, string[] input, JsonNode file, JsonNode about)
        : base(name)
    {
        (this.gdal, this.input, band) = (gdal, input, (int)about["band"]!);
        (scale, offset) = ((double?)about["scale"] ?? 1, (double?)about["offset"] ?? 0);
        hasMask = about["noDataValue"] is not null || about["mask"] is not null;
        Crs = (string?)file["coordinateSystem"]?["wkt"] is { Length: > 0 } wkt ? wkt : null;
        var (columns, rows, type) = ((int)file["size"]![0]!, (int)file["size"]![1]!, (string)about["type"]!);
        if (file["geoTransform"]?.AsArray().Select(term => term is JsonValue value && value.TryGetValue(out double number) ? number : double.NaN).ToList() is not { } terms)
        {
            throw new InputException("It does not say where it lies. Save it as a GeoTIFF, or put its world file (.tfw) beside it.");
        }

        if (terms is not [var left, > 0 and var width, 0, var top, 0, not 0 and var height] || !double.IsFinite(terms.Sum()))
        {
            throw new InputException("The grid is rotated or mirrored, and Heimdall never resamples one. Make it north-up first, for instance with gdalwarp.");
        }

        if ((string?)about["unit"] is { Length: > 0 } unit && !(unit == "m" || unit.StartsWith("met", StringComparison.OrdinalIgnoreCase)))
        {
            Warnings.Add($"Its values are in {Excerpt.Of(unit)}. They are kept as they are, and an assessment converts them only with --intensity-scale.");
        }

        if (type.StartsWith('C'))
        {
            throw new InputException("Its cells are complex numbers.");
        }

        isBottomUp = height > 0;
        var isSingle = type is "Float32" or "Byte" or "Int8" or "Int16" or "UInt16" && (scale, offset) == (1, 0);
        Grid = new Grid(columns, rows, left, isBottomUp ? top + (rows * height) : top, width, Math.Abs(height), isSingle);
    }

    public Grid Grid { get; }

    private long RowBytes => (long)Grid.Columns * (Grid.IsSinglePrecision ? sizeof(float) : sizeof(double)) * (hasMask ? 2 : 1);

    public static List<SourceLayer> Find(string path, string name, string driver, GdalPrograms gdal, CancellationToken cancellation)
    {
        var warnings = new List<string>();
        string[] input = [.. Settings, "-if", driver, path];
        var file = JsonNode.Parse(string.Join('\n', gdal.Lines("gdalinfo", ["-json", "-nomd", "-noct", "-norat", .. input], Drivers, warnings, cancellation)))!;
        var bands = file["bands"]!.AsArray().Where(band => (string?)band!["colorInterpretation"] != "Alpha").ToList();
        List<SourceLayer> layers = [.. bands.Select(band =>
            new GridSource(bands.Count == 1 ? name : (string?)band!["description"] ?? $"band{band["band"]}", gdal, input, file, band!))];
        layers.ForEach(layer => layer.Warnings.AddRange(warnings));
        return layers;
    }

    /// <summary>From the top, with NaN for no data. The one array is reused.</summary>
    public IEnumerable<double[]> Rows(Workspace workspace, CancellationToken cancellation)
    {
        const int MaxColumns = 500_000;
        if (Grid.Columns > MaxColumns)
        {
            throw new InputException($"The grid has {Grid.Columns:N0} columns; a layer can have {MaxColumns:N0}.");
        }

        workspace.CheckRoom(RowBytes * Grid.Rows);
        var raw = workspace.NewPath() + ".bil";
        string[] bands = hasMask ? ["-b", $"{band}", "-b", $"mask,{band}"] : ["-b", $"{band}"];
        string[] arguments = ["-q", "-of", "ENVI", "-co", "INTERLEAVE=BIL", "-ot", Grid.IsSinglePrecision ? "Float32" : "Float64", "-a_nodata", "none", .. bands, .. input, raw];
        _ = gdal.Lines("gdal_translate", arguments, Drivers, Warnings, cancellation).Count();
        using var file = File.OpenHandle(raw, options: FileOptions.DeleteOnClose);
        var (bytes, cells) = (new byte[RowBytes], new double[Grid.Columns]);
        for (var row = 0; row < Grid.Rows; row++)
        {
            // GDAL may leave unwritten the zeros that end a file.
            bytes.AsSpan(RandomAccess.Read(file, bytes, RowBytes * (isBottomUp ? Grid.Rows - 1 - row : row))).Clear();
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = hasMask && Cell(bytes, cells.Length + i) == 0 ? double.NaN : (Cell(bytes, i) * scale) + offset;
            }

            yield return cells;
        }
    }

    private double Cell(byte[] bytes, int index) => Grid.IsSinglePrecision ? MemoryMarshal.Cast<byte, float>(bytes)[index] : MemoryMarshal.Cast<byte, double>(bytes)[index];
}
