using System.IO.Pipelines;
using System.Xml.Linq;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Data.Sensors;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sos.Operations;
using Heimdall.Ogc.Sos.Requests;
using Heimdall.Ogc.Sos.Responses;
using Heimdall.Ogc.Sos.Transactions;
using Heimdall.Ogc.Swe.Reading;
using Heimdall.Ogc.Swe.Writing;
using static Heimdall.Ogc.Sos.SosXml;

namespace Heimdall.Ogc.Sos;

/// <summary>The Sensor Observation Service, version 2.0. Each answer is read from one moment of the database.</summary>
internal sealed class SosService(SosTransactions transactions, SensorStore store, SwePlaces places, CrsRegister register, ServiceIdentity identity) : IOwsService
{
    public string Name => "SOS";

    public bool Recognises(OwsRequest request) => IsOwn(new Binding(request.Xml).Content?.Name.Namespace);

    public OwsResponse Report(OwsException failure, OwsRequest request) =>
        new Binding(request.Xml).Report(failure.Code == "OperationParsingFailed" ? new("InvalidRequest", failure.Message) : failure);

    public async Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        var binding = new Binding(request.Xml);
        binding.Check();
        var operation = Operation(request with { Xml = binding.Content });
        if (SosTransactions.Operations.Contains(operation))
        {
            return binding.Document(await transactions.RunAsync(
                binding.Content ?? throw new OwsException("OperationNotSupported", $"{operation} must be posted as XML.", operation), request.Caller, cancellation));
        }

        Task<T> ReadAsync<T>(Func<SensorReader, Task<T>> read) => store.ReadAsync(request.Caller, read, cancellation);
        return await new RequestReader(request.Kvp, binding.Content, register, cancellation).ReadAsync(operation) switch
        {
            GetCapabilities asked => binding.Document(await ReadAsync(reader => new Capabilities(identity, $"{request.Address}/sos").WriteAsync(reader, asked))),
            DescribeSensor asked => binding.Document(await new SensorDescriptions(store, places).WriteAsync(asked, request.Caller, cancellation)),
            GetFeatureOfInterest asked => binding.Document(await ReadAsync(reader => FeaturesAsync(reader, asked))),
            GetDataAvailability asked => binding.Document(await ReadAsync(reader => Availability.WriteAsync(reader, asked))),
            GetResultTemplate asked => binding.Document((await ReadAsync(reader => ResultLayout.OfAsync(reader, asked.Selection))).Template),
            GetResult asked => binding.Stream(
                Root(Sos2 + "GetResultResponse", new XElement(Sos2 + "resultValues")),
                Sending(request, reader => SelectAsync(reader, asked.Selection), async (answers, reader) => await answers.BlocksAsync(await ResultLayout.OfAsync(reader, asked.Selection)))),
            GetObservation asked => Observations(request, binding, asked.Format, (operation, "observationData"), reader => SelectAsync(reader, asked.Selection)),
            GetObservationById asked => Observations(request, binding, asked.Format, (operation, "observation"), reader => IdentifiedObservations.FindAsync(reader, asked.Observations)),
            _ => throw OwsException.NotSupported(operation),
        };
    }

    private static async IAsyncEnumerable<(Series, Observation)> SelectAsync(SensorReader reader, Selection selection)
    {
        await foreach (var row in (await Selected.FindAsync(reader, selection)).ObservationsAsync())
        {
            yield return row;
        }
    }

    private static async Task<XElement> FeaturesAsync(SensorReader reader, GetFeatureOfInterest request) => Root(
        Sos2 + "GetFeatureOfInterestResponse",
        (await (await Selected.FindAsync(reader, request.Selection)).FeaturesAsync()).Select((feature, i) => SweParts.Feature(Sos2 + "featureMember", feature, $"feature{i}")));

    /// <summary>XML without the attribute breaks the schema, and the OGC's suite holds the locator to these words.</summary>
    private static OwsException Missing(OwsRequest request, string name) => request.Xml is { } xml && xml.Attribute(name) is null
        ? new("InvalidRequest", $"The request needs the attribute {name}.", $"Expected attribute: {name} in element {xml.Name.LocalName}@{xml.Name.Namespace}")
        : OwsException.Missing(name);

    private string Operation(OwsRequest request)
    {
        if (request is { Method: "POST", Operation: null })
        {
            throw new OwsException("InvalidRequest", "A POST needs an XML request as its body.");
        }

        // The schema gives this one a default.
        var service = request.Service ?? (request.Xml?.Name.LocalName == "GetCapabilities" ? Name : null);
        if (!Name.Equals(service, StringComparison.OrdinalIgnoreCase))
        {
            throw string.IsNullOrEmpty(service) ? Missing(request, "service") : OwsException.Invalid("service", "This service is SOS.");
        }

        var named = request.Operation ?? throw OwsException.Missing("request");
        var operation = RequestReader.Operations.Concat(SosTransactions.Operations).FirstOrDefault(known => known.Equals(named, StringComparison.OrdinalIgnoreCase)) ?? throw OwsException.NotSupported(named);
        return operation == "GetCapabilities" || request.Version == SosXml.Version ? operation
            : throw (string.IsNullOrEmpty(request.Version) ? Missing(request, "version") : OwsException.Invalid("version", $"The only version is {SosXml.Version}."));
    }

    private OwsResponse Observations(OwsRequest request, Binding binding, ObservationFormat format, (string Operation, string Member) names, Func<SensorReader, IAsyncEnumerable<(Series, Observation)>> rows)
    {
        if (format is ObservationFormat.Om or ObservationFormat.OmArrays)
        {
            return binding.Stream(Root(Sos2 + $"{names.Operation}Response"), Sending(request, rows, (answers, _) => answers.OmAsync(names.Member, merges: format == ObservationFormat.OmArrays)));
        }

        var isCsv = binding.IsSoap ? throw OwsException.Invalid("responseFormat", "A SOAP envelope carries only XML. Ask for CSV or JSON without one.") : format == ObservationFormat.Csv;
        return new(isCsv ? "text/csv; charset=UTF-8" : "application/json", async (pipe, cancellation) =>
        {
            var output = new Utf8Buffer();
            await Sending(request, rows, (answers, _) => isCsv ? answers.CsvAsync() : answers.JsonAsync())(output, pipe, cancellation);
            await output.SendAsync(pipe, cancellation);
        })
        { Headers = isCsv ? [("Content-Disposition", "attachment; filename=observations.csv")] : [] };
    }

    private Func<Utf8Buffer, PipeWriter, CancellationToken, Task> Sending(
        OwsRequest request, Func<SensorReader, IAsyncEnumerable<(Series, Observation)>> rows, Func<ObservationAnswers, SensorReader, Task> write) =>
        (output, pipe, cancellation) => store.ReadAsync(
            request.Caller,
            async reader =>
            {
                await write(new(output, pipe, rows(reader), cancellation), reader);
                return output;
            },
            cancellation);
}
