using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wms;

/// <summary>All in which the versions of WMS differ.</summary>
/// <param name="Number">As in the VERSION parameter.</param>
/// <param name="CrsKey">The parameter that names the CRS.</param>
/// <param name="PixelKeys">The parameters that name a pixel.</param>
/// <param name="FollowsRegister">Whether a box in <c>EPSG:n</c> has the register's axis order.</param>
/// <param name="Capabilities">Writes its capabilities document.</param>
/// <param name="Report">Writes its exception report.</param>
internal sealed record WmsVersion(
    string Number, string CrsKey, (string Column, string Row) PixelKeys, bool FollowsRegister, Func<WmsOffer, OwsResponse> Capabilities, Func<OwsException, OwsResponse> Report)
{
    public static WmsVersion V130 { get; } = new("1.3.0", "CRS", ("I", "J"), true, Wms130.Capabilities, Wms130.Report);

    /// <summary>The highest first.</summary>
    public static IReadOnlyList<WmsVersion> All { get; } = [V130];

    /// <summary>The highest that is no higher than the one asked for, or else the lowest.</summary>
    public static WmsVersion Negotiate(string? asked) =>
        Version.TryParse(asked, out var wanted) ? All.FirstOrDefault(known => Version.Parse(known.Number) <= wanted) ?? All[^1] : All[0];

    public static WmsVersion Exactly(string asked) => All.FirstOrDefault(known => known.Number == asked || known.Number == asked + ".0")
        ?? throw OwsException.Invalid("VERSION", $"This server speaks WMS {string.Join(" and ", All.Select(known => known.Number))}. Set the client to that version.");
}
