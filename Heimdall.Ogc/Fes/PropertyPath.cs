using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Data.Gml;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;

namespace Heimdall.Ogc.Fes;

/// <summary>The little XPath that flat features need: <c>name</c>, <c>p:name</c>, <c>p:name[1]</c> and <c>p:layer/p:name</c>.</summary>
internal static partial class PropertyPath
{
    private static readonly string[] GmlProperties = ["name", "description", "descriptionReference", "identifier", "location", "metaDataProperty"];

    /// <summary>A property by name; or no value, for those that GML gives every feature and that none of ours has.</summary>
    /// <param name="path">As written.</param>
    /// <param name="scope">Where its prefixes are bound.</param>
    /// <param name="layerName">The only step that may come before the property, when known.</param>
    /// <param name="withGml">Whether those of GML's that a transaction can set are looked up.</param>
    public static Expression Read(string path, XElement? scope, string? layerName, bool withGml = false)
    {
        path = path.Trim();
        if (Steps().Match(path) is not { Success: true } match || (match.Groups["type"] is { Success: true } type && layerName is not null && type.Value != layerName))
        {
            // It may yet be a field's name in the file that the layer came from.
            return new Expression.Property(path.Length > 0 ? path : throw new InputException("A property's name is empty."));
        }

        var (prefix, name) = (match.Groups["prefix"].Value, match.Groups["name"].Value);
        var isGml = prefix.Length > 0 && (scope?.GetNamespaceOfPrefix(prefix) is { } space ? GmlGeometryReader.IsGml(space) : prefix == "gml");
        return !isGml ? new Expression.Property(name)
            : name == "boundedBy" ? new Expression.Property(Layer.GeometryName)
            : withGml && OfGml(name) is Expression.GmlProperty kept ? kept
            : GmlProperties.Contains(name) ? new Expression.Literal(null)
            : new Expression.Property(path);
    }

    /// <summary>For any but those that are kept, a name that no layer has.</summary>
    public static Expression OfGml(string name) => Expression.GmlProperty.Names.Contains(name) ? new Expression.GmlProperty(name) : new Expression.Property($"gml:{name}");

    public static bool IsId(string path) => IdAttribute().IsMatch(path.Trim());

    [GeneratedRegex(@"^(/{0,2}([^\s:/\[\]@]+:)?(?<type>[^\s:/\[\]@]+)/)?((?<prefix>[^\s:/\[\]@]+):)?(?<name>[^\s:/\[\]@]+)(\[1\])?$")]
    private static partial Regex Steps();

    [GeneratedRegex(@"^@(([^\s:]+:)?id|fid)$")]
    private static partial Regex IdAttribute();
}
