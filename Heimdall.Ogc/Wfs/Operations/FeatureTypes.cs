using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Operations;

/// <summary>Those of a caller's layers that have features. To WFS, a raster is as absent as a hidden layer.</summary>
internal sealed class FeatureTypes(LayerSet layers)
{
    public IReadOnlyList<Layer> All => [.. layers.Where(HasFeatures)];

    public Layer? Find(string? name) => name is not null && layers.Find(name) is { } layer && HasFeatures(layer) ? layer : null;

    public Layer Get(string name) => OwsException.Blaming("typeNames", () =>
        layers.Get(name) is var layer && HasFeatures(layer) ? layer : throw new InputException($"{name} is a raster, and has no features. WMS draws it."));

    private static bool HasFeatures(Layer layer) => layer.Kind != LayerKind.Raster;
}
