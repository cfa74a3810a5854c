using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Ogc.Gml;

/// <summary>How a layer's features are to appear in a document.</summary>
/// <param name="LayerName">Names their element, and starts their ids.</param>
/// <param name="Fields">Those for which the features have values, in order.</param>
/// <param name="Crs">That of their geometries, as it is to be spelled.</param>
/// <param name="IsNorthFirst">Whether GML puts y first. GeoJSON never does.</param>
internal sealed record FeatureView(string LayerName, IReadOnlyList<Field> Fields, CrsName Crs, bool IsNorthFirst)
{
    /// <summary>Whether the rows have a last column for gml:name and its like.</summary>
    public bool HasGmlProperties { get; init; }
}
