using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Domain.Filters;

/// <summary>The area that a filter means by a box.</summary>
internal static class BoxShape
{
    /// <summary>
    /// A box crosses the antimeridian when its west lies east of its east, as the standards write it, or when it runs
    /// past the edge of the world, as web maps do.
    /// </summary>
    public static Expression.Shape Of(Box box, int? srid, bool isGeographic = false)
    {
        var edge = isGeographic || srid == Crs.LonLat ? 180 : srid == Crs.WebMercator ? WebMercator.HalfWorld : double.PositiveInfinity;
        if (box.MinX > box.MaxX && double.IsFinite(edge) && box.MinX <= edge && box.MaxX >= -edge)
        {
            box = box with { MaxX = box.MaxX + (2 * edge) };
        }

        if (box.IsEmpty)
        {
            throw new InputException("A box's least corner must come first. Check the order of its axes too.");
        }

        if (box.MinX >= -edge && box.MaxX <= edge)
        {
            return new(box.ToGeometry(), srid);
        }

        if (box.Width >= 2 * edge)
        {
            return new((box with { MinX = Math.Min(box.MinX, -edge), MaxX = Math.Max(box.MaxX, edge) }).ToGeometry(), srid);
        }

        // The box itself stays among the copies, for layers whose longitudes run from 0 to 360.
        var turns = Math.Round(box.CentreX / (2 * edge));
        var copies = new[] { 0, turns - 1, turns, turns + 1 }.Distinct()
            .Select(turn => (Turn: turn, Box: box with { MinX = Back(box.MinX, turn), MaxX = Back(box.MaxX, turn) }))
            .Where(copy => copy.Turn == 0 || (copy.Box.MinX <= edge && copy.Box.MaxX >= -edge));
        return new(Wkb.Factory.BuildGeometry(copies.Select(copy => copy.Box.ToGeometry())), srid);

        // Rounding undoes the error of going round the world and back, which would move an edge off a point that lies on it.
        double Back(double x, double turn) => turn == 0 ? x : Math.Round(x - (turn * 2 * edge), 11);
    }
}
