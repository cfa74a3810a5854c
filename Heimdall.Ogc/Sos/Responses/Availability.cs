using System.Xml.Linq;
using Heimdall.Data.Sensors;
using Heimdall.Ogc.Sos.Operations;
using Heimdall.Ogc.Sos.Requests;
using Heimdall.Ogc.Swe.Writing;
using static Heimdall.Ogc.Swe.Writing.SweParts;

namespace Heimdall.Ogc.Sos.Responses;

/// <summary>The answer to GetDataAvailability: a member for each series and, in version 2.0, for each of its offerings.</summary>
internal static class Availability
{
    public static async Task<XElement> WriteAsync(SensorReader reader, GetDataAvailability request)
    {
        var (gda, asked, members) = (request.Version, request.Selection.Offerings.Candidates.ToHashSet(), 0);
        var extents = await (await Selected.FindAsync(reader, request.Selection)).ExtentsAsync();
        var offerings = (await reader.OfferingsAsync("sensor = ANY($2)", extents.Select(extent => extent.Series.Sensor).Distinct().ToArray()))
            .Where(own => asked.Count == 0 || asked.Contains(own.Offering.Identifier)).ToLookup(own => own.Sensor, own => own.Offering);
        return SosXml.Root(gda + "GetDataAvailabilityResponse", Prefix("gda", gda), extents.SelectMany(extent =>
            offerings[extent.Series.Sensor].Take(gda == SosXml.Gda1 ? 1 : int.MaxValue).Select(offering => new XElement(
                gda + "dataAvailabilityMember",
                new XAttribute(Gml32 + "id", $"member{++members}"),
                Link(gda + "procedure", extent.Series.Key.Procedure, extent.Series.SensorName),
                Link(gda + "observedProperty", extent.Series.Key.Property, extent.Series.Meaning.Phenomenon),
                Link(gda + "featureOfInterest", extent.Series.Key.Feature.Identifier, extent.Series.Key.Feature.Name),
                new XElement(gda + "phenomenonTime", Period($"period{members}", extent.Begin, extent.End)),
                request.ShowsCount ? new XElement(gda + "count", extent.Count) : null,
                gda == SosXml.Gda1 ? null : new[] { Link(gda + "offering", offering.Identifier, offering.Name), Formats(gda, extent.Series.Key.Type.Uri()) }))));
    }

    private static XElement Formats(XNamespace gda, string type) => new(
        gda + "formatDescriptor",
        new XElement(gda + "procedureDescriptionFormatDescriptor", new XElement(gda + "procedureDescriptionFormat", SensorMlWriter.Formats[0])),
        RequestReader.Formats.Select(format => new XElement(gda + "observationFormatDescriptor", new XElement(gda + "responseFormat", format), new XElement(gda + "observationType", type))));
}
