using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Matching;

/// <summary>The one position that stands for a scenario's location.</summary>
internal readonly record struct Place(double Longitude, double Latitude)
{
    private const double EarthRadiusKm = 6371.0088;

    public static Place? Of(Geometry? location)
    {
        if (location is not { IsEmpty: false })
        {
            return null;
        }

        // The middle of an area that is cut at 180° is not on the other side of the earth.
        if (location.EnvelopeInternal.Width > 180)
        {
            location = location.Copy();
            location.Apply(new Eastward());
        }

        var centre = location as Point ?? location.Centroid;
        return new(centre.X > 180 ? centre.X - 360 : centre.X, centre.Y);
    }

    /// <summary>Along the great circle.</summary>
    public double KilometresTo(Place other)
    {
        var (north, east) = (double.SinPi((other.Latitude - Latitude) / 360), double.SinPi((other.Longitude - Longitude) / 360));
        var haversine = (north * north) + (double.CosPi(Latitude / 180) * double.CosPi(other.Latitude / 180) * east * east);
        return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Clamp(haversine, 0, 1)));
    }

    private sealed class Eastward : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq, int i) => seq.SetX(i, seq.GetX(i) < 0 ? seq.GetX(i) + 360 : seq.GetX(i));
    }
}
