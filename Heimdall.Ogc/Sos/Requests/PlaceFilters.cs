using System.Globalization;
using System.Xml.Linq;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Swe.Writing;

namespace Heimdall.Ogc.Sos.Requests;

/// <summary>Reads spatial filters. As in all SWE documents, EPSG:4326 is latitude first however it is spelled, and is meant where no CRS is named.</summary>
internal static class PlaceFilters
{
    public static IReadOnlyList<string> Operators { get; } = ["BBOX", "Intersects", "Within"];

    public static async Task<PlaceFilter> ReadAsync(string text, CrsRegister register, CancellationToken cancellation)
    {
        var parts = text.Split(',');
        var isOnSamples = IsOnSamplingGeometry(parts[0]);
        if (parts.Length is not (5 or 6) || Array.ConvertAll(parts[1..5], Number) is not [{ } minX, { } minY, { } maxX, { } maxY])
        {
            throw new InputException("Write a spatial filter as om:featureOfInterest/*/sams:shape,south,west,north,east, and then perhaps a CRS.");
        }

        var context = await FesContext.ForAsync(null, register, parts.Length == 6 ? InRegisterOrder(parts[5]) : SweParts.LatLon, cancellation);
        return new(context.ShapeOf(new Box(minX, minY, maxX, maxY), null), IsWithin: false, isOnSamples);
    }

    public static async Task<PlaceFilter> ReadAsync(XElement op, CrsRegister register, CancellationToken cancellation)
    {
        if (!Operators.Contains(op.Name.LocalName) || op.Elements().ToList() is not [{ Name.LocalName: "ValueReference" } reference, var geometry])
        {
            throw new InputException($"A spatial filter is one of {string.Join(", ", Operators)}, and holds a fes:ValueReference and then a GML geometry.");
        }

        var isOnSamples = IsOnSamplingGeometry(reference.Value);
        foreach (var name in geometry.DescendantsAndSelf().Attributes("srsName"))
        {
            name.Value = InRegisterOrder(name.Value).Text;
        }

        var shape = (await FesContext.ForAsync(op, register, SweParts.LatLon, cancellation)).ShapeOf(geometry);
        return shape.Geometry is { IsValid: true, IsEmpty: false } ? new(shape, op.Name.LocalName == "Within", isOnSamples) : throw new InputException("The filter's geometry is empty, or crosses itself.");
    }

    private static CrsName InRegisterOrder(string text) => CrsName.Parse(text) is var name && name.Srid == Crs.LonLat && name.Text.EndsWith("84", StringComparison.Ordinal) ? name : CrsName.Urn(name.Srid);

    private static double? Number(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    private static bool IsOnSamplingGeometry(string reference) => reference.Trim().Split('/', ':')[^1] switch
    {
        _ when string.IsNullOrWhiteSpace(reference) => throw OwsException.Missing("ValueReference"),
        "samplingGeometry" => true,
        "shape" or "featureOfInterest" => false,
        _ => throw OwsException.Invalid(
            "ValueReference", $"{Excerpt.Of(reference)} is no place. Use om:featureOfInterest/*/sams:shape or http://www.opengis.net/req/omxml/2.0/data/samplingGeometry."),
    };
}
