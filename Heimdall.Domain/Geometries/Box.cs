using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Geometries;

/// <summary>A closed rectangle, x (east) first whatever the CRS.</summary>
internal readonly record struct Box(double MinX, double MinY, double MaxX, double MaxY)
{
    /// <summary>Holds nothing and meets nothing; the start for <see cref="Including(double, double)"/>.</summary>
    public static Box Empty => new(double.PositiveInfinity, double.PositiveInfinity, double.NegativeInfinity, double.NegativeInfinity);

    public static Box World => new(-180, -90, 180, 90);

    public bool IsEmpty => !(MinX <= MaxX && MinY <= MaxY);

    public double Width => MaxX - MinX;

    public double Height => MaxY - MinY;

    public double CentreX => (MinX + MaxX) / 2;

    public double CentreY => (MinY + MaxY) / 2;

    public static Box Of(Envelope envelope) => envelope.IsNull ? Empty : new(envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY);

    public bool Meets(in Box other) => MinX <= other.MaxX && other.MinX <= MaxX && MinY <= other.MaxY && other.MinY <= MaxY;

    public bool Covers(in Box other) => MinX <= other.MinX && other.MaxX <= MaxX && MinY <= other.MinY && other.MaxY <= MaxY;

    public Box Including(double x, double y) => new(Math.Min(MinX, x), Math.Min(MinY, y), Math.Max(MaxX, x), Math.Max(MaxY, y));

    public Box Including(in Box other) =>
        new(Math.Min(MinX, other.MinX), Math.Min(MinY, other.MinY), Math.Max(MaxX, other.MaxX), Math.Max(MaxY, other.MaxY));

    public Box Within(in Box other) =>
        new(Math.Max(MinX, other.MinX), Math.Max(MinY, other.MinY), Math.Min(MaxX, other.MaxX), Math.Min(MaxY, other.MaxY));

    public Box Grown(double x, double y) => new(MinX - x, MinY - y, MaxX + x, MaxY + y);

    public Envelope ToEnvelope() => IsEmpty ? new() : new(MinX, MaxX, MinY, MaxY);

    public Geometry ToGeometry() => Wkb.Factory.ToGeometry(ToEnvelope());
}
