using Heimdall.Domain.Geometries;

namespace Heimdall.Data.Import.ReferenceSystems;

/// <summary>The features that reach furthest west, south, east and north. If any coordinate is out of place, one of these is.</summary>
internal sealed class Outermost(string placeName)
{
    private const int SampleSize = 1024;

    private readonly List<Box> sample = [];
    private readonly (double X, double Y, long Place)[] corners = new (double, double, long)[4];
    private long count, stride = 1;

    public Box Extent { get; private set; } = Box.Empty;

    public IReadOnlyList<(double X, double Y, long Place)> Corners => corners;

    public void See(Box bounds, long place)
    {
        corners[0] = bounds.MinX < Extent.MinX ? (bounds.MinX, bounds.CentreY, place) : corners[0];
        corners[1] = bounds.MinY < Extent.MinY ? (bounds.CentreX, bounds.MinY, place) : corners[1];
        corners[2] = bounds.MaxX > Extent.MaxX ? (bounds.MaxX, bounds.CentreY, place) : corners[2];
        corners[3] = bounds.MaxY > Extent.MaxY ? (bounds.CentreX, bounds.MaxY, place) : corners[3];
        Extent = Extent.Including(bounds);
        if (count++ % stride == 0)
        {
            sample.Add(bounds);
        }

        if (sample.Count == SampleSize)
        {
            var kept = sample.Where((_, i) => i % 2 == 0).ToList();
            sample.Clear();
            sample.AddRange(kept);
            stride *= 2;
        }
    }

    /// <summary>A feature that lies further from nine tenths of the others than <paramref name="distance"/>, and than many times their spread.</summary>
    public string? Stray(double distance)
    {
        const int MinSample = 20, Spreads = 30;
        if (sample.Count < MinSample)
        {
            return null;
        }

        double At(Func<Box, double> side, double share) => sample.Select(side).Order().ElementAt((int)Math.Round(share * (sample.Count - 1)));
        var most = new Box(At(box => box.MinX, 0.05), At(box => box.MinY, 0.05), At(box => box.MaxX, 0.95), At(box => box.MaxY, 0.95));
        var reach = Math.Max(distance, Spreads * Math.Max(most.Width, most.Height));
        return Array.FindIndex(corners, corner => !most.Grown(reach, reach).Covers(new(corner.X, corner.Y, corner.X, corner.Y))) is >= 0 and var stray ? Describe(stray) : null;
    }

    public string Describe(int corner) => $"{placeName}{(corners[corner].Place > 0 ? $" {corners[corner].Place}" : "")} (x {corners[corner].X:0.######}, y {corners[corner].Y:0.######})";
}
