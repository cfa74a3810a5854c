using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using SkiaSharp;

namespace Heimdall.Ogc.Wms;

/// <summary>A layer as a request names it. Without a style, it has its default.</summary>
internal sealed record LayerChoice(string Layer, string? Style);

internal sealed record GetMap(IReadOnlyList<LayerChoice> Layers, MapView View, MapImage Image);

/// <summary>The count is for each layer.</summary>
internal sealed record GetFeatureInfo(IReadOnlyList<LayerChoice> Layers, MapView View, int Column, int Row, int Count, InfoFormat Format)
{
    /// <summary>Spelled so that no reader can mistake the axis order.</summary>
    public CrsName Crs => CrsName.Urn(View.Crs.Srid);
}

internal sealed record GetLegendGraphic(LayerChoice Layer, string? Rule, double? Scale, SKSizeI Swatch, double Magnification, MapImage Image);
