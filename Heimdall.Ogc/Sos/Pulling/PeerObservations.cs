using System.Globalization;
using System.Xml.Linq;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Sources;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Swe.Reading;

namespace Heimdall.Ogc.Sos.Pulling;

/// <summary>Gets a procedure's observations for a window. The filters are applied here again, since not every peer heeds them.</summary>
internal sealed class PeerObservations(PeerLine line, PeerCatalogue catalogue, SourceSettings settings, SwePlaces places)
{
    private const string HeimdallQuality = "urn:heimdall:quality";

    private bool needsOffering, refusesArea;

    /// <summary>Both ends are included.</summary>
    public async Task<List<ObservationBatch>> GetAsync(PeerProcedure procedure, DateTime begin, DateTime end, CancellationToken cancellation)
    {
        var answer = await AskAsync(procedure, begin, end, cancellation);
        MendLinks(answer);
        var (reader, batches, faults) = (new ObservationReader(places, answer), new List<ObservationBatch>(), new List<string>());
        foreach (var element in answer.Children("observationData").SelectMany(data => data.Elements()))
        {
            try
            {
                foreach (var batch in await reader.ReadAsync(element, cancellation))
                {
                    batches.AddRange(settings.WantsProperty(batch.Series.Property) || settings.WantsProperty(ObservationReader.Required(element, "observedProperty"))
                        ? [Kept(batch, PeerFlags(element), await catalogue.DetailsAsync(Named(batch.Series).Procedure, cancellation), faults)]
                        : []);
                }
            }
            catch (InputException failure)
            {
                faults.Add(failure.Message);
            }
        }

        // One bad value must not hold up a sensor for ever, but an answer of nothing else is not to be passed over.
        if (faults is [var first, ..])
        {
            var text = $"{faults.Count:N0} observation(s) of {Excerpt.Of(procedure.Identifier)} from {IsoTime.Format(begin)} on cannot be read";
            line.Warn($"unreadable {procedure.Identifier}", batches.Count > 0 ? $"{text}, and were left out: {first}" : throw new PeerException(PeerFault.Refused, line.Safe($"{text}: {first}")));
        }

        return [.. batches.Where(batch => batch.Observations.Count > 0).GroupBy(batch => batch.Series with { Feature = new(batch.Series.Feature.Identifier) }).Select(same => new ObservationBatch(
            (same.FirstOrDefault(batch => batch.Series.Feature.Shape is not null) ?? same.First()).Series, [.. same.SelectMany(batch => batch.Observations).OrderBy(observation => observation.Time)]))];
    }

    private static SeriesKey Named(SeriesKey key)
    {
        Array.ForEach([key.Procedure, key.Property, key.Record ?? key.Property, key.Feature.Identifier, string.IsNullOrEmpty(key.Unit) ? "1" : key.Unit], name => ObservationChecks.CheckedName(name, "observation"));
        SensorFeatures.CheckPlace(key.Feature.Shape, "a feature");
        return key;
    }

    /// <summary>Those that another Heimdall shows. That a value is missing is seen here too.</summary>
    private static string? PeerFlags(XElement observation) => observation.Children("parameter").Select(parameter => parameter.Content())
        .FirstOrDefault(named => named.Child("name").Reference() == HeimdallQuality).Child("value").Text() is not (null or "missing") and var words ? words : null;

    /// <summary>Some peers link to a feature as if it were in the answer, and leave it out. The link's name then stands for it.</summary>
    private void MendLinks(XElement answer)
    {
        var ids = answer.Descendants().Select(element => element.Text("id")).OfType<string>().ToHashSet();
        foreach (var link in answer.Below("featureOfInterest").Attributes().Where(link => link is { Name.LocalName: "href", Value: ['#', .. var id] } && !ids.Contains(id)))
        {
            line.Warn("link", $"The service links to features that its answer does not hold, such as {Excerpt.Of(link.Value)}. They are known only by that name.");
            link.Value = link.Value[1..];
        }
    }

    private bool IsInside(NetTopologySuite.Geometries.Geometry? place) => place is not null && settings.Area?.Meets(Box.Of(place.EnvelopeInternal)) != false;

    private ObservationBatch Kept(ObservationBatch batch, string? flags, PeerDetails details, List<string> faults)
    {
        var (given, known) = (batch.Series.Feature, details.Features.GetValueOrDefault(batch.Series.Feature.Identifier));
        var key = batch.Series with { Feature = new(given.Identifier, known?.Name ?? given.Name, given.Shape ?? known?.Shape, given.Sampled ?? known?.Sampled) };
        var (checks, kept) = (new ObservationChecks(new(0, 0, key, new()) { SensorName = "", Owner = "" }, Arrival.Archive, DateTime.UtcNow), new List<Observation>());
        foreach (var observation in batch.Observations.Where(observation => observation.Time >= settings.From && !(observation.Time > settings.To)))
        {
            try
            {
                // The peer's identifier could be one that this server gives to another observation.
                var own = observation with { Identifier = null };
                own = flags is null ? own : own with { Flags = Quality.Suspect, Note = $"{own.Note}{(own.Note is null ? "" : "; ")}flagged at its source: {flags}" };
                checks.Checked(own);
                SensorFeatures.CheckPlace(own.Geometry, "an observation");
                var place = own.Geometry ?? key.Feature.Shape ?? details.Sensor.Description.Position;
                kept.AddRange(place is null || IsInside(place) ? [own] : []);
                if (place is null && settings.Area is not null)
                {
                    line.Warn("placeless", $"The place of some features, such as {Excerpt.Of(given.Identifier)}, is not known. Their observations were kept, and may lie outside the area.");
                }
            }
            catch (InputException failure)
            {
                faults.Add(failure.Message);
            }
        }

        return new(key, kept);
    }

    private async Task<XElement> AskAsync(PeerProcedure procedure, DateTime begin, DateTime end, CancellationToken cancellation)
    {
        // During leaves out both its ends, and some peers know only whole seconds.
        static string Second(DateTime time, int more) => time.AddSeconds(more).ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
        var details = await catalogue.DetailsAsync(procedure.Identifier, cancellation);
        var position = details.Sensor.Description.Position;
        var isAllInside = details.Features.Count > 0 ? details.Features.Values.All(feature => IsInside(feature.Shape ?? position)) : IsInside(position);
        var (hasOffering, area) = (needsOffering, refusesArea || isAllInside || details.Sensor.Description.IsMobile == true ? null : settings.Area);
        try
        {
            return await line.AskAsync(
                "GetObservation",
                "GetObservationResponse",
                [
                    ("procedure", [procedure.Identifier]), ("offering", hasOffering ? procedure.Offerings : []), ("observedProperty", hasOffering || settings.Properties.Count > 0 ? procedure.Properties : []),
                    ("temporalFilter", ["om:phenomenonTime", $"{Second(begin, -1)}/{Second(end, 1)}"]),
                    ("spatialFilter", area is { } box ? ["om:featureOfInterest/*/sams:shape", .. new[] { box.MinY, box.MinX, box.MaxY, box.MaxX }.Select(number => number.ToString(CultureInfo.InvariantCulture)), "urn:ogc:def:crs:EPSG::4326"] : []),
                    ("namespaces", ["xmlns(om", "http://www.opengis.net/om/2.0)", "xmlns(sams", "http://www.opengis.net/samplingSpatial/2.0)"]),
                ],
                cancellation);
        }
        catch (PeerException failure) when (failure.Code is "NoDataAvailable")
        {
            return new("GetObservationResponse");
        }
        catch (PeerException failure) when (failure.Fault == PeerFault.Refused && (failure.Code is "MissingParameterValue" ? !hasOffering : area is not null))
        {
            _ = failure.Code is "MissingParameterValue" ? needsOffering = true : refusesArea = true;
            return await AskAsync(procedure, begin, end, cancellation);
        }
    }
}
