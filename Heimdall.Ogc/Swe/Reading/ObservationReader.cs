using System.Xml.Linq;
using Heimdall.Data.Gml;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;

namespace Heimdall.Ogc.Swe.Reading;

/// <summary>Reads the O&amp;M 2.0 observations of one document: single results, SWE records and arrays, and WaterML 2 time series.</summary>
internal sealed class ObservationReader(SwePlaces places, XElement document)
{
    public FeatureReader Features { get; } = new(places, document);

    /// <summary>For one whose feature is not named: the sensor stands for it.</summary>
    public static FeatureOfInterest NoFeature(string procedure) => new(procedure);

    public static string Required(XElement observation, string name) =>
        observation.Child(name).Reference() ?? throw new InputException($"An observation needs its {name}, as an xlink:href.") { Locator = name };

    /// <summary>The element is an OM_Observation. An array or a record gives a batch for each of its results.</summary>
    public async Task<List<ObservationBatch>> ReadAsync(XElement observation, CancellationToken cancellation)
    {
        var (procedure, property) = (Required(observation, "procedure"), Required(observation, "observedProperty"));
        var feature = await Features.ReadAsync(observation.Child("featureOfInterest"), cancellation) ?? NoFeature(procedure);
        var result = observation.Child("result") ?? throw new InputException("An observation needs its result.") { Locator = "result" };
        var where = await places.ReadAsync(
            observation.Children("parameter").Select(parameter => parameter.Content()).FirstOrDefault(named => named.Child("name").Reference()?.EndsWith("samplingGeometry", StringComparison.Ordinal) == true).Child("value"), cancellation);
        var (validFrom, validUntil) = Period(observation.Child("validTime"));
        var (start, end) = Period(observation.Child("phenomenonTime"));
        DateTime Time() => end ?? throw new InputException("An observation needs its phenomenonTime.") { Locator = "phenomenonTime" };

        // The times of the whole say nothing of one value among many.
        ObservationBatch Many(SeriesKey key, List<Observation> values) => new(key, where is null ? values : values.ConvertAll(value => value with { Geometry = value.Geometry ?? where }));
        ObservationBatch One(SeriesKey key, Observation value) => new(key, [value with
        {
            Start = start,
            ResultTime = Period(observation.Child("resultTime")).End,
            ValidFrom = validFrom,
            ValidUntil = validUntil,
            Geometry = key.Type == ResultType.Geometry ? value.Geometry : where,
            Identifier = observation.Child("identifier").Text(),
            Note = observation.Child("description").Text() ?? value.Note,
        }]);

        switch (result.Content())
        {
            case { Name.LocalName: "DataArray" } array:
                var structure = new ResultStructure(array.Child("elementType").Content(), array.Child("encoding").Content());
                var series = await structure.ReadAsync(array.Child("values")?.Value ?? "", structure.HasTime ? null : Time(), places, cancellation);
                return SweXml.Number(array.Child("elementCount").Content().Child("value").Text()) is { } count && count > series[0].Count
                    ? throw new InputException($"The array announces {count} blocks, and holds {series[0].Count}. It may have been cut short.") { Locator = "result" }
                    : [.. structure.Results.Zip(series, (field, values) => Many(structure.KeyOf(field, procedure, property, feature) with { Record = property }, values))];
            case { Name.LocalName: "MeasurementTimeseries" } timeseries:
                return [.. Points(timeseries).GroupBy(point => point.Unit).Select(same => Many(new(procedure, property, feature, ResultType.Measurement, same.Key), [.. same.Select(point => point.Observation)]))];
            case { Name.LocalName: "DataRecord" } record:
                return [.. record.Below("field").Select(field => field.Content()).OfType<XElement>().Where(component => component.Name.LocalName != "DataRecord").Select(component =>
                    Component(component, new(procedure, component.Text("definition") ?? $"{property}/{component.Parent.Text("name")}", feature, default) { Record = property }, Time(), One))];
            case { } shape when GmlGeometryReader.IsGeometry(shape) || shape.Name.LocalName == "Vector":
                return [One(new(procedure, property, feature, ResultType.Geometry), new(Time()) { Geometry = await places.ReadAsync(result, cancellation) })];
            case { } component:
                return [Component(component, new(procedure, property, feature, default), Time(), One)];
            default:
                var type = TypeOf(observation, result);
                var text = result.IsNil() ? "" : type == ResultType.Category ? result.Text("href") ?? result.Text("title") ?? result.Value : result.Value;
                return [One(new(procedure, property, feature, type, SweXml.Unit(result.Text("uom"))), ResultValue.At(Time(), type, text, []))];
        }
    }

    private static ObservationBatch Component(XElement component, SeriesKey key, DateTime time, Func<SeriesKey, Observation, ObservationBatch> one) => SweXml.TypeOf(component) is { } type
        ? one(key with { Type = type, Unit = type == ResultType.Measurement ? SweXml.UnitOf(component) : null }, ResultValue.At(time, type, component.Child("value").Text(), [.. component.Below("nilValue").Select(nil => nil.Value.Trim())]))
        : throw new InputException($"A result cannot be a {Excerpt.Of(component.Name.LocalName)}.") { Locator = "result" };

    private static ResultType TypeOf(XElement observation, XElement result) =>
        new[] { Likeness.LastPart(observation.Child("type").Reference() ?? ""), result.Text("type")?.Split(':')[^1] }.Select(name => name switch
        {
            "OM_Measurement" or "MeasureType" or "double" or "decimal" or "float" => ResultType.Measurement,
            "OM_CountObservation" or "integer" or "int" or "long" => ResultType.Count,
            "OM_CategoryObservation" or "OM_ReferenceObservation" or "ReferenceType" or "CodeType" => ResultType.Category,
            "OM_TruthObservation" or "boolean" => ResultType.Truth,
            "OM_TextObservation" or "string" => ResultType.Text,
            "OM_GeometryObservation" or "GeometryPropertyType" => ResultType.Geometry,
            _ => (ResultType?)null,
        }).FirstOrDefault(type => type is not null)
        ?? (result.Text("uom") is null ? throw new InputException("The observation does not say what type its result has. Give its om:type.") { Locator = "observationType" } : ResultType.Measurement);

    private static IEnumerable<(string? Unit, Observation Observation)> Points(XElement timeseries)
    {
        var usual = timeseries.Child("defaultPointMetadata").Content();
        return timeseries.Children("point").Select(point => point.Content()).Select(pair =>
        {
            var (own, value) = (pair.Child("metadata").Content(), pair.Child("value"));
            var time = SweXml.Time(pair.Child("time").Text() ?? throw new InputException("Each point of a time series needs its time.") { Locator = "result" });
            var quality = Likeness.LastPart((own.Child("quality") ?? usual.Child("quality")).Reference() ?? "").ToLowerInvariant();
            var observation = ResultValue.At(time, ResultType.Measurement, quality == "missing" ? "" : value.Text(), []);
            return (SweXml.Unit(value.Text("uom")) ?? SweXml.UnitOf(own) ?? SweXml.UnitOf(usual), quality is "suspect" or "poor" ? observation with { Flags = Quality.Suspect, Note = quality } : observation);
        });
    }

    /// <summary>An instant has no start, and an end that is not known is null.</summary>
    private (DateTime? Start, DateTime? End) Period(XElement? property)
    {
        static DateTime? Position(XElement? element) => (element?.HasElements == true ? element.Below("timePosition").FirstOrDefault() : element).Text() is { } text ? SweXml.Time(text) : null;
        var time = Features.Target(property);
        return time?.Name.LocalName == "TimePeriod" ? (Position(time.Child("beginPosition", "begin")), Position(time.Child("endPosition", "end"))) : (null, Position(time));
    }
}
