using Heimdall.Data.Editing;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Operations;

/// <summary>Those of a caller's layers that have features. To WFS, a raster is as absent as a hidden layer.</summary>
internal sealed record FeatureTypes(LayerSet Layers, Caller Caller)
{
    /// <summary>A transaction that holds the layers that will be asked for, and so knows them better than the catalogue.</summary>
    public EditTransaction? Held { get; init; }

    public IReadOnlyList<Layer> All => [.. Layers.Where(HasFeatures)];

    public Layer? Find(string? name) => name is not null && Layers.Find(name) is { } layer && HasFeatures(layer) ? Held?.LayerOf(name) ?? layer : null;

    public Layer Get(string name) => Find(name)
        ?? OwsException.Blaming<Layer>("typeNames", () => throw new InputException($"{Layers.Get(name).Name} is a raster, and has no features. WMS draws it."));

    private static bool HasFeatures(Layer layer) => layer.Kind != LayerKind.Raster;
}
