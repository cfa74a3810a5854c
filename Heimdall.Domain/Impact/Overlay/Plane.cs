using Heimdall.Domain.Geometries;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Heimdall.Domain.Impact.Overlay;

/// <summary>What had to be done to a geometry before it could be overlaid.</summary>
[Flags]
internal enum Mending
{
    None = 0,
    Repaired = 1,
    Unwrapped = 2,
}

/// <summary>
/// The CRS in which an overlay is done, with edges straight in it. Where x is a longitude, the plane runs 360° east
/// from <paramref name="West"/>, and geometries are moved or cut to fit.
/// </summary>
internal sealed record Plane(int Srid, double? West)
{
    public Figure Admit(byte[] wkb, out Mending mending)
    {
        var figure = Figure.Of(wkb);
        mending = Mending.None;
        if (!Holds(figure.Bounds))
        {
            return Figure.Of(Wrap(figure.Geometry, ref mending));
        }

        if (figure.Area.Length == 0 || (figure.Area is [var ring] && Polygons.IsPlainlyValid(ring)))
        {
            return figure;
        }

        var valid = Valid(figure.Geometry, ref mending);
        return ReferenceEquals(valid, figure.Geometry) ? figure : Figure.Of(valid);
    }

    /// <summary>Whether a geometry with these bounds surely lies where it seems to.</summary>
    public bool Holds(in Box bounds) => West is not { } west || bounds.IsEmpty || (bounds.Width <= 180 && bounds.MinX > west && bounds.MaxX < west + 360);

    private static Geometry Valid(Geometry geometry, ref Mending mending)
    {
        if (geometry.IsValid)
        {
            return Polygons.Joined(geometry);
        }

        mending |= Mending.Repaired;
        return Polygons.Repair(geometry);
    }

    private Geometry Wrap(Geometry geometry, ref Mending mending)
    {
        var west = West!.Value;
        var pieces = new List<Geometry>();
        foreach (var part in Polygons.Parts(geometry))
        {
            var unwrapped = Antimeridian.Unwrap(part);
            mending |= ReferenceEquals(unwrapped, part) ? Mending.None : Mending.Unwrapped;
            var whole = Valid(unwrapped, ref mending);
            var bounds = Box.Of(whole.EnvelopeInternal);
            var window = new Box(west, bounds.MinY - 1, west + 360, bounds.MaxY + 1);

            // What touches one edge of the plane appears on the other too, since they are one meridian.
            for (var turn = Math.Ceiling((west - bounds.MaxX) / 360); turn <= (west + 360 - bounds.MinX) / 360 && Math.Abs(turn) < 10; turn++)
            {
                var moved = turn == 0 ? whole : AffineTransformation.TranslationInstance(360 * turn, 0).Transform(whole);
                pieces.Add(window.Covers(Box.Of(moved.EnvelopeInternal)) ? moved : Polygons.Intersection(moved, window.ToGeometry()));
            }
        }

        return Polygons.Joined(Wkb.Factory.CreateGeometryCollection([.. pieces]));
    }
}
