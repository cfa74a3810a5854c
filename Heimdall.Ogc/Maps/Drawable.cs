using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;

namespace Heimdall.Ogc.Maps;

/// <summary>What a map can be asked for by name: one layer, or the group of an assessment's layers.</summary>
/// <param name="Name">No other that the caller sees has it.</param>
/// <param name="Title">What people see.</param>
/// <param name="Layers">The lowest first, and only those that the caller may see.</param>
internal sealed record Drawable(string Name, string Title, IReadOnlyList<Layer> Layers)
{
    public const int LiveSeconds = 30;

    // Another build may draw differently, or have other built-in styles.
    private static readonly string Build = typeof(Drawable).Module.ModuleVersionId.ToString("N")[..8];

    public string? Abstract { get; init; }

    public bool IsGroup { get; init; }

    public bool IsPublic => Layers.All(layer => layer.Visibility.IsPublic);

    public bool IsLive => Layers.Any(layer => layer.ChangesUnannounced);

    public bool IsCacheable => !Layers.Any(layer => layer.IsOfTheMoment);

    public bool HasTime => Layers.Any(layer => layer.TimeField is not null);

    /// <summary>Null when it holds no geometry. That of a single point has no area.</summary>
    public Box? LonLatExtent => Layers.Aggregate(Box.Empty, (all, layer) => all.Including(layer.LonLatExtent ?? Box.Empty)) is { IsEmpty: false } box ? box : null;

    /// <summary>Changes whenever its picture could. The parts of a mixed layer share that of the whole, so a cache's key needs the name too.</summary>
    public string Version => $"{Build}-{string.Join('-', Layers.Select(VersionOf))}";

    /// <summary>A live layer's rows change unannounced, so its version changes with the clock. A layer of records has one for each set of audiences.</summary>
    public static string VersionOf(Layer layer) => layer.IsLive ? $"{layer.Version}.{DateTimeOffset.UtcNow.ToUnixTimeSeconds() / LiveSeconds}"
        : layer.IsOfRecords ? $"{layer.Version}.{string.Join('.', layer.Shares.Select(share => share.Audience))}"
        : $"{layer.Version}";
}

/// <summary>A way to draw a <see cref="Drawable"/>. A group has one, in which each layer has its default.</summary>
internal sealed record DrawableStyle(string Name, string Title, string? Abstract, IReadOnlyList<StyledLayer> Layers)
{
    /// <summary>Every drawable's first style answers to this name too.</summary>
    public const string Default = "default";
}
