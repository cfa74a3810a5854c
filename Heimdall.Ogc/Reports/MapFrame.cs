using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using SkiaSharp;

namespace Heimdall.Ogc.Reports;

/// <summary>The ground that a report's map shows, in Web Mercator, where north is up everywhere.</summary>
internal sealed class MapFrame
{
    private const double LeastMetres = 1500, Margin = 1.16;

    private readonly bool isAcrossAntimeridian;

    /// <summary>The boxes are in longitude and latitude.</summary>
    public MapFrame(IReadOnlyList<Box> shown, float height)
    {
        Box Around(bool isAcross) => shown.Aggregate(Box.Empty, (all, box) => all.Including(isAcross && box.MaxX < 0 ? box with { MinX = box.MinX + 360, MaxX = box.MaxX + 360 } : box));
        isAcrossAntimeridian = Around(true).Width < Around(false).Width - 1;
        var all = Around(isAcrossAntimeridian);
        var ((west, south), (east, north)) = (WebMercator.FromLonLat(all.MinX, Mappable(all.MinY)), WebMercator.FromLonLat(all.MaxX, Mappable(all.MaxY)));
        var shrinking = Math.Cos(double.DegreesToRadians(WebMercator.ToLonLat(0, (south + north) / 2).Y));
        var perPoint = Margin * Math.Max((east - west) / Report.Width, Math.Max(north - south, LeastMetres / shrinking) / height);
        Ground = new Box((west + east) / 2, (south + north) / 2, (west + east) / 2, (south + north) / 2).Grown(perPoint * Report.Width / 2, perPoint * height / 2);
        (Paper, MetresPerPoint) = (SKRect.Create(Report.Width, height), perPoint * shrinking);
    }

    public Box Ground { get; }

    public SKRect Paper { get; }

    /// <summary>On the ground, at the middle of the map.</summary>
    public double MetresPerPoint { get; }

    public static IEnumerable<Geometry> Parts(Geometry? geometry) =>
        geometry is GeometryCollection collection ? collection.Geometries.SelectMany(Parts) : geometry is { IsEmpty: false } ? [geometry] : [];

    public static SKPath Path(IEnumerable<SKPoint[]> lines, bool isClosed)
    {
        using var builder = new SKPathBuilder { FillType = SKPathFillType.EvenOdd };
        foreach (var line in lines)
        {
            builder.AddPoly(line, isClosed);
        }

        return builder.Detach();
    }

    public SKPoint Place(Coordinate lonLat)
    {
        var (x, y) = WebMercator.FromLonLat(lonLat.X + (isAcrossAntimeridian && lonLat.X < 0 ? 360 : 0), Mappable(lonLat.Y));
        return new((float)((x - Ground.MinX) / Ground.Width * Paper.Width), (float)((Ground.MaxY - y) / Ground.Height * Paper.Height));
    }

    /// <summary>Of a line or a polygon.</summary>
    public SKPath Path(Geometry part) => Path(LinearComponentExtracter.GetLines(part).Select(line => Array.ConvertAll(line.Coordinates, Place)), part is Polygon);

    /// <summary>With no base map, meridians and parallels say where on earth this is.</summary>
    public void DrawGraticule(SKCanvas canvas, Lettering lettering)
    {
        var ((west, south), (east, north)) = (WebMercator.ToLonLat(Ground.MinX, Ground.MinY), WebMercator.ToLonLat(Ground.MaxX, Ground.MaxY));
        var (style, line) = (new TextStyle(5.5f, Ink.Quiet), Ink.Quiet.WithAlpha(50));
        static IEnumerable<double> Between(double from, double to) => TimelineChart.Round(Math.Max(1e-4, (to - from) / 3)) is var step
            ? Enumerable.Range(0, 9).Select(i => (Math.Ceiling(from / step) + i) * step).Where(each => each < to)
            : [];
        foreach (var longitude in Between(west, east))
        {
            var (x, named) = ((float)((longitude - west) / (east - west) * Paper.Width), Math.IEEERemainder(longitude, 360));
            canvas.Line(new(x, 0), new(x, Paper.Height), line, 0.4f);
            lettering.Draw(canvas, x is < 34 or > Report.Width - 56 ? "" : Wording.Number(Math.Abs(named), "0.####", named < 0 ? "° W" : "° E"), x + 2, 8, style);
        }

        foreach (var latitude in Between(south, north))
        {
            var y = Place(new(0, latitude)).Y;
            canvas.Line(new(0, y), new(Paper.Width, y), line, 0.4f);
            lettering.Draw(canvas, y < 10 ? "" : Wording.Number(Math.Abs(latitude), "0.####", latitude < 0 ? "° S" : "° N"), 3, y - 2, style);
        }
    }

    public void DrawScaleAndNorth(SKCanvas canvas, Lettering lettering)
    {
        var metres = TimelineChart.Round(MetresPerPoint * 120);
        var (length, y, style) = ((float)(metres / MetresPerPoint), Paper.Height - 13, new TextStyle(7, Ink.Text));
        canvas.Fill(SKRect.Create(6, y - 14, length + 34, 22), SKColors.White.WithAlpha(215));
        canvas.Fill(SKRect.Create(14, y, length, 4), Ink.Text);
        canvas.Fill(SKRect.Create(14 + (length / 2), y + 0.6f, (length / 2) - 0.6f, 2.8f), SKColors.White);
        lettering.Draw(canvas, "0", 14, y - 4, style, SKTextAlign.Center);
        lettering.Draw(canvas, metres >= 1000 ? Wording.Number(metres / 1000, unit: " km") : Wording.Number(metres, unit: " m"), 14 + length, y - 4, style, SKTextAlign.Center);

        var x = Paper.Width - 17;
        using var arrow = Path([[new(x, 19), new(x + 6, 38), new(x, 33), new(x - 6, 38)]], isClosed: true);
        canvas.Fill(SKRect.Create(x - 10, 6, 20, 36), SKColors.White.WithAlpha(215));
        canvas.Shape(arrow, Ink.Text, null);
        lettering.Draw(canvas, "N", x, 16, new(9, Ink.Text, IsBold: true), SKTextAlign.Center);

        using var border = Ink.Stroking(Ink.Quiet, 1.2f);
        canvas.DrawRect(Paper, border);
    }

    private static double Mappable(double latitude) => Math.Clamp(latitude, -85, 85);
}
