using System.Xml.Linq;
using Heimdall.Domain.Filters;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Maps;
using SkiaSharp;

namespace Heimdall.Ogc.Wms;

/// <summary>A layer or a group as a request names it. Without a style, it has its default.</summary>
internal sealed record LayerChoice(string Layer, string? Style)
{
    /// <summary>A UserStyle that came with the request, to be used instead.</summary>
    public XElement? UserStyle { get; init; }

    /// <summary>Filter Encoding that its features must all pass.</summary>
    public IReadOnlyList<XElement> Filters { get; init; } = [];
}

/// <summary>What is on a map, the lowest first.</summary>
internal sealed record MapContents(IReadOnlyList<LayerChoice> Layers)
{
    public TimeChoice? Time { get; init; }

    /// <summary>One filter for all the layers, or one for each. It is parsed once the layer, and so its CRS, is known.</summary>
    public string? Cql { get; init; }

    public IReadOnlyList<ResourceId>? Ids { get; init; }
}

internal sealed record GetMap(MapContents Contents, MapView View, MapImage Image);

/// <summary>The count is for each layer.</summary>
internal sealed record GetFeatureInfo(MapContents Contents, IReadOnlyList<string> Queried, MapView View, int Column, int Row, int Count, InfoFormat Format)
{
    /// <summary>Spelled so that no reader can mistake the axis order.</summary>
    public CrsName Crs => CrsName.Urn(View.Crs.Srid);
}

internal sealed record GetLegendGraphic(LayerChoice Layer, string? Rule, double? Scale, SKSizeI Swatch, double Magnification, MapImage Image);
