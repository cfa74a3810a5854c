using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Requests;

/// <summary>Reads the names in a request. Clients choose their own prefixes, so those are looked up in the element that is given as the scope.</summary>
internal static class RequestNames
{
    // Not fid, which a field may be called.
    private const string IdPath = "@gml:id";

    /// <summary>A prefix that is bound to nothing is taken for ours: many clients bind none.</summary>
    public static string Type(string name, XElement scope) => name.Trim().Split(':') switch
    {
        [{ Length: > 0 } local] => local,
        [{ Length: > 0 } prefix, var local] when (scope.GetNamespaceOfPrefix(prefix) ?? Xmlns.Heimdall) == Xmlns.Heimdall => local,
        _ => throw OwsException.Invalid("typeNames", $"There is no feature type {Excerpt.Of(name)}. All are in the namespace {Xmlns.Heimdall}."),
    };

    /// <summary>Null for a property that GML gives every feature and that none of ours has.</summary>
    public static string? Property(string path, XElement scope, string? typeName) =>
        PropertyPath.IsId(path) ? IdPath : PropertyPath.Read(path, scope, typeName, withGml: true) switch
        {
            Expression.Property own => own.Name,
            Expression.GmlProperty gml => $"gml:{gml.Name}",
            _ => null,
        };

    /// <summary>What a name from <see cref="Property"/> is in a layer.</summary>
    public static Expression Bound(string name, Layer layer) => name == IdPath
        ? new Expression.FeatureId()
        : new FilterBinder(layer).Bind(name.Split(':') is ["gml", var local] ? PropertyPath.OfGml(local) : new Expression.Property(name));

    /// <summary>Null for all of them.</summary>
    public static IReadOnlyList<string>? Properties(IReadOnlyList<string> paths, XElement scope, string? typeName) =>
        paths.Count == 0 || paths.Contains("*") ? null : [.. paths.Select(path => Property(path, scope, typeName) ?? IdPath)];

    public static IEnumerable<(string, bool)> Sort(string path, string? order, XElement scope, string? typeName)
    {
        var isDescending = order?.Trim().ToUpperInvariant() switch
        {
            null or "ASC" or "A" => false,
            "DESC" or "D" => true,
            _ => throw OwsException.Invalid("sortBy", $"An order is ASC or DESC, not {Excerpt.Of(order)}."),
        };
        return Property(path, scope, typeName) is { } name && !name.StartsWith("gml:", StringComparison.Ordinal) ? [(name, isDescending)] : [];
    }

    public static CrsName? Crs(string? name) => string.IsNullOrWhiteSpace(name) ? null : OwsException.Blaming("srsName", () => CrsName.Parse(name));
}
