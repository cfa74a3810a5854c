using Heimdall.Domain.Geometries;

namespace Heimdall.Domain.ReferenceSystems;

/// <summary>What is known of a coordinate reference system.</summary>
/// <param name="Srid">Its EPSG code, or from <see cref="FirstLocalSrid"/> a number of this installation's own.</param>
/// <param name="Name">Its name in the register.</param>
/// <param name="IsGeographic">Whether its coordinates are angles.</param>
/// <param name="IsNorthFirst">Whether the register puts latitude or northing first.</param>
/// <param name="MetresPerUnit">For angles, as measured along the equator.</param>
/// <param name="AreaOfUse">In longitude and latitude; MinX exceeds MaxX when it crosses the antimeridian.</param>
internal sealed record Crs(int Srid, string Name, bool IsGeographic, bool IsNorthFirst, double MetresPerUnit, Box? AreaOfUse)
{
    public const int LonLat = 4326;
    public const int WebMercator = 3857;
    public const int FirstLocalSrid = 1_000_000;
    public const double EquatorialRadius = 6_378_137;
    public const double MetresPerDegree = EquatorialRadius * Math.PI / 180;
}
