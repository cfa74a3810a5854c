using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Responses;

namespace Heimdall.Ogc.Wfs;

/// <summary>A version of WFS: what its requests default to, and what writes its answers.</summary>
internal sealed record WfsVersion(string Number, XNamespace Namespace, GmlVersion Gml, IWfsDocuments Documents)
{
    public static WfsVersion V200 { get; } = new("2.0.0", Wfs20Documents.Wfs, GmlVersion.V32, new Wfs20Documents());

    public static WfsVersion V110 { get; } = new("1.1.0", Wfs11Documents.Wfs, GmlVersion.V31, new Wfs11Documents());

    public static WfsVersion V100 { get; } = new("1.0.0", Wfs11Documents.Wfs, GmlVersion.V2, new Wfs10Documents());

    /// <summary>The first is for clients that state no wish. It is 2.0.0, which ArcGIS needs, and from which 2.0.2 differs only in wording.</summary>
    public static IReadOnlyList<WfsVersion> All { get; } = [V200, V200 with { Number = "2.0.2" }, V110, V100];

    public bool IsWfs1 => Namespace == Wfs11Documents.Wfs;

    private static string Known => string.Join(", ", All.Select(version => version.Number));

    public static WfsVersion? Find(string? number) => All.FirstOrDefault(version => version.Number == number?.Trim());

    public static WfsVersion Required(string? number) => Find(number) ?? throw (string.IsNullOrEmpty(number)
        ? OwsException.Missing("version")
        : OwsException.Invalid("version", $"WFS {Excerpt.Of(number)} is not served. The versions are {Known}."));

    /// <summary>In the XML of WFS 1.1 the version has a default. One that is given counts whatever the namespace, since GDAL writes 2.0.0 in that of WFS 1.</summary>
    public static string? NumberOf(XElement request) => (string?)request.Attribute("version") ?? (request.Name.Namespace == V110.Namespace ? V110.Number : null);

    /// <summary>For GetCapabilities: the first that the client accepts, or else the one that it names, or the next below that.</summary>
    public static WfsVersion Negotiate(IReadOnlyList<string> accepted, string? named) => accepted.Count > 0
        ? accepted.Select(Find).FirstOrDefault(version => version is not null)
            ?? throw new OwsException("VersionNegotiationFailed", $"None of those versions is served. The versions are {Known}.", "AcceptVersions")
        : Find(named) ?? (Version.TryParse(named?.Split('.').Length == 2 ? named + ".0" : named, out var wish) ? All.FirstOrDefault(version => Version.Parse(version.Number) <= wish) ?? V100 : V200);

    /// <summary>Refuses an operation that came with a later version.</summary>
    public WfsVersion Offering(string operation) =>
        IsWfs1 && (operation.Contains("StoredQuer", StringComparison.OrdinalIgnoreCase) || operation.Equals("GetPropertyValue", StringComparison.OrdinalIgnoreCase))
            ? throw new OwsException("OperationNotSupported", $"{operation} needs WFS 2.0.", operation)
            : this;

    /// <summary>How a CRS is spelled unless the client spells it. WFS 1.0 is older than URNs, and than axis orders.</summary>
    public CrsName NameOf(int srid) => this == V100 ? CrsName.Short(srid) : CrsName.Urn(srid);
}
