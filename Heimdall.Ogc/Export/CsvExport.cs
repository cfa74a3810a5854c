using System.Globalization;
using System.Text;
using CsvHelper;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Export;

/// <summary>Writes features as CSV for a spreadsheet: points as two columns, other geometries as WKT.</summary>
internal static class CsvExport
{
    public static async Task WriteAsync(FeatureSheet sheet, Stream stream, CancellationToken cancellation)
    {
        var layer = sheet.Layer;

        // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
        await using var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), 1 << 16, leaveOpen: true);
        await using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        string[] geometryColumns = layer.Kind != LayerKind.Vector ? []
            : layer.GeometryType != GeometryType.Point ? ["WKT"]
            : layer.Srid == Crs.LonLat ? ["longitude", "latitude"]
            : ["x", "y"];
        var taken = layer.Fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        await RowAsync([Names.Unique("fid", taken), .. layer.Fields.Select(field => field.Name), .. geometryColumns.Select(name => Names.Unique(name, taken))]);
        await foreach (var feature in sheet.Features.WithCancellation(cancellation))
        {
            var geometry = feature.Wkb is null ? null : Wkb.Read(feature.Wkb);
            object?[] place = geometryColumns.Length switch
            {
                0 => [],
                1 => [geometry?.AsText()],
                _ => geometry is Point { IsEmpty: false } point ? [point.X, point.Y] : [null, null],
            };
            await RowAsync([feature.Id, .. feature.Values, .. place]);
        }

        Task RowAsync(object?[] values)
        {
            foreach (var value in values)
            {
                csv.WriteField(value is string words ? Inert(words) : value is null ? "" : CombinedFields.Text(value));
            }

            return csv.NextRecordAsync();
        }
    }

    /// <summary>A spreadsheet runs text that starts like a formula; an apostrophe before it keeps it text.</summary>
    public static string Inert(string text) =>
        (text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', _, ..])
        && !double.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _)
            ? "'" + text
            : text;
}
