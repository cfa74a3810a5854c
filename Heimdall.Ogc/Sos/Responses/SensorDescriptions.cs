using System.Xml.Linq;
using Heimdall.Data.Sensors;
using Heimdall.Data.Xml;
using Heimdall.Domain.Access;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sos.Requests;
using Heimdall.Ogc.Swe.Reading;
using Heimdall.Ogc.Swe.Writing;
using static Heimdall.Ogc.Sos.SosXml;

namespace Heimdall.Ogc.Sos.Responses;

/// <summary>The answer to DescribeSensor. Each description is valid from when it came until the next came.</summary>
internal sealed class SensorDescriptions(SensorStore store, SwePlaces places)
{
    public async Task<XElement> WriteAsync(DescribeSensor request, Caller caller, CancellationToken cancellation)
    {
        var format = SensorMlReader.Format(request.Format) ?? throw OwsException.Invalid("procedureDescriptionFormat", $"The formats are {string.Join(" and ", SensorMlWriter.Formats)}.");
        var (description, history) = await store.ReadAsync(caller, reader => ReadAsync(reader, request.Procedure), cancellation);
        var answer = Root(Swes + "DescribeSensorResponse", new XElement(Swes + "procedureDescriptionFormat", format));
        foreach (var (i, (document, begin)) in history.Index())
        {
            var end = i + 1 < history.Count ? history[i + 1].Received : (DateTime?)null;
            if (request.ValidTime is { } asked ? begin > asked.End || end <= asked.Begin : end is not null)
            {
                continue;
            }

            XElement Original() => XmlInput.Parse(document!.Content, "The stored description");
            var data = document?.Format == format ? Original()
                : new SensorMlWriter(format, end is null ? description : (await new SensorMlReader(places).ReadAsync(Original(), request.Procedure, cancellation)).Description).Write($"heimdall.sensor{i}");
            KeepIdsApart(data, answer, i);
            answer.Add(new XElement(Swes + "description", new XElement(
                Swes + "SensorDescription", new XElement(Swes + "validTime", SweParts.Period($"heimdall.valid{i}", begin, end)), new XElement(Swes + "data", data))));
        }

        return answer;
    }

    /// <summary>The description is filled out with what only the observations told.</summary>
    private static async Task<(SensorDescription Description, List<(SensorDocument? Document, DateTime Received)> History)> ReadAsync(SensorReader reader, string procedure)
    {
        var sensor = (await reader.SensorsAsync("identifier = $2", procedure)).FirstOrDefault() ?? throw SensorReader.NoSensor(procedure);
        var observed = (await reader.SeriesAsync("sensor = $2", sensor.Id)).Select(series => new SensorOutput(series.Key.Property, series.Key.Type, series.Key.Unit));
        var description = sensor.Description with
        {
            Position = sensor.Position,
            Offerings = [.. (await reader.OfferingsAsync("sensor = $2", sensor.Id)).Select(own => own.Offering)],
            Features = [.. (await reader.FeaturesAsync("sensor = $2", sensor.Id)).Select(stored => stored.Feature)],
            Outputs = [.. sensor.Description.Outputs.Concat(observed).GroupBy(output => output.Property).Select(same => same.FirstOrDefault(output => output.Type is not null) ?? same.First())],
        };
        var documents = await reader.DocumentsAsync(sensor);
        return (description, documents is [] ? [(null, sensor.Modified)] : [.. documents]);
    }

    /// <summary>Revisions of a description repeat its ids, which must be unique in one answer.</summary>
    private static void KeepIdsApart(XElement data, XElement answer, int revision)
    {
        if (answer.Element(Swes + "description") is null)
        {
            return;
        }

        foreach (var attribute in data.DescendantsAndSelf().Attributes().Where(each => each.Name.LocalName == "id" || (each.Name == Xmlns.Xlink + "href" && each.Value.StartsWith('#'))))
        {
            attribute.Value += $".{revision}";
        }
    }
}
