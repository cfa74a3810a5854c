using System.Security;
using System.Text;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Scenarios;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Sld;
using SkiaSharp;

namespace Heimdall.Ogc.Reports;

/// <summary>A report's map. All of it comes from the snapshot, so it shows nothing that the reader may not see, and never changes.</summary>
internal sealed class ReportMap(MapRenderer renderer, CrsRegister register)
{
    private const int PixelsPerPoint = 3;

    private static readonly SKColor Land = new(0xfff7f7f3), AssetInk = new(0xff30363d), GoiInk = new(0xff8892a0);

    public async Task<IReadOnlyList<Block>> DrawAsync(Snapshot snapshot, Listings listings, Wording words, CancellationToken cancellation)
    {
        var (marks, bands) = (Marks(snapshot.Dossier.Scenario, listings), OutlineBands.Of(snapshot.Assessments, words));
        var layers = snapshot.Assessments.SelectMany(assessment => assessment.Layers.Select(layer => (assessment.Summary, Label: layer.Key, Layer: layer.Value))).OrderBy(each => each.Label, StringComparer.Ordinal).ToList();
        var grids = layers.Where(each => each is { Label: "hazard", Layer.Kind: LayerKind.Raster }).Select(each => (each.Summary, Styled: Grid(each.Layer))).ToList();
        var vectors = layers.FindAll(each => each.Layer is { Kind: LayerKind.Vector, FeatureCount: > 0 });
        var gois = vectors.Where(each => each.Label == "gois").Select(each => Plain(each.Layer, GoiInk, isContext: true)).ToList();
        var assets = vectors.Where(each => each.Summary.Assets.ContainsKey(each.Label)).Select(each => Plain(each.Layer, AssetInk, isContext: false)).ToList();
        List<Box> shown =
        [
            .. bands.SelectMany(band => band.Areas).SelectMany(MapFrame.Parts).Select(part => Box.Of(part.EnvelopeInternal)),
            .. marks.SelectMany(mark => MapFrame.Parts(mark.Geometry).Select(part => Buffered(Box.Of(part.EnvelopeInternal), mark.Buffer))),
            .. grids.Select(grid => grid.Styled.Layer.LonLatExtent).OfType<Box>(),
        ];
        if (shown.Count == 0)
        {
            return [new Block.Paragraph("There is no map: nothing in this report has a location.", IsNote: true)];
        }

        var frame = new MapFrame(shown, snapshot.Assessments.Count switch { 0 => 240, 1 => 440, _ => 340 });
        List<StyledLayer> styled = [.. grids.Select(grid => grid.Styled), .. gois, .. assets];
        var view = new MapView(await register.GetAsync(Crs.WebMercator, cancellation), frame.Ground, (int)frame.Paper.Width * PixelsPerPoint, (int)frame.Paper.Height * PixelsPerPoint, Magnification: 2);
        var png = styled.Count == 0 ? null : await renderer.RenderAsync(styled, view, new MapImage(ImageFormat.Png, Land, IsTransparent: true), cancellation);
        void Draw(SKCanvas canvas, Lettering lettering)
        {
            canvas.Fill(frame.Paper, Land);
            OutlineBands.Draw(canvas, frame, bands);
            if (png is not null)
            {
                using var image = SKImage.FromEncodedData(png);
                canvas.DrawImage(image, frame.Paper, new SKSamplingOptions(SKFilterMode.Linear));
            }

            frame.DrawGraticule(canvas, lettering);
            MapMarks.Draw(canvas, lettering, frame, marks);
            frame.DrawScaleAndNorth(canvas, lettering);
        }

        var unmapped = snapshot.Assessments.Where(assessment => assessment.Outlines.Count == 0 && !grids.Exists(grid => grid.Summary == assessment.Summary));
        return
        [
            new Block.Illustration("Map of the incident", frame.Paper.Height, Draw)
            {
                Legend =
                [
                    .. bands.Select(band => band.Legend),
                    .. grids.SelectMany(grid => Entries(grid.Styled, $"{(snapshot.Assessments.Count > 1 ? grid.Summary.Name + ": " : "")}{Wording.Capital(grid.Summary.Hazard.Measure?.Replace('-', ' ') ?? "hazard")}: ")),
                    .. assets.Take(1).Select(_ => Line("Assets at risk", AssetInk, dash: 4)),
                    .. gois.Take(1).Select(_ => Line("Places of interest", GoiInk, dash: 2.4f)),
                    .. marks.Select(mark => mark.Kind).Distinct().Select(kind => kind.Legend),
                ],
            },
            .. grids.Take(1).Select(_ => new Block.Paragraph("Ground with no colour is not known to be safe: it may be outside the hazard's grid, or have no data.", IsNote: true)),
            .. unmapped.Select(assessment => new Block.Paragraph($"The map does not show the hazard of {Wording.NameOf(assessment)}: the snapshot has no outline or grid of it.")),
        ];
    }

    private static Box Buffered(Box box, double metres) =>
        box.Grown(metres / Crs.MetresPerDegree / Math.Max(0.01, Math.Cos(double.DegreesToRadians(box.CentreY))), metres / Crs.MetresPerDegree).Within(Box.World);

    private static List<MapMark> Marks(Scenario scenario, Listings listings)
    {
        (MarkKind Kind, string Text, NetTopologySuite.Geometries.Geometry? Geometry)[] all =
        [
            (MarkKind.Location, MarkKind.Location.Sample, scenario.HazardLocation),
            .. listings.Places.Select(place => (MarkKind.Place, place.Number, place.Item.Place.Location)),
            .. listings.Measures.Select(measure => (MarkKind.Measure, measure.Number, measure.Item.Location)),
            .. listings.Decisions.Select(decision => (MarkKind.Decision, decision.Number, decision.Item.Location)),
        ];
        return [.. all.Where(mark => mark.Geometry is { IsEmpty: false }).Select(mark => new MapMark(mark.Kind, mark.Text, mark.Geometry!, mark.Kind == MarkKind.Location ? scenario.HazardBuffer ?? 0 : 0))];
    }

    /// <summary>Only built-in styles are used, since a layer's own may be changed later.</summary>
    private static StyledLayer Grid(Layer layer)
    {
        var name = layer.Styles.LastOrDefault(style => style is "depth" or "arrival") ?? StyleLibrary.FallbackFor(layer);
        return new(layer, SldReader.Read(StyleLibrary.BuiltIn[name], name, layer));
    }

    /// <summary>Colour is kept for the hazard, so what lies on it is grey.</summary>
    private static StyledLayer Plain(Layer layer, SKColor ink, bool isContext)
    {
        var colour = $"#{(uint)ink & 0xffffff:x6}";
        var fill = $"""<Fill><CssParameter name="fill">{colour}</CssParameter></Fill>""";
        var dashes = isContext ? """<CssParameter name="stroke-dasharray">4 3</CssParameter>""" : "";
        var stroke = $"""<Stroke><CssParameter name="stroke">{colour}</CssParameter><CssParameter name="stroke-width">{(isContext || layer.FeatureCount > 300 ? "0.7" : "1.1")}</CssParameter>{dashes}</Stroke>""";
        var label = isContext && layer.FeatureCount <= 200 && layer.FindField("name") is { } name
            ? $"""<Rule><TextSymbolizer><Label><PropertyName xmlns="http://www.opengis.net/ogc">{SecurityElement.Escape(name.Name)}</PropertyName></Label><Font><CssParameter name="font-size">9</CssParameter></Font><LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0.5</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint></PointPlacement></LabelPlacement><Halo/></TextSymbolizer></Rule>"""
            : "";
        string[] symbols =
        [
            $"<PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName>{fill}</Mark><Size>{(layer.FeatureCount > 1000 ? "1.5" : "4")}</Size></Graphic></PointSymbolizer>",
            $"<LineSymbolizer>{stroke}</LineSymbolizer>",
            $"<PolygonSymbolizer>{(isContext ? "" : fill.Replace("</Fill>", """<CssParameter name="fill-opacity">0.3</CssParameter></Fill>""", StringComparison.Ordinal))}{stroke}</PolygonSymbolizer>",
        ];
        var rules = symbols.Select((symbol, dimension) =>
            $"""<Rule><Filter xmlns="http://www.opengis.net/ogc"><PropertyIsEqualTo><Function name="dimension"><PropertyName>geometry</PropertyName></Function><Literal>{dimension}</Literal></PropertyIsEqualTo></Filter>{symbol}</Rule>""");
        var sld = $"""<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld"><NamedLayer><UserStyle><FeatureTypeStyle>{string.Concat(rules)}{label}</FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>""";
        return new(layer, SldReader.Read(Encoding.UTF8.GetBytes(sld), "report", layer));
    }

    private static LegendEntry Line(string caption, SKColor colour, float dash) => new(caption, (canvas, _) =>
    {
        for (var x = 1; x < LegendEntry.Width; x += 4)
        {
            canvas.Fill(SKRect.Create(x, 5.5f, dash, 1), colour);
        }
    });

    private static IEnumerable<LegendEntry> Entries(StyledLayer grid, string prefix) => Legend.ColoursOf(grid).Select(each => (new OutlineBand(prefix + each.Caption, each.Colour, [])).Legend);
}
