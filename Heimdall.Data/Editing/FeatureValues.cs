using Heimdall.Data.Gml;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Editing;

/// <summary>What an edit gives a feature. Whatever is not named here stays as it is; a null clears.</summary>
internal sealed class FeatureValues
{
    public Dictionary<Field, object?> Fields { get; } = [];

    public Dictionary<string, GmlValue?> Gml { get; } = [];

    public bool SetsGeometry { get; set; }

    /// <summary>As <see cref="GeometryAdmission"/> gives it.</summary>
    public Geometry? Geometry { get; set; }

    /// <summary>Clears whatever is not named, for a feature that takes another's place.</summary>
    public FeatureValues Completed(Layer layer)
    {
        foreach (var field in layer.Fields)
        {
            Fields.TryAdd(field, null);
        }

        foreach (var name in Expression.GmlProperty.Names)
        {
            Gml.TryAdd(name, null);
        }

        SetsGeometry = layer.Kind == LayerKind.Vector;
        return this;
    }
}
