namespace Heimdall.Domain.Alerts;

/// <summary>Shortest paths on the WGS 84 ellipsoid.</summary>
internal static class Geodesic
{
    private const double Major = 6378137, Flattening = 1 / 298.257223563, Minor = Major * (1 - Flattening);

    /// <summary>Where one arrives after so many metres on a bearing in degrees, by Vincenty's series, which is good to a millimetre.</summary>
    public static LatLon Destination(LatLon start, double bearing, double metres)
    {
        var (sinBearing, cosBearing) = Math.SinCos(double.DegreesToRadians(bearing));

        // At a pole itself every bearing is south, or north.
        var tanReduced = (1 - Flattening) * Math.Tan(double.DegreesToRadians(Math.Clamp(start.Latitude, -89.9999999, 89.9999999)));
        var cosReduced = 1 / Math.Sqrt(1 + (tanReduced * tanReduced));
        var sinReduced = tanReduced * cosReduced;
        var (fromEquator, sinAzimuth) = (Math.Atan2(tanReduced, cosBearing), cosReduced * sinBearing);
        var cos2Azimuth = 1 - (sinAzimuth * sinAzimuth);
        var u2 = cos2Azimuth * ((Major * Major) - (Minor * Minor)) / (Minor * Minor);
        var a = 1 + (u2 / 16384 * (4096 + (u2 * (-768 + (u2 * (320 - (175 * u2)))))));
        var b = u2 / 1024 * (256 + (u2 * (-128 + (u2 * (74 - (47 * u2))))));
        var arc = metres / (Minor * a);
        double sin = 0, cos = 0, middle = 0;
        for (var round = 0; round < 6; round++)
        {
            ((sin, cos), middle) = (Math.SinCos(arc), Math.Cos((2 * fromEquator) + arc));
            var finer = (cos * ((2 * middle * middle) - 1)) - (b / 6 * middle * ((4 * sin * sin) - 3) * ((4 * middle * middle) - 3));
            arc = (metres / (Minor * a)) + (b * sin * (middle + (b / 4 * finer)));
        }

        var latitude = Math.Atan2((sinReduced * cos) + (cosReduced * sin * cosBearing), (1 - Flattening) * double.Hypot(sinAzimuth, (sinReduced * sin) - (cosReduced * cos * cosBearing)));
        var c = Flattening / 16 * cos2Azimuth * (4 + (Flattening * (4 - (3 * cos2Azimuth))));
        var onSphere = Math.Atan2(sin * sinBearing, (cosReduced * cos) - (sinReduced * sin * cosBearing));
        var east = onSphere - ((1 - c) * Flattening * sinAzimuth * (arc + (c * sin * (middle + (c * cos * ((2 * middle * middle) - 1))))));
        return new(double.RadiansToDegrees(latitude), Math.IEEERemainder(start.Longitude + double.RadiansToDegrees(east), 360));
    }
}
