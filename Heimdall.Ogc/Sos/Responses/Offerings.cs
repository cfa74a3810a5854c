using System.Xml.Linq;
using Heimdall.Data.Sensors;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Sos.Requests;
using Heimdall.Ogc.Swe.Writing;
using NetTopologySuite.Geometries;
using static Heimdall.Ogc.Sos.SosXml;
using static Heimdall.Ogc.Swe.Writing.SweParts;

namespace Heimdall.Ogc.Sos.Responses;

/// <summary>The contents of the capabilities. No observation is read for them. Each offering says everything itself, since OWSLib lets it inherit nothing.</summary>
internal static class Offerings
{
    public static async Task<XElement> WriteAsync(SensorReader reader)
    {
        var sensors = (await reader.SensorsAsync()).ToDictionary(sensor => sensor.Id);
        var series = (await reader.SeriesAsync()).ToLookup(each => each.Sensor);
        var shapes = (await reader.FeaturesAsync("geom IS NOT NULL")).ToLookup(stored => stored.Sensor, stored => stored.Feature.Shape);
        var offerings = await reader.OfferingsAsync();
        return new(Sos2 + "contents", new XElement(Sos2 + "Contents", offerings.Select((own, i) =>
            new XElement(Swes + "offering", Write(own.Offering, $"period{i}", sensors[own.Sensor], [.. series[own.Sensor]], shapes[own.Sensor])))));
    }

    private static XElement Write(Offering offering, string id, Sensor sensor, List<Series> series, IEnumerable<Geometry?> shapes)
    {
        // Where a sensor has been is not kept, and a box around where it is would turn clients away from the rest.
        var (area, moves) = (new Envelope(), sensor.IsMobile || series.Exists(each => each.Latest?.Geometry is not null));
        foreach (var shape in (moves ? [] : shapes.Append(sensor.Position)).Append(sensor.Description.ObservedArea).OfType<Geometry>())
        {
            area.ExpandToInclude(shape.EnvelopeInternal);
        }

        List<ResultType> types = [.. series.Select(each => each.Key.Type).Concat(sensor.Description.Outputs.Select(output => output.Type).OfType<ResultType>()).Distinct()];
        var properties = series.Where(each => each.Count > 0).Select(each => each.Key.Property).Concat(sensor.Description.Outputs.Select(output => output.Property)).Distinct();
        return new(
            Sos2 + "ObservationOffering",
            Optional(Swes + "description", sensor.Description.LongName is { Length: > 0 } name ? name : null),
            new XElement(Swes + "identifier", offering.Identifier),
            new XElement(Swes + "name", offering.Name ?? sensor.Name),
            new XElement(Swes + "procedure", sensor.Identifier),
            SensorMlWriter.Formats.Select(format => new XElement(Swes + "procedureDescriptionFormat", format)),
            properties.Select(property => new XElement(Swes + "observableProperty", property)),
            area.IsNull ? null : new XElement(Sos2 + "observedArea", SweParts.Envelope(Gml32, area)),
            series.Min(each => each.FirstTime) is { } first ? new XElement(Sos2 + "phenomenonTime", Period(id, first, series.Max(each => each.LastTime))) : null,
            RequestReader.Formats.Select(format => new XElement(Sos2 + "responseFormat", format)),
            (types.Count > 0 ? types : [.. Enum.GetValues<ResultType>()]).Select(type => new XElement(Sos2 + "observationType", type.Uri())));
    }
}
