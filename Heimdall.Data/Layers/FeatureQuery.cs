using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Layers;

internal sealed record SortKey(Field Field, bool IsDescending = false);

/// <summary>A feature's place in an order: its value for each sort key, as PostgreSQL spells it, and its id.</summary>
internal sealed record FeatureKey(IReadOnlyList<string?> Values, long Id);

/// <summary>Which features of a layer to read, and in what form.</summary>
internal sealed record FeatureQuery(Layer Layer)
{
    public Filter? Filter { get; init; }

    public IReadOnlyList<Field> Fields { get; init; } = Layer.Fields;

    public bool WithGeometry { get; init; } = Layer.Kind == LayerKind.Vector;

    /// <summary>Adds, after the fields, the column of <see cref="Gml.GmlProperties.AllSql"/>.</summary>
    public bool WithGmlProperties { get; init; }

    /// <summary>The CRS in which to give the geometry.</summary>
    public int Srid { get; init; } = Layer.Srid;

    /// <summary>Ties, and an empty list, are ordered by id so that pages never overlap. Null leaves the order to the database.</summary>
    public IReadOnlyList<SortKey>? Order { get; init; } = [];

    /// <summary>Only the features that follow the one with this key in the order. Unlike an offset, it costs the same however far in it lies.</summary>
    public FeatureKey? After { get; init; }

    public long Offset { get; init; }

    public long? Limit { get; init; }
}
