using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Responses;

namespace Heimdall.Ogc.Wfs;

/// <summary>A version of WFS: what its requests default to, and what writes its answers.</summary>
internal sealed record WfsVersion(string Number, XNamespace Namespace, GmlVersion Gml, IWfsDocuments Documents)
{
    /// <summary>The first is for clients that state no wish. It is 2.0.0, which ArcGIS needs, and from which 2.0.2 differs only in wording.</summary>
    public static IReadOnlyList<WfsVersion> All { get; } =
    [
        new("2.0.0", Wfs20Documents.Wfs, GmlVersion.V32, new Wfs20Documents()),
        new("2.0.2", Wfs20Documents.Wfs, GmlVersion.V32, new Wfs20Documents()),
    ];

    private static string Known => string.Join(" and ", All.Select(version => version.Number));

    public static WfsVersion? Find(string? number) => All.FirstOrDefault(version => version.Number == number?.Trim());

    public static WfsVersion Required(string? number) => Find(number) ?? throw (string.IsNullOrEmpty(number)
        ? OwsException.Missing("version")
        : OwsException.Invalid("version", $"WFS {Excerpt.Of(number)} is not served. The versions are {Known}."));

    /// <summary>For GetCapabilities: the first that the client accepts, or else the one that it names.</summary>
    public static WfsVersion Negotiate(IReadOnlyList<string> accepted, string? named) => accepted.Count == 0
        ? Find(named) ?? All[0]
        : accepted.Select(Find).FirstOrDefault(version => version is not null)
            ?? throw new OwsException("VersionNegotiationFailed", $"None of those versions is served. The versions are {Known}.", "AcceptVersions");
}
