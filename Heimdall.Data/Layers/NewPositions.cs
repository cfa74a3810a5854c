using NetTopologySuite.Geometries;

namespace Heimdall.Data.Layers;

/// <summary>Gives a geometry's positions, in order, the values x, y, x, y… Heights stay.</summary>
internal sealed class NewPositions(double[] ordinates) : ICoordinateSequenceFilter
{
    private int next;

    public bool Done => false;

    public bool GeometryChanged => true;

    public void Filter(CoordinateSequence seq, int i)
    {
        seq.SetX(i, ordinates[next++]);
        seq.SetY(i, ordinates[next++]);
    }
}
