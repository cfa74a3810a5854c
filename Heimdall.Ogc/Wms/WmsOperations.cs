using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Operation;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wms;

/// <summary>What WMS does, in no particular version.</summary>
internal sealed class WmsOperations(MapComposer composer, MapRenderer renderer, MapProbe probe, Limits limits)
{
    public async Task<OwsResponse> RunAsync(GetMap request, Caller caller, CancellationToken cancellation)
    {
        var map = await composer.ComposeAsync(request.Contents, caller, cancellation);
        return map.Warning(OwsResponse.Bytes(request.Image.Format.MediaType, await renderer.RenderAsync(map.Layers, request.View, request.Image, cancellation)));
    }

    /// <summary>A group answers for each of its layers, the highest first, and a layer answers when it is on the map through its group.</summary>
    public async Task<OwsResponse> RunAsync(GetFeatureInfo request, Caller caller, CancellationToken cancellation)
    {
        var map = await composer.ComposeAsync(request.Contents, caller, cancellation);
        List<StyledLayer> queried = [];
        foreach (var name in request.Queried)
        {
            var wanted = (await composer.FindAsync(name, caller, cancellation)).Name;
            var shown = map.Parts.FindAll(part => part.AskedAs == wanted || part.Styled.Layer.Name == wanted);
            queried.AddRange(shown.Count > 0
                ? shown.Select(part => part.Styled).Reverse()
                : throw new OwsException("LayerNotDefined", $"{Excerpt.Of(name)} is in QUERY_LAYERS but not in LAYERS.", "QUERY_LAYERS"));
        }

        // A layer may be on the map several times, with other styles and filters.
        List<Finding> findings = [];
        foreach (var drawings in queried.Distinct().GroupBy(styled => styled.Layer.Name))
        {
            List<Finding> found = [];
            foreach (var styled in drawings)
            {
                found.Add(await probe.FindAsync(styled, request.View, request.Column, request.Row, request.Count, request.Format.HasGeometry, cancellation));
            }

            findings.Add(found[0] with { Features = [.. found.SelectMany(finding => finding.Features).DistinctBy(feature => feature.Id).Take(request.Count)] });
        }

        return map.Warning(request.Format.Answer(findings, request));
    }

    public async Task<OwsResponse> RunAsync(GetLegendGraphic request, Caller caller, CancellationToken cancellation)
    {
        var layers = (await composer.ComposeAsync(new([request.Layer]), caller, cancellation)).Layers;
        var legend = request.Rule is null ? Legend.Of(layers, request.Swatch, request.Scale) : Legend.Of(layers, request.Rule, request.Swatch);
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
}
