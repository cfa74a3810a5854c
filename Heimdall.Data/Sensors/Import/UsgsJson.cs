using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Heimdall.Data.Import;
using Heimdall.Data.Import.Features;
using Heimdall.Data.Import.Files;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Records;
using Heimdall.Domain.Tables;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Sensors.Import;

/// <summary>The JSON of USGS Water Services, which is WaterML 1.1 in other brackets.</summary>
internal sealed class UsgsJson(FileSource file) : UsgsSource("USGS JSON")
{
    private const int MaxMegabytes = 32;

    public override string PlaceName => "value";

    public override IEnumerable<SourceFeature> Read(CancellationToken cancellation)
    {
        var root = new FileInfo(file.Path).Length <= MaxMegabytes << 20
            ? JsonInput.Parse(Encoding.UTF8.GetBytes(File.ReadAllText(file.Path, TextFile.EncodingOf(file.Path, file, Warnings))), "It")
            : throw new InputException($"It is JSON of over {MaxMegabytes} MB. Download it as RDB, which may be of any size.");
        var number = 0L;
        foreach (var series in At(root, "value", "timeSeries") as JsonArray ?? throw new InputException("It is JSON, but not that of USGS Water Services, which has value.timeSeries."))
        {
            var (site, variable) = (At(series, "sourceInfo"), At(series, "variable"));
            var place = (Number(At(site, "geoLocation", "geogLocation", "longitude")), Number(At(site, "geoLocation", "geogLocation", "latitude"))) is ({ } x, { } y) ? Wkb.Factory.CreatePoint(new Coordinate(x, y)) : null;
            var (identifier, name) = ($"{Text(site, "siteCode", "agencyCode") ?? "USGS"}-{Text(site, "siteCode", "value") ?? throw new InputException("A series names no site.")}", Text(site, "siteName"));
            var (blocks, none) = (At(series, "values") as JsonArray ?? [], Number(At(variable, "noDataValue")));
            foreach (var block in blocks)
            {
                var (property, unit) = Parameter(
                    Text(variable, "variableCode", "value") ?? throw new InputException("A series names no parameter."), Text(variable, "options", "option", "optionCode"),
                    blocks.Count > 1 ? Text(block, "method", "methodID") : null, WebUtility.HtmlDecode(Text(variable, "variableDescription")), Text(variable, "unit", "unitCode"));
                foreach (var point in At(block, "value") as JsonArray ?? [])
                {
                    var value = none is not null && Number(At(point, "value")) == none ? null : Text(point, "value");
                    yield return new(++number, place, [identifier, name, Text(point, "dateTime"), null, property, unit, value, At(point, "qualifiers") is JsonArray { Count: > 0 } codes ? string.Join(':', codes) : null]);
                }
            }
        }
    }

    /// <summary>A list on the way stands for its first item.</summary>
    private static JsonNode? At(JsonNode? node, params string[] path) => path.Aggregate(node, (owner, name) => ((owner is JsonArray list ? list.FirstOrDefault() : owner) as JsonObject)?[name]);

    private static string? Text(JsonNode? node, params string[] path) => At(node, path) is JsonValue value && $"{value}".Trim() is { Length: > 0 } text ? text : null;

    private static double? Number(JsonNode? node) => TableValues.Number($"{node}", DecimalMark.Point);
}
