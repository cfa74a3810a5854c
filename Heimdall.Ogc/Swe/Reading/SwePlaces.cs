using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Data.Gml;
using Heimdall.Data.Layers;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Sensors.Harmonisation;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Swe.Reading;

/// <summary>
/// Brings the places in SWE documents to longitude and latitude. SOS servers write axes in the register's order however they spell
/// a CRS, so EPSG:4326 is latitude first here, and so is a geometry that names none.
/// </summary>
internal sealed partial class SwePlaces(CrsRegister register, Reprojection reprojection)
{
    private const double MarginDegrees = 15;

    public static string? FrameOf(XElement element) =>
        element.AncestorsAndSelf().Take(4).Concat(element.Descendants()).Select(each => each.Text("referenceFrame") ?? each.Text("srsName")).FirstOrDefault(frame => frame is not null);

    /// <summary>Which of a vector's coordinates are east and north. Words decide; x and y alone do only when no word is given.</summary>
    public static (int East, int North) AxesOf(XElement vector)
    {
        var names = vector.Children("coordinate")
            .Select(coordinate => new[] { coordinate.Text("name"), coordinate.Content().Text("definition"), coordinate.Content().Text("axisID") }.Select(name => Likeness.Letters(Likeness.LastPart(name ?? ""))).ToList()).ToList();
        int Find(string letter, params string[] words) => names.FindIndex(own => own.Exists(words.Contains)) is >= 0 and var index ? index : names.FindIndex(own => own.Contains(letter));
        return (Find("x", "easting", "east", "e", "longitude", "lon", "long", "lng"), Find("y", "northing", "north", "n", "latitude", "lat")) is ( >= 0, >= 0) axes && axes.Item1 != axes.Item2
            ? axes
            : throw new InputException("The vector does not say which coordinate is east and which is north. Name them longitude and latitude, or easting and northing.");
    }

    /// <summary>The first GML geometry, SWE vector or SWE envelope in a property; null if it has none.</summary>
    public async Task<Geometry?> ReadAsync(XElement? property, CancellationToken cancellation)
    {
        static bool IsPlace(XElement element) => GmlGeometryReader.IsGeometry(element) || element.Name.LocalName is "Vector" or "Envelope";
        if (property?.Descendants().FirstOrDefault(IsPlace) is not { } place)
        {
            return null;
        }

        var frame = FrameOf(place);
        if (!GmlGeometryReader.IsGeometry(place))
        {
            var corners = place.DescendantsAndSelf().Where(each => each.Name.LocalName == "Vector").Select(Position).ToList();
            return await ToLonLatAsync(corners is [var lower, var upper] ? Wkb.Factory.ToGeometry(new(lower, upper)) : Wkb.Factory.CreatePoint(corners.FirstOrDefault()), frame, cancellation);
        }

        // The frame is read here, since senders spell it in more ways than GML's reader takes.
        var (bare, name) = (new XElement(place), Named(frame));
        bare.DescendantsAndSelf().Attributes("srsName").Remove();
        if (bare.Name.LocalName == "Point" && bare.Child("coordinates") is { HasAttributes: false } pair && !pair.Value.Contains(',', StringComparison.Ordinal))
        {
            // IOOS services part a point's two numbers by a space.
            pair.Name = pair.Name.Namespace + "pos";
        }

        var isCrs84 = name.Srid == Crs.LonLat && name.Text.EndsWith("84", StringComparison.Ordinal);
        var isNorthFirst = !isCrs84 && (await register.GetAsync(name.Srid, cancellation)).IsNorthFirst;
        return await ToLonLatAsync(GmlGeometryReader.Read(bare).EastFirst(isNorthFirst), frame, cancellation);
    }

    /// <summary>Takes x east. Heights are left behind.</summary>
    public async Task<Geometry?> ToLonLatAsync(Geometry geometry, string? frame, CancellationToken cancellation)
    {
        if (geometry.IsEmpty)
        {
            return null;
        }

        var (crs, first, moved) = (await register.GetAsync(Named(frame).Srid, cancellation), geometry.Coordinate, Wkb.Read(Wkb.Write(geometry)));
        var lonLat = await reprojection.PositionsAsync([.. geometry.Coordinates.SelectMany(position => new[] { position.X, position.Y })], crs.Srid, Crs.LonLat, cancellation);
        moved.Apply(new NewPositions(lonLat));
        var bounds = Box.Of(moved.EnvelopeInternal);
        return lonLat.All(double.IsFinite) && Box.World.Covers(bounds) && !(crs.AreaOfUse is { Width: > 0 } area && !area.Grown(MarginDegrees, MarginDegrees).Meets(bounds))
            && (crs.IsGeographic || !Box.World.Covers(Box.Of(geometry.EnvelopeInternal)))
            ? moved
            : throw new InputException($"East {first.X}, north {first.Y} is no place in {(frame is null ? "WGS 84, which is taken when no reference system is named" : $"EPSG:{crs.Srid}")}. Check the reference system and the order of the axes.");
    }

    private static CrsName Named(string? frame) =>
        (frame is null ? CrsName.Short(Crs.LonLat) : CrsName.TryParse(frame) ?? (Code().Match(frame) is { Success: true } code ? CrsName.TryParse(code.Groups[1].Value) : null) ?? CrsName.Parse(frame)) is var name

        // WGS 84 with heights.
        && name.Srid is 4979 or 4329 ? name with { Srid = Crs.LonLat } : name;

    private static Coordinate Position(XElement vector)
    {
        var (coordinates, (east, north)) = (vector.Children("coordinate").ToList(), AxesOf(vector));
        double Value(int index) => SweXml.Number(coordinates[index].Content().Child("value").Text()) is { } number && double.IsFinite(number)
            ? number
            : throw new InputException($"The coordinate {Excerpt.Of(coordinates[index].Text("name"))} has no number.");
        return new(Value(east), Value(north));
    }

    [GeneratedRegex("epsg[:/#.0-9]*?[:/#]([0-9]{4,6})$", RegexOptions.IgnoreCase)]
    private static partial Regex Code();
}
