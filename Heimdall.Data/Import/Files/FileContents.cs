using System.Xml;
using Heimdall.Data.Import.Gdal;
using Heimdall.Data.Import.GeoJson;
using Heimdall.Data.Import.Gml;
using Heimdall.Data.Import.Tables;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Import.Files;

/// <summary>Finds the layers in a file, a folder or an archive.</summary>
internal sealed class FileContents(FileSource file, Workspace workspace, GdalPrograms gdal, CrsRegister register, CancellationToken cancellation)
{
    private const string Formats = "GeoJSON, GeoPackage, Shapefile, File Geodatabase, KML, KMZ, GML, FlatGeobuf, CSV, XLSX, GeoTIFF and ESRI ASCII grids, loose or zipped";
    private const int MaxArchiveDepth = 3;

    public List<string> Warnings { get; } = [];

    public static string StemOf(string path) => Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(path));

    /// <summary>All the layers, or the one that the user named; and whether the file has several.</summary>
    public (List<SourceLayer> Layers, bool HasSeveral) Find()
    {
        var path = Path.Exists(file.Path) ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(file.Path)) : throw new InputException("There is no such file.");
        var layers = Open(path, 0) ?? throw new InputException($"Its name does not end like a format that Heimdall reads: {Formats}.");
        if (layers.Count == 0)
        {
            throw new InputException($"It holds no layer. Heimdall reads {Formats}.");
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        layers.ForEach(layer => layer.Name = Names.Unique(layer.Name, taken));
        return (file.Layer is { } name ? [Choose(layers, name)] : layers, layers.Count > 1);
    }

    public static string List(IEnumerable<SourceLayer> layers) => string.Join(", ", layers.Select(layer => layer.Name));

    /// <summary>The end of a name will do, since products such as Copernicus's start all their layers' names alike.</summary>
    private SourceLayer Choose(List<SourceLayer> layers, string name) =>
        layers.Find(layer => layer.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? layers.Find(layer => Names.ForLayer(layer.Name) == name)
        ?? (layers.FindAll(layer => layer.Name.EndsWith("_" + name, StringComparison.OrdinalIgnoreCase)) is [var only]
            ? only
            : throw new InputException($"It has no layer {Excerpt.Of(name)}. Give {file.OptionName("layer")} one of: {List(layers)}."));

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Null for a file of no known format.</summary>
    private List<SourceLayer>? Open(string path, int depth)
    {
        var name = StemOf(path);
        if (Directory.Exists(path))
        {
            return Directory.EnumerateFiles(path, "*.gdbtable").Any() ? Geodatabase(path) : Members(path, depth);
        }

        return ExtensionOf(path) switch
        {
            _ when new FileInfo(path).Length == 0 => throw new InputException("It is empty."),
            ".geojson" or ".json" or ".geojsonl" or ".geojsons" or ".ndjson" or ".jsonl" => [new GeoJsonSource(path, name, file)],
            ".csv" or ".tsv" or ".txt" or ".tab" or ".psv" => [new CsvSource(path, name, file)],
            ".xlsx" or ".xlsm" or ".xls" => SheetSource.Find(path, file, workspace),
            ".gml" or ".xml" => GmlSource.Find(path, file, register, cancellation),
            ".shp" or ".dbf" => Shapefile(path),
            ".gpkg" => OgrSource.Find("GPKG", [path], gdal, cancellation),
            ".fgb" => OgrSource.Find("FlatGeobuf", [path], gdal, cancellation),
            ".kml" => Kml(path),
            ".tif" or ".tiff" or ".geotiff" => GridSource.Find(path, name, "GTiff", gdal, cancellation),
            ".asc" => GridSource.Find(path, name, "AAIGrid", gdal, cancellation),
            ".zip" or ".kmz" or ".shz" => Archive(path, depth),
            _ => null,
        };
    }

    private List<SourceLayer> Archive(string path, int depth)
    {
        try
        {
            return depth < MaxArchiveDepth ? Open(workspace.Unpack(path, cancellation), depth + 1)! : throw new InputException($"Archives are nested more than {MaxArchiveDepth} deep.");
        }
        catch (InvalidDataException failure)
        {
            throw new InputException($"It is damaged, or not a zip archive: {failure.Message}", failure);
        }
    }

    private List<SourceLayer> Members(string folder, int depth)
    {
        var layers = new List<SourceLayer>();
        foreach (var path in Directory.EnumerateFileSystemEntries(folder).Order(StringComparer.Ordinal))
        {
            // Parts of another member, notes, metadata, and what macOS adds to an archive.
            var (name, extension) = (Path.GetFileName(path), ExtensionOf(path));
            if (name is ['.', ..] or "__MACOSX" || extension is ".txt" or ".xml" or ".tab"
                || (extension == ".dbf" && (Dbase.Beside(path, "shp") is not null || name.Contains(".vat.", StringComparison.Ordinal)))
                || new FileInfo(path) is { Exists: true, Length: 0 } or { LinkTarget: not null })
            {
                continue;
            }

            try
            {
                layers.AddRange(Open(path, depth) ?? []);
            }
            catch (InputException failure)
            {
                throw new InputException($"{name}: {failure.Message}", failure);
            }
        }

        return layers;
    }

    private List<SourceLayer> Geodatabase(string path)
    {
        // GDAL knows a geodatabase only by its folder's name, which an archive of the folder's contents has lost.
        return OgrSource.Find("OpenFileGDB", [ExtensionOf(path) == ".gdb" ? path : Directory.CreateSymbolicLink(workspace.NewPath() + ".gdb", path).FullName], gdal, cancellation);
    }

    private List<SourceLayer> Shapefile(string path)
    {
        var warnings = new List<string>();
        var layers = OgrSource.Find("ESRI Shapefile", Dbase.Input(path, file, warnings), gdal, cancellation);
        layers.ForEach(layer => layer.Warnings.AddRange(warnings));
        return layers;
    }

    /// <summary>KML passes the same checks as all other XML before GDAL sees it.</summary>
    private List<SourceLayer> Kml(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            using var reader = XmlInput.Open(stream);
            while (reader.Read())
            {
                if (reader.Depth >= XmlInput.MaxDepth)
                {
                    throw new InputException($"The XML is nested more than {XmlInput.MaxDepth} deep.");
                }

                if (reader is { NodeType: XmlNodeType.Element, LocalName: "NetworkLink" or "GroundOverlay" })
                {
                    Warnings.Add($"What the KML shows through a {reader.LocalName} was not loaded.");
                }
            }
        }
        catch (XmlException failure)
        {
            throw XmlInput.Refusal(failure, "It");
        }

        return OgrSource.Find("LIBKML", ["--config", "LIBKML_READ_GROUND_OVERLAY", "NO", path], gdal, cancellation);
    }
}
