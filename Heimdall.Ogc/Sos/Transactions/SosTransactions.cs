using System.Xml.Linq;
using Heimdall.Data.Sensors;
using Heimdall.Data.Xml;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Swe.Reading;

namespace Heimdall.Ogc.Sos.Transactions;

/// <summary>The operations of SOS that write. Each is answered only once all of it is committed.</summary>
internal sealed class SosTransactions(SensorStore store, SwePlaces places)
{
    private static readonly XNamespace Sos = "http://www.opengis.net/sos/2.0", Swes = "http://www.opengis.net/swes/2.0";

    public static IReadOnlyList<string> Operations { get; } = ["InsertSensor", "UpdateSensorDescription", "DeleteSensor", "InsertObservation", "InsertResultTemplate", "InsertResult"];

    /// <summary>The request is the element of one of <see cref="Operations"/>, and the answer that of its response.</summary>
    public async Task<XElement> RunAsync(XElement request, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.WriteSensors);
        try
        {
            return await (request.Name.LocalName switch
            {
                "InsertSensor" => InsertSensorAsync(request, caller, cancellation),
                "UpdateSensorDescription" => UpdateAsync(request, caller, cancellation),
                "DeleteSensor" => DeleteAsync(Required(request, "procedure"), caller, cancellation),
                "InsertObservation" => InsertObservationAsync(request, caller, cancellation),
                "InsertResultTemplate" => InsertTemplateAsync(request.Child("proposedTemplate").Content() ?? throw OwsException.Missing("proposedTemplate"), caller, cancellation),
                "InsertResult" => InsertResultAsync(request, caller, cancellation),
                var other => throw OwsException.NotSupported(other),
            });
        }
        catch (ConflictException taken)
        {
            throw OwsException.Invalid(taken.Locator ?? "procedure", taken.Message);
        }
    }

    private static string Required(XElement request, string name) => request.Child(name).Text() ?? throw OwsException.Missing(name);

    private static XElement Response(XNamespace space, string name, params object[] content) => new(space + name, new XAttribute(XNamespace.Xmlns + (space == Sos ? "sos" : "swes"), space), content);

    /// <summary>The standard's answer is empty, so what became of the observations is told in an extension.</summary>
    private static XElement Received(string name, Receipt receipt) => Response(Sos, name, new XAttribute(XNamespace.Xmlns + "swes", Swes), new XElement(Swes + "extension", new XElement(
        XName.Get("Receipt", "urn:heimdall:sensors:1"), new XAttribute("stored", receipt.Stored), new XAttribute("flagged", receipt.Flagged), new XAttribute("repeated", receipt.Repeated))));

    /// <summary>A misspelt property would start a series that no rule watches.</summary>
    private static void CheckProperties(Sensor sensor, string observed, IEnumerable<SeriesKey> keys)
    {
        var declared = sensor.Description.Outputs.Select(output => output.Property).ToList();
        if (declared.Count > 0 && !declared.Contains(observed) && keys.Any(key => !declared.Contains(key.Property)))
        {
            throw OwsException.Invalid("observedProperty", $"The sensor does not observe {Excerpt.Of(observed)}, but {string.Join(", ", declared.Take(20).Select(Excerpt.Of))}. UpdateSensorDescription can add it.");
        }
    }

    /// <summary>The sensors of the offerings, held.</summary>
    private static async Task<List<Sensor>> OfferedAsync(SensorTransaction transaction, string[] offerings)
    {
        var known = await transaction.Reader.OfferingsAsync("identifier = ANY($2)", [offerings]);
        return offerings.Except(known.Select(each => each.Offering.Identifier)).FirstOrDefault() is { } missing
            ? throw OwsException.Invalid("offering", $"There is no offering {Excerpt.Of(missing)}.")
            : await transaction.HoldAsync([.. (await transaction.Reader.SensorsAsync("id = ANY($2)", known.Select(each => each.Sensor).ToArray())).Select(sensor => sensor.Identifier)]);
    }

    private Task<(SensorDescription Description, SensorDocument Document)> DescriptionAsync(XElement request, XElement? root, string identifier, CancellationToken cancellation) =>
        SensorMlReader.Format(Required(request, "procedureDescriptionFormat")) is null
            ? throw OwsException.Invalid("procedureDescriptionFormat", $"The format must be {SensorMlReader.Version2} or {SensorMlReader.Version1}.")
            : new SensorMlReader(places).ReadAsync(root ?? throw OwsException.Missing("procedureDescription"), identifier, cancellation);

    private async Task<XElement> InsertSensorAsync(XElement request, Caller caller, CancellationToken cancellation)
    {
        var (description, document) = await DescriptionAsync(request, request.Child("procedureDescription").Content(), $"urn:uuid:{Guid.NewGuid()}", cancellation);
        var listed = request.Children("observableProperty").Select(property => property.Text() ?? throw OwsException.Missing("observableProperty"));
        description = description with
        {
            Outputs = [.. description.Outputs.Concat(listed.Select(property => new SensorOutput(property))).DistinctBy(output => output.Property)],
            ObservationTypes = [.. request.Children("metadata").SelectMany(metadata => metadata.Below("observationType")).Select(type => type.Text()).OfType<string>().Distinct()],
        };
        await store.ChangeAsync(caller, transaction => transaction.RegisterAsync(description, document), cancellation);
        return Response(
            Swes, "InsertSensorResponse", new XElement(Swes + "assignedProcedure", description.Identifier), new XElement(Swes + "assignedOffering", description.Offerings is [var first, ..] ? first.Identifier : description.Identifier));
    }

    private async Task<XElement> UpdateAsync(XElement request, Caller caller, CancellationToken cancellation)
    {
        var procedure = Required(request, "procedure");
        var given = request.Children("description").ToList() is [_, ..] descriptions ? descriptions : throw OwsException.Missing("description");
        return await store.ChangeAsync(caller, async transaction =>
        {
            var sensor = (await transaction.HoldAsync(procedure))[0];
            foreach (var each in given)
            {
                // What InsertSensor declared beside the description cannot be said again here, and so stays.
                var (description, document) = await DescriptionAsync(request, each.Content().Child("data").Content(), procedure, cancellation);
                var outputs = description.Outputs.Concat(sensor.Description.Outputs.Where(output => output.Type is null)).DistinctBy(output => output.Property);
                sensor = await transaction.DescribeAsync(sensor, description with { Outputs = [.. outputs], ObservationTypes = sensor.Description.ObservationTypes }, document);
            }

            return Response(Swes, "UpdateSensorDescriptionResponse", new XElement(Swes + "updatedProcedure", procedure));
        }, cancellation);
    }

    private Task<XElement> DeleteAsync(string procedure, Caller caller, CancellationToken cancellation) => store.ChangeAsync(caller, async transaction =>
    {
        await transaction.RemoveAsync((await transaction.HoldAsync(procedure))[0]);
        return Response(Swes, "DeleteSensorResponse", new XElement(Swes + "deletedProcedure", procedure));
    }, cancellation);

    private async Task<XElement> InsertObservationAsync(XElement request, Caller caller, CancellationToken cancellation)
    {
        string[] offerings = [.. request.Children("offering").DefaultIfEmpty().Select(offering => offering.Text() ?? throw OwsException.Missing("offering")).Distinct()];
        var (reader, given) = (new ObservationReader(places, request), new List<(string Procedure, string Property, List<ObservationBatch> Batches)>());
        foreach (var observation in request.Children("observation").DefaultIfEmpty().Select(property => property.Content() ?? throw OwsException.Missing("observation")))
        {
            given.Add((ObservationReader.Required(observation, "procedure"), ObservationReader.Required(observation, "observedProperty"), await reader.ReadAsync(observation, cancellation)));
        }

        return Received("InsertObservationResponse", await store.ChangeAsync(caller, async transaction =>
        {
            var sensors = (await OfferedAsync(transaction, offerings)).ToDictionary(sensor => sensor.Identifier);
            foreach (var (procedure, property, batches) in given)
            {
                CheckProperties(
                    sensors.GetValueOrDefault(procedure) ?? throw OwsException.Invalid("procedure", $"{Excerpt.Of(procedure)} is not the procedure of an offering that the request names."),
                    property,
                    batches.Select(batch => batch.Series));
            }

            return await transaction.AddAsync([.. given.SelectMany(each => each.Batches)], Arrival.Live);
        }, cancellation));
    }

    private async Task<XElement> InsertTemplateAsync(XElement proposed, Caller caller, CancellationToken cancellation)
    {
        var (record, encoding) = (proposed.Child("resultStructure").Content(), proposed.Child("resultEncoding").Content());
        var structure = new ResultStructure(record, encoding) is { HasTime: true } timed ? timed : throw OwsException.Invalid("resultStructure", "The structure needs a field for the phenomenon time.");
        var observation = proposed.Child("observationTemplate").Content() ?? throw OwsException.Missing("observationTemplate");
        var (offering, property) = (Required(proposed, "offering"), ObservationReader.Required(observation, "observedProperty"));
        var named = await new FeatureReader(places, proposed).ReadAsync(observation.Child("featureOfInterest"), cancellation);
        return await store.ChangeAsync(caller, async transaction =>
        {
            var sensor = (await OfferedAsync(transaction, [offering]))[0];
            if (observation.Child("procedure").Reference() is { } procedure && procedure != sensor.Identifier)
            {
                throw OwsException.Invalid("procedure", $"{Excerpt.Of(procedure)} is not the procedure of the offering.");
            }

            var feature = named ?? ObservationReader.NoFeature(sensor.Identifier);
            var keys = structure.Results.ConvertAll(field => structure.KeyOf(field, sensor.Identifier, property, feature));
            CheckProperties(sensor, property, keys);
            await transaction.AddAsync(keys.ConvertAll(key => new ObservationBatch(key, [])), Arrival.Live);
            var template = new ResultTemplate(proposed.Child("identifier").Text() ?? $"urn:uuid:{Guid.NewGuid()}", sensor.Identifier, offering, property, feature.Identifier, record!.Detached(), encoding!.Detached());
            await ResultTemplates.AddAsync(transaction, sensor, template);
            return Response(Sos, "InsertResultTemplateResponse", new XElement(Sos + "acceptedTemplate", template.Identifier));
        }, cancellation);
    }

    private async Task<XElement> InsertResultAsync(XElement request, Caller caller, CancellationToken cancellation)
    {
        var (identifier, values) = (Required(request, "template"), Required(request, "resultValues"));
        return Received("InsertResultResponse", await store.ChangeAsync(caller, async transaction =>
        {
            var template = (await ResultTemplates.SelectAsync(transaction.Reader, "t.identifier = $2", identifier)).FirstOrDefault()
                ?? throw OwsException.Invalid("template", $"There is no template {Excerpt.Of(identifier)}.");
            var structure = new ResultStructure(XmlInput.Parse(template.Structure, "The template"), XmlInput.Parse(template.Encoding, "The template"));
            var series = await structure.ReadAsync(values, null, places, cancellation);
            return await transaction.AddAsync(
                [.. structure.Results.Zip(series, (field, own) => new ObservationBatch(structure.KeyOf(field, template.Procedure, template.Property, new(template.Feature)), own))], Arrival.Live);
        }, cancellation));
    }
}
