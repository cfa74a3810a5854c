using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Layers;

internal sealed record SortKey(Field Field, bool IsDescending = false);

/// <summary>Which features of a layer to read, and in what form.</summary>
internal sealed record FeatureQuery(Layer Layer)
{
    public Filter? Filter { get; init; }

    public IReadOnlyList<Field> Fields { get; init; } = Layer.Fields;

    public bool WithGeometry { get; init; } = Layer.Kind == LayerKind.Vector;

    /// <summary>The CRS in which to give the geometry.</summary>
    public int Srid { get; init; } = Layer.Srid;

    /// <summary>Ties, and an empty list, are ordered by id so that pages never overlap. Null leaves the order to the database.</summary>
    public IReadOnlyList<SortKey>? Order { get; init; } = [];

    public long Offset { get; init; }

    public long? Limit { get; init; }
}
