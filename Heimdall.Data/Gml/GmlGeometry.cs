using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Gml;

/// <summary>A geometry with its axes in the order in which they were written, and the CRS that it names, if any.</summary>
internal sealed record GmlGeometry(Geometry Geometry, CrsName? Crs)
{
    /// <summary>The geometry with x east, given whether it was written north first.</summary>
    public Geometry EastFirst(bool isNorthFirst)
    {
        if (!isNorthFirst)
        {
            return Geometry;
        }

        var swapped = Geometry.Copy();
        swapped.Apply(new AxisSwap());
        return swapped;
    }

    private sealed class AxisSwap : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq, int i)
        {
            var (x, y) = (seq.GetX(i), seq.GetY(i));
            seq.SetX(i, y);
            seq.SetY(i, x);
        }
    }
}
