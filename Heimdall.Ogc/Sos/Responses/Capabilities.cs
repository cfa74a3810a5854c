using System.Xml.Linq;
using Heimdall.Data.Sensors;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sos.Operations;
using Heimdall.Ogc.Sos.Requests;
using Heimdall.Ogc.Sos.Transactions;
using Heimdall.Ogc.Swe.Writing;
using static Heimdall.Ogc.Sos.SosXml;
using static Heimdall.Ogc.Swe.Writing.SweParts;

namespace Heimdall.Ogc.Sos.Responses;

/// <summary>The capabilities document. Operations list no sensors among their parameters: the offerings do.</summary>
internal sealed class Capabilities(ServiceIdentity identity, string endpoint)
{
    private static readonly XNamespace Ows = Xmlns.Ows11, Fes = FesReader.Fes20;

    private static readonly string[] Sections = ["ServiceIdentification", "ServiceProvider", "OperationsMetadata", "InsertionCapabilities", "FilterCapabilities", "Contents"];

    private static readonly string[] Profiles =
    [
        "core", "kvp-core", "xml", "soap", "pox", "foiRetrieval", "obsByIdRetrieval", "resultRetrieval", "spatialFilteringProfile",
        "insertionCap", "sensorInsertion", "sensorDeletion", "obsInsertion", "resultInsertion",
    ];

    public async Task<XElement> WriteAsync(SensorReader reader, GetCapabilities request)
    {
        if (request.Sections?.Except([.. Sections, "All"]).FirstOrDefault() is { } unknown)
        {
            throw OwsException.Invalid("section", $"There is no section {Excerpt.Of(unknown)}. There are: {string.Join(", ", Sections)}.");
        }

        bool IsWanted(string section) => request.Sections is null || request.Sections.Contains("All") || request.Sections.Contains(section);
        XElement?[] parts =
        [
            Identification(), Provider(), Operations(await IdentifiedObservations.ExampleAsync(reader)), Insertion(), Filters(), IsWanted("Contents") ? await Offerings.WriteAsync(reader) : null,
        ];
        return Root(Sos2 + "Capabilities", Prefix("ows", Ows), Prefix("fes", Fes), new XAttribute("version", SosXml.Version), parts.Where((_, i) => IsWanted(Sections[i])));
    }

    private static IEnumerable<XElement> Each(XName name, IEnumerable<string> values) => values.Select(value => new XElement(name, value));

    private static XElement Allowed(string name, IEnumerable<string> values, string kind = "Parameter") =>
        new(Ows + kind, new XAttribute("name", name), new XElement(Ows + "AllowedValues", Each(Ows + "Value", values)));

    private static XElement Insertion() => new(Sos2 + "extension", new XElement(
        Sos2 + "InsertionCapabilities",
        Each(Sos2 + "procedureDescriptionFormat", SensorMlWriter.Formats),
        Each(Sos2 + "featureOfInterestType", [FeatureTypes + "Point", FeatureTypes + "Curve", FeatureTypes + "Surface"]),
        Each(Sos2 + "observationType", Enum.GetValues<ResultType>().Select(type => type.Uri()).Append(ObservationTypes + "SWEArrayObservation")),
        new XElement(Sos2 + "supportedEncoding", $"{Swe2}/TextEncoding")));

    private static XElement Filters()
    {
        static XElement List(string item, IEnumerable<string> names) => new(Fes + $"{item}s", names.Select(name => new XElement(Fes + item, new XAttribute("name", name))));
        string[] met = ["MinSpatialFilter", "SpatialFilter", "MinTemporalFilter", "TemporalFilter"];
        string[] unmet = ["Query", "AdHocQuery", "Functions", "ResourceId", "MinStandardFilter", "StandardFilter", "VersionNav", "Sorting", "ExtendedOperators"];
        return new(Sos2 + "filterCapabilities", new XElement(
            Fes + "Filter_Capabilities",
            new XElement(Fes + "Conformance", met.Concat(unmet).Select(name => Fes20Capabilities.Constraint(Fes, $"Implements{name}", met.Contains(name) ? "true" : "false"))),
            new XElement(Fes + "Spatial_Capabilities", List("GeometryOperand", ["gml:Envelope", "gml:Point", "gml:LineString", "gml:Polygon", "gml:MultiSurface"]), List("SpatialOperator", PlaceFilters.Operators)),

            // The schema of the capabilities has no name for AnyInteracts.
            new XElement(Fes + "Temporal_Capabilities", List("TemporalOperand", ["gml:TimeInstant", "gml:TimePeriod"]), List("TemporalOperator", TimeRelations.Names.Except(["AnyInteracts"])))));
    }

    private XElement Operations(string? observation) => new(
        Ows + "OperationsMetadata",
        RequestReader.Operations.Concat(SosTransactions.Operations).Select(name => new XElement(
            Ows + "Operation",
            new XAttribute("name", name),
            new XElement(Ows + "DCP", new XElement(
                Ows + "HTTP",
                RequestReader.Operations.Contains(name) ? Link(Ows + "Get", endpoint + "?") : null,
                new XElement(Ows + "Post", new XAttribute(Xmlns.Xlink + "href", endpoint), Allowed("Content-Type", ["application/xml", "text/xml", "application/soap+xml"], "Constraint")))),
            name switch
            {
                "GetCapabilities" => [Allowed("AcceptVersions", [SosXml.Version]), Allowed("Sections", [.. Sections, "All"])],
                "DescribeSensor" or "InsertSensor" or "UpdateSensorDescription" => [Allowed("procedureDescriptionFormat", SensorMlWriter.Formats)],
                "GetObservation" => [Allowed("responseFormat", RequestReader.Formats)],
                "GetDataAvailability" => [Allowed("responseFormat", [Gda1.NamespaceName, Gda2.NamespaceName])],

                // The OGC's suite takes an identifier to ask for from here. The range with no ends allows all the others.
                "GetObservationById" when observation is not null =>
                    [new(Ows + "Parameter", new XAttribute("name", "observation"), new XElement(Ows + "AllowedValues", new XElement(Ows + "Value", observation), new XElement(Ows + "Range")))],
                _ => Array.Empty<XElement>(),
            })),
        Allowed("service", ["SOS"]),
        Allowed("version", [SosXml.Version]));

    private XElement Identification() => new(
        Ows + "ServiceIdentification",
        new XElement(Ows + "Title", identity.Title),
        new XElement(Ows + "Abstract", identity.Abstract),
        new XElement(Ows + "ServiceType", new XAttribute("codeSpace", "http://opengeospatial.net"), "OGC:SOS"),
        new XElement(Ows + "ServiceTypeVersion", SosXml.Version),
        Each(Ows + "Profile", Profiles.Select(profile => $"http://www.opengis.net/spec/SOS/2.0/conf/{profile}")));

    private XElement Provider() => new(
        Ows + "ServiceProvider",
        new XElement(Ows + "ProviderName", identity.Organisation ?? identity.Title),
        new XElement(Ows + "ServiceContact", Optional(Ows + "ContactInfo", Optional(Ows + "Address", Optional(Ows + "ElectronicMailAddress", identity.Email)))));
}
