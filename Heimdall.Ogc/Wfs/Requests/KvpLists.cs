using System.Security;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>The lists inside WFS's parameters: <c>a,b</c>, and <c>(a,b)(c)</c> with one bracket for each query.</summary>
internal static partial class KvpLists
{
    private const int MaxPrefixes = 100;

    public static string[] Items(string? list) => list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    public static string[] Groups(string? value) => value?.Trim() switch
    {
        null => [],
        ['(', .. var inside, ')'] => BetweenGroups().Split(inside),
        var plain => [plain],
    };

    /// <summary>An element that binds the prefixes of a NAMESPACES parameter, and the usual ones that it leaves unbound.</summary>
    public static XElement Scope(string? namespaces, WfsVersion version)
    {
        Dictionary<string, string> bound = new()
        {
            ["gml"] = version.Gml.Namespace.NamespaceName,
            ["fes"] = FesReader.Fes20.NamespaceName,
            ["ogc"] = Xmlns.Ogc.NamespaceName,
        };
        foreach (Match binding in Binding().Matches(namespaces ?? ""))
        {
            bound[binding.Groups["prefix"].Value] = binding.Groups["uri"].Value.Trim();
        }

        var declarations = bound.Where(binding => binding.Key is not ("xml" or "xmlns")).Select(binding => $" xmlns:{binding.Key}=\"{SecurityElement.Escape(binding.Value)}\"");
        return bound.Count <= MaxPrefixes
            ? OwsException.Blaming("namespaces", () => XmlInput.Parse($"<scope{string.Concat(declarations)}/>", "NAMESPACES"))
            : throw OwsException.Invalid("namespaces", $"More than {MaxPrefixes} prefixes are bound.");
    }

    /// <summary>The filters of a FILTER parameter, with null for each empty bracket. Brackets inside a filter are its own, so this parses before it splits.</summary>
    public static XElement?[] Filters(string? value, XElement scope)
    {
        if (value is null)
        {
            return [];
        }

        var declarations = string.Join(' ', scope.Attributes());
        var content = Declaration().Replace(value, "${before}");
        var list = OwsException.Blaming("filter", () => XmlInput.Parse($"<list {declarations}>{content}</list>", "FILTER"));
        var outline = string.Concat(list.Nodes().Select(node => node is XText text ? string.Concat(text.Value.Where(c => !char.IsWhiteSpace(c))).Replace('<', '?') : "<"));
        if (!Outline().IsMatch(outline))
        {
            throw OwsException.Invalid("filter", $"FILTER takes Filter Encoding XML, not {Excerpt.Of(value)}. For CQL, use CQL_FILTER.");
        }

        var filters = new Queue<XElement>(list.Elements());
        return [.. Groups(outline).Select(group => group.Length > 0 ? filters.Dequeue() : null)];
    }

    [GeneratedRegex(@"\)\s*,?\s*\(")]
    private static partial Regex BetweenGroups();

    [GeneratedRegex(@"xmlns\(\s*(?<prefix>[\p{L}_][\w.-]*)\s*[,=](?<uri>[^()]+)\)")]
    private static partial Regex Binding();

    [GeneratedRegex(@"(?<before>^\s*\(?|\)\()<\?xml\s[^<>]*\?>")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^(<|(\(<?\))+)$")]
    private static partial Regex Outline();
}
