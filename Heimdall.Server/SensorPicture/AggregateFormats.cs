using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Heimdall.Data.Sensors.Picture;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Export;

namespace Heimdall.Server.SensorPicture;

/// <summary>An aggregate as the address and the command both give it.</summary>
internal static class AggregateFormats
{
    // A figure with no data says so.
    private static readonly JsonSerializerOptions WithNulls = new(SensorJson.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.Never };

    private static readonly Layer Sheet = new("aggregate", LayerKind.Table)
    {
        Fields = [.. "area_id area from to phenomenon value unit over_time across_sensors sensors of_sensors completeness observations flagged warnings".Split(' ').Select(name => new Field(name, FieldType.Text))],
    };

    public static JsonObject Json(Aggregate aggregate) => JsonSerializer.SerializeToNode(aggregate, WithNulls)!.AsObject();

    /// <summary>With its offset, so that a day of the zone shows as that day.</summary>
    public static string Local(DateTime time, Aggregate aggregate) =>
        TimeZoneInfo.ConvertTime(new DateTimeOffset(time), TimeZones.Named(aggregate.TimeZone)).ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFzzz", CultureInfo.InvariantCulture);

    public static async Task<byte[]> CsvAsync(Aggregate aggregate, CancellationToken cancellation)
    {
        var warnings = string.Join(' ', aggregate.Warnings.Concat(aggregate.Unused is [] ? [] : [$"{aggregate.Unused.DistinctBy(sensor => sensor.Sensor).Count():N0} sensor(s) were not used; the JSON says why."]));
        var rows = aggregate.Figures.Select((figure, i) => new Feature(i + 1, null,
        [
            figure.AreaId, figure.Area, Local(figure.From, aggregate), Local(figure.To, aggregate), aggregate.Phenomenon, figure.Value, aggregate.Unit, aggregate.OverTime, aggregate.AcrossSensors,
            figure.Sensors, figure.OfSensors, figure.Completeness, figure.Observations, figure.Flagged, i == 0 ? warnings : null,
        ]));
        using var bytes = new MemoryStream();
        await CsvExport.WriteAsync(new(Sheet, rows.ToAsyncEnumerable()), bytes, cancellation);
        return bytes.ToArray();
    }
}
