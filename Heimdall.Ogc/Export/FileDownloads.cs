using Heimdall.Domain.Faults;
using Microsoft.Net.Http.Headers;

namespace Heimdall.Ogc.Export;

internal enum FileKind
{
    Csv,
    GeoPackage,
    Shapefile,
}

/// <summary>Sends features as a file. Those kinds that cannot be written from start to end are made on disk first, so memory does not grow with them.</summary>
internal sealed class FileDownloads(GeoPackageExport geoPackage, ShapefileExport shapefiles)
{
    public static (string Name, string Value) Attachment(FileKind kind, IEnumerable<string> layerNames)
    {
        var header = new ContentDispositionHeaderValue("attachment");
        header.SetHttpFileName((layerNames.Distinct().ToList() is [var only] ? only : "features") + kind switch { FileKind.Csv => ".csv", FileKind.GeoPackage => ".gpkg", _ => ".zip" });
        return (HeaderNames.ContentDisposition, header.ToString());
    }

    public async Task WriteAsync(FileKind kind, IReadOnlyList<FeatureSheet> sheets, Stream output, CancellationToken cancellation)
    {
        if (kind == FileKind.Csv)
        {
            await CsvExport.WriteAsync(
                sheets is [var only] ? only : throw new InputException("A CSV file holds one feature type. Ask for each alone, or for a GeoPackage.") { Locator = "typeNames" }, output, cancellation);
            return;
        }

        var folder = Directory.CreateTempSubdirectory("heimdall-export-");
        try
        {
            var path = Path.Combine(folder.FullName, "download");
            await (kind == FileKind.GeoPackage ? geoPackage.WriteAsync(sheets, path, cancellation) : shapefiles.WriteAsync(sheets, path, cancellation));
            await using var file = File.OpenRead(path);
            await file.CopyToAsync(output, cancellation);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
