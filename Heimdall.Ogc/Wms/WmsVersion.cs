using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wms;

/// <summary>All in which the versions of WMS differ.</summary>
/// <param name="Number">As in the VERSION parameter.</param>
/// <param name="CrsKey">The parameter that names the CRS.</param>
/// <param name="PixelKeys">The parameters that name a pixel.</param>
/// <param name="FollowsRegister">Whether a box in <c>EPSG:n</c> has the register's axis order.</param>
/// <param name="Documents">Writes its capabilities and its exception reports.</param>
internal sealed record WmsVersion(string Number, string CrsKey, (string Column, string Row) PixelKeys, bool FollowsRegister, WmsDocuments Documents)
{
    public static WmsVersion V130 { get; } = new("1.3.0", "CRS", ("I", "J"), true, new Wms130());

    public static WmsVersion V111 { get; } = new("1.1.1", "SRS", ("X", "Y"), false, new Wms111());

    /// <summary>The highest first.</summary>
    public static IReadOnlyList<WmsVersion> All { get; } = [V130, V111];

    /// <summary>The highest that is no higher than the one asked for, or else the lowest.</summary>
    public static WmsVersion Negotiate(string? asked) =>
        Version.TryParse(asked, out var wanted) ? All.FirstOrDefault(known => Version.Parse(known.Number) <= wanted) ?? All[^1] : All[0];

    /// <summary>A map is asked for in 1.1.0 just as in 1.1.1.</summary>
    public static WmsVersion Exactly(string asked) => (asked switch { "1.3.0" or "1.3" => V130, "1.1.1" or "1.1.0" or "1.1" => V111, _ => null })
        ?? throw OwsException.Invalid("VERSION", $"This server speaks WMS {string.Join(" and ", All.Select(known => known.Number))}. Set the client to that version.");
}
