using Heimdall.Domain.Geometries;

namespace Heimdall.Data.Import.ReferenceSystems;

/// <summary>The features that reach furthest west, south, east and north. If any coordinate is out of place, one of these is.</summary>
internal sealed class Outermost(string placeName)
{
    private readonly (double X, double Y, long Place)[] corners = new (double, double, long)[4];

    public Box Extent { get; private set; } = Box.Empty;

    public IReadOnlyList<(double X, double Y, long Place)> Corners => corners;

    public void See(Box bounds, long place)
    {
        corners[0] = bounds.MinX < Extent.MinX ? (bounds.MinX, bounds.CentreY, place) : corners[0];
        corners[1] = bounds.MinY < Extent.MinY ? (bounds.CentreX, bounds.MinY, place) : corners[1];
        corners[2] = bounds.MaxX > Extent.MaxX ? (bounds.MaxX, bounds.CentreY, place) : corners[2];
        corners[3] = bounds.MaxY > Extent.MaxY ? (bounds.CentreX, bounds.MaxY, place) : corners[3];
        Extent = Extent.Including(bounds);
    }

    public string Describe(int corner) => $"{placeName}{(corners[corner].Place > 0 ? $" {corners[corner].Place}" : "")} (x {corners[corner].X:0.######}, y {corners[corner].Y:0.######})";
}
