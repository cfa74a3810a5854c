using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Alerts.Areas;

/// <summary>Circles and polygons as people write them for CAP: pairs of latitude and longitude, and a radius in kilometres.</summary>
internal static partial class WrittenShapes
{
    public const double MaxRadiusKm = 1000, UsualRadiusKm = 100;

    public static Circle Circle(string text, List<string> warnings) => Words(text) is [var centre, var radius]
        ? new(Position(centre, "circle"), Radius(radius, warnings))
        : throw new InputException($"A circle is latitude,longitude, a space and a radius in kilometres, as 42.42,2.87 1.5, not {Excerpt.Of(text)}.");

    /// <summary>In kilometres, which it is given in unless it ends in m.</summary>
    public static double Radius(string text, List<string> warnings)
    {
        var parts = Length().Match(text.Trim());
        var radius = !parts.Success ? throw new InputException($"A radius is a number of kilometres, as 1.5, or of metres, as 500m, not {Excerpt.Of(text)}.")
            : double.Parse(parts.Groups[1].Value, CultureInfo.InvariantCulture) / (parts.Groups[2].Value is "m" or "M" ? 1000 : 1);
        if (radius is < 0.001 or > MaxRadiusKm)
        {
            throw new InputException($"A radius must be from 1 m to {MaxRadiusKm:N0} km, not {Excerpt.Of(text)}. A bare number is in kilometres.");
        }

        if (radius >= UsualRadiusKm && parts.Groups[2].Length == 0)
        {
            warnings.Add($"The radius {radius} was read as kilometres. For metres, write {radius}m.");
        }

        return radius;
    }

    /// <summary>Closed, whether or not it was given so.</summary>
    public static List<LatLon> Ring(string text, List<string> warnings)
    {
        List<LatLon> ring = [.. Words(text).Select(pair => Position(pair, "polygon"))];
        if (ring.Distinct().Count() < 3)
        {
            throw new InputException("A polygon needs at least three different pairs of latitude,longitude, with spaces between the pairs.");
        }

        if (ring[0] != ring[^1])
        {
            warnings.Add("The polygon did not end where it began, and was closed with a straight line. Check that none of it is missing.");
            ring.Add(ring[0]);
        }

        return ring;
    }

    private static string[] Words(string text) => Loose().Replace(text, "$1$2").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static LatLon Position(string pair, string shape)
    {
        static double? Number(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;
        var position = pair.Split(',') is [var first, var second] && (Number(first), Number(second)) is ({ } latitude, { } longitude)
            ? new LatLon(latitude, longitude)
            : throw new InputException($"{Excerpt.Of(pair)} in the {shape} is not latitude,longitude in degrees with decimal points, as 42.42,2.87.");
        return position.IsOnEarth ? position
            : throw new InputException($"{Excerpt.Of(pair)} in the {shape} is not on Earth. The latitude comes first and is within ±90; the longitude is within ±180.");
    }

    [GeneratedRegex(@"\s*(,)\s*|\s+(k?m)\b", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Loose();

    [GeneratedRegex(@"^(-?[0-9]{0,12}\.?[0-9]{1,20}) ?(km|m)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Length();
}
