using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.ReferenceSystems;

/// <summary>
/// A CRS as someone spelled it. The spelling settles the axis order: URNs and <c>/def/crs/</c> addresses follow
/// the EPSG register, while <c>EPSG:n</c>, <c>epsg.xml#n</c> and CRS84 put east first. Where a protocol
/// rules otherwise (WMS 1.3 and its <c>EPSG:n</c>), it overrides <see cref="FollowsRegister"/>.
/// </summary>
internal sealed partial record CrsName(string Text, int Srid, bool FollowsRegister)
{
    public static CrsName Urn(int srid) => new($"urn:ogc:def:crs:EPSG::{srid}", srid, FollowsRegister: true);

    public static CrsName Short(int srid) => new($"EPSG:{srid}", srid, FollowsRegister: false);

    public static CrsName Parse(string text) => TryParse(text)
        ?? throw new InputException($"{Excerpt.Of(text)} is not the name of a CRS. Give an EPSG code, such as EPSG:25831.");

    public static CrsName? TryParse(string text)
    {
        text = text.Trim();
        if (Crs84().IsMatch(text))
        {
            return new(text, Crs.LonLat, FollowsRegister: false);
        }

        if (Epsg().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var code = int.Parse(match.Groups["code"].ValueSpan, CultureInfo.InvariantCulture);
        var srid = code is 900913 or 3785 or 102100 or 102113 ? Crs.WebMercator : code;
        return new(text, srid, match.Groups["register"].Success);
    }

    public bool IsNorthFirst(Crs crs) => FollowsRegister && crs.IsNorthFirst;

    [GeneratedRegex(@"^(CRS:?84|OGC:CRS84|urn:(x-)?ogc:def:crs:OGC:[0-9.]*:(CRS)?84|https?://www\.opengis\.net/def/crs/OGC/[0-9.]+/CRS84)$", RegexOptions.IgnoreCase)]
    private static partial Regex Crs84();

    [GeneratedRegex(
        @"^(|EPSG::?|https?://www\.opengis\.net/gml/srs/epsg\.xml#|(?<register>urn:(x-)?ogc:def:crs:EPSG:([0-9.]*:)?|urn:EPSG:geographicCRS:|https?://www\.opengis\.net/def/crs/EPSG/[0-9.]+/))(?<code>[0-9]{1,6})$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Epsg();
}
