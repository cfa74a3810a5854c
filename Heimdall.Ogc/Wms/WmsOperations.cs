using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sld;

namespace Heimdall.Ogc.Wms;

/// <summary>What WMS does, in no particular version.</summary>
internal sealed class WmsOperations(LayerCatalogue catalogue, StyleLibrary styles, MapRenderer renderer, MapProbe probe, Limits limits)
{
    public async Task<OwsResponse> RunAsync(GetMap request, Caller caller, CancellationToken cancellation) => OwsResponse.Bytes(
        request.Image.Format.MediaType, await renderer.RenderAsync(await ResolveAsync(request.Layers, caller, cancellation), request.View, request.Image, cancellation));

    public async Task<OwsResponse> RunAsync(GetFeatureInfo request, Caller caller, CancellationToken cancellation)
    {
        List<Finding> findings = [];
        foreach (var styled in await ResolveAsync(request.Layers, caller, cancellation))
        {
            findings.Add(await probe.FindAsync(styled, request.View, request.Column, request.Row, request.Count, request.Format.HasGeometry, cancellation));
        }

        return request.Format.Answer(findings, request);
    }

    public async Task<OwsResponse> RunAsync(GetLegendGraphic request, Caller caller, CancellationToken cancellation)
    {
        var styled = (await ResolveAsync([request.Layer], caller, cancellation))[0];
        var legend = request.Rule is null ? Legend.Of(styled, request.Swatch, request.Scale) : Legend.Of(styled.Style, request.Rule, request.Swatch);
        var (width, height) = ((int)Math.Ceiling(legend.Size.Width * request.Magnification), (int)Math.Ceiling(legend.Size.Height * request.Magnification));
        if ((long)width * height > (long)limits.ImageSidePixels * limits.ImageSidePixels || height > short.MaxValue)
        {
            throw OwsException.Invalid("HEIGHT", "The legend would be too large. Ask for smaller swatches or a lower resolution.");
        }

        return OwsResponse.Bytes(request.Image.Format.MediaType, await request.Image.DrawAsync(
            width,
            height,
            canvas =>
            {
                canvas.Scale((float)request.Magnification);
                legend.Draw(canvas);
                return Task.CompletedTask;
            },
            cancellation));
    }

    private async Task<List<StyledLayer>> ResolveAsync(IReadOnlyList<LayerChoice> choices, Caller caller, CancellationToken cancellation)
    {
        var visible = await catalogue.ForAsync(caller, cancellation);
        List<StyledLayer> resolved = [];
        foreach (var choice in choices)
        {
            var layer = Find(visible, choice.Layer);
            var offered = await styles.ForAsync(layer, cancellation);
            resolved.Add(new(layer, offered.FirstOrDefault(style => style.Name == choice.Style) ?? (choice.Style is null or "default" ? offered[0] : throw new OwsException(
                "StyleNotDefined", $"{layer.Name} has no style {Excerpt.Of(choice.Style)}. Its styles are: {string.Join(", ", offered.Select(style => style.Name))}.", "STYLES"))));
        }

        return resolved;
    }

    /// <summary>The prefix of the layer's feature type is accepted too.</summary>
    private static Layer Find(LayerSet visible, string name)
    {
        const string Prefix = Xmlns.HeimdallPrefix + ":";
        try
        {
            var layer = visible.Get(name.StartsWith(Prefix, StringComparison.Ordinal) ? name[Prefix.Length..] : name);
            return layer.Kind != LayerKind.Table ? layer : throw new NotFoundException($"{layer.Name} is a table without geometry, so it cannot be drawn.");
        }
        catch (NotFoundException missing)
        {
            throw new OwsException("LayerNotDefined", missing.Message, "LAYERS");
        }
    }
}
