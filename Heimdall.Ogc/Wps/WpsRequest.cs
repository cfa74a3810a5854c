using System.Xml.Linq;
using Heimdall.Domain.Processes;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wps;

/// <summary>An Execute request, whatever its version and encoding.</summary>
internal sealed record Execution(IReadOnlyList<ProcessValue> Inputs, ResponseForm Form, bool InBackground);

/// <summary>The simple parameters of a request, which KVP and XML name alike.</summary>
internal sealed class WpsRequest(OwsRequest http)
{
    public IReadOnlyList<string> Identifiers => http.Xml is { } xml ? Texts(xml, "Identifier") : List("identifier");

    public IReadOnlyList<string> AcceptVersions => http.Xml is { } xml ? Texts(xml.Child("AcceptVersions"), "Version") : List("AcceptVersions");

    public string? Language => http.Xml is { } xml ? (string?)xml.Attribute("language") : http.Kvp["language"];

    public string JobId => (http.Xml is { } xml ? xml.Child("JobID")?.Value.Trim() : http.Kvp["jobid"]) ?? throw OwsException.Missing("JobID");

    private static string[] Texts(XElement? parent, string name) => [.. parent.Children(name).Select(element => element.Value.Trim())];

    private string[] List(string key) => http.Kvp[key]?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}

/// <summary>Clients mix up the namespaces of WPS and OWS, so elements are found by their local names.</summary>
internal static class WpsElements
{
    public static IEnumerable<XElement> Children(this XElement? parent, string name) => parent?.Elements().Where(child => child.Name.LocalName == name) ?? [];

    public static XElement? Child(this XElement? parent, string name) => parent.Children(name).FirstOrDefault();
}
