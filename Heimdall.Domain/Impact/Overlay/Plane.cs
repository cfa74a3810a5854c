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

    /// <summary>The plane's two edges are one meridian: gives what lies on either as it appears on the other.</summary>
    public IEnumerable<Segment> AcrossTheEdge(Figure figure)
    {
        foreach (var (x0, y0, x1, y1) in West is null || Holds(figure.Bounds) ? [] : figure.Segments())
        {
            foreach (var (edge, other) in new[] { (West!.Value, West.Value + 360), (West.Value + 360, West.Value) })
            {
                if (x0 == edge || x1 == edge)
                {
                    yield return new(other, x0 == edge ? y0 : y1, other, x1 == edge ? y1 : y0);
                }
            }
        }
    }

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

            // A polygon that only touches the plane's edge leaves no line on the far side.
            var last = Math.Floor((bounds.MinX - west) / 360);
            for (var turns = Math.Max(last, Math.Min(last + 3, Math.Ceiling((bounds.MaxX - west) / 360) - 1)); turns >= last; turns--)
            {
                var moved = turns == 0 ? whole : AffineTransformation.TranslationInstance(-360 * turns, 0).Transform(whole);
                pieces.AddRange(window.Covers(Box.Of(moved.EnvelopeInternal))
                    ? [moved]
                    : Polygons.Parts(Polygons.Intersection(moved, window.ToGeometry())).Where(piece => piece.Dimension == whole.Dimension || piece.EnvelopeInternal.Width > 0));
            }
        }

        return Polygons.Joined(Wkb.Factory.CreateGeometryCollection([.. pieces]));
    }
}
