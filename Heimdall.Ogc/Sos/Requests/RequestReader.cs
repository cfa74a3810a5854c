using System.Xml.Linq;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Sos.Requests;

/// <summary>Reads KVP, or the XML if there is some; their parameters have the same names. What would narrow an answer is never passed over.</summary>
internal sealed class RequestReader(Kvp kvp, XElement? xml, CrsRegister register, CancellationToken cancellation)
{
    public const string Procedure = "procedure", Offering = "offering", Property = "observedProperty", Feature = "featureOfInterest";

    private const string Temporal = "temporalFilter", Spatial = "spatialFilter", Format = "responseFormat";
    private const int MaxIdentifiers = 10_000, MaxTimes = 100;

    public static IReadOnlyList<string> Operations { get; } =
        ["GetCapabilities", "DescribeSensor", "GetObservation", "GetObservationById", "GetFeatureOfInterest", "GetDataAvailability", "GetResultTemplate", "GetResult"];

    public static IReadOnlyList<string> Formats { get; } = ["http://www.opengis.net/om/2.0", "text/csv", "application/json"];

    private IEnumerable<XElement> Extensions => Children("extension").Elements();

    public async Task<SosRequest> ReadAsync(string operation)
    {
        if (operation != "GetCapabilities")
        {
            RefuseUnsupported();
        }

        return operation switch
        {
            "GetCapabilities" => Capabilities(),
            "DescribeSensor" => new DescribeSensor(Required(Procedure), Required("procedureDescriptionFormat"), Parts("validTime", TimeFilters.Span, TimeFilters.Span).FirstOrDefault()),
            "GetObservation" => new GetObservation(await SelectionAsync(), ObservationsAs()),
            "GetObservationById" => new GetObservationById(List("observation") is { IsGiven: true } given ? given : throw OwsException.Missing("observation"), ObservationsAs()),
            "GetFeatureOfInterest" => new GetFeatureOfInterest(await SelectionAsync() is { Times: [] } timeless ? timeless : throw Unsupported(Temporal)),
            "GetDataAvailability" => new GetDataAvailability(await SelectionAsync(), AvailabilityVersion(), IsOn("ShowCount")),
            "GetResultTemplate" => new GetResultTemplate(await OneOfEachAsync()),
            _ => new GetResult(await OneOfEachAsync()),
        };
    }

    private static OwsException Unsupported(string option) => new("OptionNotSupported", $"{Excerpt.Of(option)} is not supported in this request.", option);

    private GetCapabilities Capabilities()
    {
        List<string>? Listed(string name) => xml is null
            ? kvp.Has(name) ? [.. (kvp[name] ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)] : null
            : Children(name).Any() ? [.. Children(name).Elements().Select(item => item.Value.Trim()).Where(item => item.Length > 0)] : null;
        return Listed("AcceptVersions") is [_, ..] versions && !versions.Contains(SosXml.Version)
            ? throw new OwsException("VersionNegotiationFailed", $"The only version is {SosXml.Version}.", "AcceptVersions")
            : new(Listed("Sections"));
    }

    private void RefuseUnsupported()
    {
        string[] known = ["extension", Procedure, Offering, Property, Feature, Temporal, Spatial, Format, "observation", "procedureDescriptionFormat", "validTime"];
        if (xml?.Elements().FirstOrDefault(child => !known.Contains(child.Name.LocalName)) is { } stray)
        {
            throw new OwsException("InvalidRequest", $"{xml.Name.LocalName} has no element {Excerpt.Of(stray.Name.LocalName)}.", stray.Name.LocalName);
        }

        var filter = xml is null
            ? Array.Find(["$filter", "filter", "resultFilter", "eventTime", "bbox"], name => kvp[name] is not null)
            : Extensions.Select(extension => extension.Name.LocalName).FirstOrDefault(name => name is "ResultFilter" or "Filter");
        if ((filter ?? (IsOn("IncludeResultTimes") ? "IncludeResultTimes" : Option("crs") is { } crs && CrsName.TryParse(crs)?.Srid != Crs.LonLat ? "crs" : null)) is { } option)
        {
            throw Unsupported(option);
        }
    }

    private async Task<Selection> OneOfEachAsync()
    {
        Array.ForEach([Offering, Property], name => Required(name));
        return await SelectionAsync();
    }

    private async Task<Selection> SelectionAsync()
    {
        var times = Parts(Temporal, TimeFilters.Read, TimeFilters.Read, Extensions.Where(extension => FesTimes.IsOperator(extension.Name.LocalName)));
        var places = Parts<Func<Task<PlaceFilter>>>(
            Spatial,
            text => () => PlaceFilters.ReadAsync(text, register, cancellation),
            op => () => PlaceFilters.ReadAsync(op, register, cancellation),
            Extensions.Where(extension => extension.Name.LocalName == "SpatialFilter").Elements());
        try
        {
            return times.Count > MaxTimes ? throw OwsException.Invalid(Temporal, $"A request takes at most {MaxTimes} temporal filters.")
                : places.Count > 1 ? throw new InputException("A request takes one spatial filter.")
                : new(List(Procedure), List(Offering), List(Property), List(Feature), times, places is [var place] ? await place() : null);
        }
        catch (InputException mistake)
        {
            throw OwsException.Invalid(Spatial, mistake.Message);
        }
    }

    private ObservationFormat ObservationsAs() => One(Format)?.ToLowerInvariant().Replace(" ", "", StringComparison.Ordinal) switch
    {
        null or "http://www.opengis.net/om/2.0" or "text/xml" or "application/xml" or "text/xml;subtype=\"om/2.0\"" =>
            IsOn("MergeObservationsIntoDataArray") ? ObservationFormat.OmArrays : ObservationFormat.Om,
        "text/csv" or "csv" => ObservationFormat.Csv,
        "application/json" or "json" => ObservationFormat.Json,
        var other => throw OwsException.Invalid(Format, $"There is no format {Excerpt.Of(other)}. There are: {string.Join(", ", Formats)}."),
    };

    private XNamespace AvailabilityVersion() => (One(Format) ?? (xml?.Name.Namespace == SosXml.Gda2 ? SosXml.Gda2 : SosXml.Gda1).NamespaceName) is var asked
        && (asked == SosXml.Gda1.NamespaceName || asked == SosXml.Gda2.NamespaceName) ? asked : throw OwsException.Invalid(Format, $"The formats are {SosXml.Gda1} and {SosXml.Gda2}.");

    private IEnumerable<XElement> Children(string name) => xml?.Elements().Where(child => child.Name.LocalName == name) ?? [];

    /// <summary>In SOS an empty value is a missing one, even where the parameter could have been left out.</summary>
    private List<string> Values(string name)
    {
        List<string> values = xml is not null ? [.. Children(name).Select(child => child.Value.Trim())] : kvp.Has(name) ? [kvp[name]?.Trim() ?? ""] : [];
        return values.Contains("") ? throw OwsException.Missing(name)
            : xml is null && kvp.Contradicted.Contains(name) ? throw OwsException.Invalid(name, $"The parameter {name} is given twice. Give it once, with commas between its values.")
            : values;
    }

    private string? One(string name) => Values(name) is var values && values.Count > 1 ? throw OwsException.Invalid(name, $"This request takes one {name}.") : values.FirstOrDefault();

    private string Required(string name) => One(name) ?? throw OwsException.Missing(name);

    private Identifiers List(string name) => (xml is null ? [.. Values(name).SelectMany(value => value.Split(','))] : Values(name)) is { Count: <= MaxIdentifiers } pieces
        ? new(name, pieces, WasSplit: xml is null)
        : throw OwsException.Invalid(name, $"A request takes at most {MaxIdentifiers:N0} values of {name}.");

    private List<T> Parts<T>(string name, Func<string, T> fromText, Func<XElement, T> fromXml, IEnumerable<XElement>? more = null) => OwsException.Blaming<List<T>>(name, () => xml is null
        ? [.. Values(name).Select(fromText)]
        : [.. Children(name).SelectMany(child => child.HasElements ? child.Elements() : throw OwsException.Missing(name)).Concat(more ?? []).Select(fromXml)]);

    /// <summary>An option as 52°North spells them: a parameter, or an extension that is named by its definition or its identifier.</summary>
    private string? Option(string name) => xml is null ? kvp[name] : Extensions
        .Where(option => name.Equals((string?)option.Attribute("definition") ?? option.Element(option.Name.Namespace + "identifier")?.Value.Trim(), StringComparison.OrdinalIgnoreCase))
        .Select(option => option.Element(option.Name.Namespace + "value")?.Value.Trim()).FirstOrDefault();

    private bool IsOn(string name) => Option(name)?.ToLowerInvariant() switch
    {
        "true" or "1" => true,
        null or "false" or "0" => false,
        _ => throw OwsException.Invalid(name, $"{name} is true or false."),
    };
}
