namespace Heimdall.Domain.ReferenceSystems;

/// <summary>EPSG:3857, which every web map asks for and which is too simple to be worth a trip to the database.</summary>
internal static class WebMercator
{
    public const double HalfWorld = Math.PI * Crs.EquatorialRadius;

    // The poles lie at infinity; this is far enough off any map.
    private const double MaxLatitude = 89.999;

    public static (double X, double Y) FromLonLat(double longitude, double latitude) => (
        longitude * Crs.MetresPerDegree,
        Crs.EquatorialRadius * Math.Atanh(Math.Sin(double.DegreesToRadians(Math.Clamp(latitude, -MaxLatitude, MaxLatitude)))));

    public static (double X, double Y) ToLonLat(double x, double y) =>
        (x / Crs.MetresPerDegree, double.RadiansToDegrees(Math.Atan(Math.Sinh(y / Crs.EquatorialRadius))));
}
