using Heimdall.Domain.Layers;

namespace Heimdall.Ogc.Export;

/// <summary>Features on their way to a file. The layer describes them as they come: their fields, their CRS, their geometry type.</summary>
internal sealed record FeatureSheet(Layer Layer, IAsyncEnumerable<Feature> Features);
