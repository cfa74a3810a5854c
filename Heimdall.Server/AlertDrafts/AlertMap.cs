using Heimdall.Domain.Alerts;
using Heimdall.Domain.Geometries;
using Heimdall.Ogc.Reports;
using NetTopologySuite.Geometries;
using SkiaSharp;

namespace Heimdall.Server.AlertDrafts;

/// <summary>The map that goes with an alert. Anyone may come to see it, so it has the area, the hazard and boundaries, and no asset.</summary>
internal static class AlertMap
{
    private const float PixelsPerPoint = 2, Height = 420, Foot = 26;

    private static readonly SKColor Land = new(0xfff7f7f3), Wash = new(0xffffefb8), Border = new(0xff8892a0), Fire = new(0xfff0906b), Water = new(0xff7db4e6);

    public static byte[] Draw(Picture picture, AlertStatus status, bool isWater)
    {
        var frame = new MapFrame([.. MapFrame.Parts(picture.Outline).Select(part => Box.Of(part.EnvelopeInternal))], Height);
        var hazard = isWater ? Water : Fire;
        using var surface = SKSurface.Create(new SKImageInfo((int)(Report.Width * PixelsPerPoint), (int)((Height + Foot) * PixelsPerPoint)));
        using var lettering = new Lettering();
        var canvas = surface.Canvas;
        void Paint(Geometry shape, SKColor? fill, SKColor? stroke, float width = 1)
        {
            foreach (var part in MapFrame.Parts(shape))
            {
                using var path = frame.Path(part);
                canvas.Shape(path, part is Polygon ? fill : null, stroke, width);
                if (part is Point && fill is { } colour)
                {
                    using var dot = Ink.Filling(colour);
                    canvas.DrawCircle(frame.Place(part.Coordinate), 4, dot);
                }
            }
        }

        canvas.Scale(PixelsPerPoint);
        canvas.Clear(Land);
        Paint(picture.Outline, Wash, null);
        Paint(picture.Hazard, hazard, hazard, 0.4f);
        picture.Places.Mapped.ToList().ForEach(place => Paint(place.Shape, null, Border, 0.7f));
        Paint(picture.Outline, null, Ink.Alarm, 1.4f);
        frame.DrawGraticule(canvas, lettering);
        Names(canvas, lettering, frame, picture.Places);
        frame.DrawScaleAndNorth(canvas, lettering);
        Legend(canvas, lettering, [("Alert area", Wash, Ink.Alarm), (picture.Caption, hazard, hazard), .. picture.Places.Mapped.Take(1).Select(_ => ("Boundaries", Land, Border))]);
        if (status != AlertStatus.Actual)
        {
            canvas.Fill(SKRect.Create((Report.Width / 2) - 50, 12, 100, 20), Ink.Mark);
            lettering.Draw(canvas, $"{status}".ToUpperInvariant(), Report.Width / 2, 26.5f, new(12, Ink.Text, IsBold: true), SKTextAlign.Center);
        }

        using var image = surface.Snapshot();
        using var png = image.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }

    /// <summary>Each stands in the part of its place that is on the map. The larger places are named first, and a name that would hide another is left off.</summary>
    private static void Names(SKCanvas canvas, Lettering lettering, MapFrame frame, TouchedPlaces places)
    {
        var (style, taken) = (new TextStyle(8, Ink.Text), new List<SKRect>());
        var ((west, south), (east, north)) = (Domain.ReferenceSystems.WebMercator.ToLonLat(frame.Ground.MinX, frame.Ground.MinY), Domain.ReferenceSystems.WebMercator.ToLonLat(frame.Ground.MaxX, frame.Ground.MaxY));
        var view = new Box(west, south, east, north).Grown((west - east) / 25, (south - north) / 16).ToGeometry();
        var seen = places.Mapped.Select(place => (place.Name, Shape: Domain.Impact.Overlay.Polygons.Intersection(Domain.Alerts.Areas.Covering.Filled(place.Shape), view)));
        foreach (var (name, shape) in seen.Where(place => place.Shape.Area > 0 && place.Name != "").OrderByDescending(place => place.Shape.Area))
        {
            var (text, at) = (lettering.Shortened(name, 150, style), frame.Place(shape.InteriorPoint.Coordinate));
            var half = (lettering.Width(text, style) / 2) + 2;
            var box = SKRect.Create(Math.Clamp(at.X - half, 2, Report.Width - (2 * half) - 2), at.Y - 6, 2 * half, 11);
            if (!taken.Exists(box.IntersectsWith))
            {
                taken.Add(box);
                canvas.Fill(box, SKColors.White.WithAlpha(170));
                lettering.Draw(canvas, text, box.MidX, at.Y + 2.5f, style, SKTextAlign.Center);
            }
        }
    }

    private static void Legend(SKCanvas canvas, Lettering lettering, List<(string Caption, SKColor Fill, SKColor Edge)> entries)
    {
        var (x, style) = (10f, new TextStyle(9, Ink.Text));
        canvas.Fill(SKRect.Create(0, Height + 0.6f, Report.Width, Foot), SKColors.White);
        foreach (var (caption, fill, edge) in entries)
        {
            canvas.Fill(SKRect.Create(x, Height + 7, 18, 12), edge);
            canvas.Fill(SKRect.Create(x + 1, Height + 8, 16, 10), fill);
            lettering.Draw(canvas, caption, x + 23, Height + 16.5f, style);
            x += 40 + lettering.Width(caption, style);
        }
    }
}
