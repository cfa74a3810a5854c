using System.Text.RegularExpressions;

namespace Heimdall.Domain.Tables;

internal enum Axis
{
    Longitude,
    Latitude,
    Easting,
    Northing,
}

/// <summary>Knows the headings under which tables hold coordinates.</summary>
internal static partial class CoordinateHeadings
{
    private static readonly string[][] Words = [.. new[]
    {
        "lon long lng longitude longitud longitudine longitut lengtegraad längengrad laengengrad länge laenge bujur boylam długość délka долгота 经度 経度 경도 μήκος",
        "lat latitude latitud latitudine breedtegraad breitengrad breite lintang enlem szerokość šířka широта 纬度 緯度 위도 πλάτος",
        "x easting eastings east este rechtswert ostwert xcoord coordx xcoordinate utmx xutm pointx",
        "y northing northings north norte hochwert nordwert ycoord coordy ycoordinate utmy yutm pointy",
    }.Select(words => words.Split(' '))];

    private static readonly string[] Fillers =
    [
        "coord", "coords", "coordinate", "coordenada", "coordonnée", "coordonnee", "koordinate", "coordinata", "point", "pos", "position", "gps", "geo", "utm", "wgs", "etrs", "ed", "epsg",
        "dd", "dec", "decimal", "deg", "degrees", "grados", "graus", "degrés", "grad", "m", "n", "e", "geographische", "geografische", "geograficzna", "γεωγραφικό", "zeměpisná",
    ];

    /// <summary>The axis, and whether the heading says nothing else: "Latitude (WGS84)" is plain, "start_lat" is not.</summary>
    public static (Axis Axis, bool IsPlain)? Read(string heading)
    {
        var words = Word().Matches(heading).Select(word => word.Value.ToLowerInvariant()).Where(word => !Fillers.Contains(word)).ToList();
        var axes = Enum.GetValues<Axis>().Where(axis => words.Intersect(Words[(int)axis]).Any()).ToList();
        return axes switch
        {
            [var axis] => (axis, words.Count == 1),
            [Axis.Longitude, Axis.Easting] or [Axis.Latitude, Axis.Northing] => (axes[0], words.Count == 2),
            _ => null,
        };
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();
}
