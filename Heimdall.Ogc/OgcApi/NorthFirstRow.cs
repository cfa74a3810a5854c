using System.Runtime.InteropServices;
using Heimdall.Data.Layers;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;

namespace Heimdall.Ogc.OgcApi;

/// <summary>Shows another row with the two ordinates of every position exchanged.</summary>
internal sealed class NorthFirstRow(FeatureRow row) : FeatureRow
{
    private byte[] turned = [];

    public override long Id => row.Id;

    public override ReadOnlySpan<byte> Wkb()
    {
        var wkb = row.Wkb();
        turned = turned.Length < wkb.Length ? new byte[wkb.Length * 2] : turned;
        wkb.CopyTo(turned);
        if (!wkb.IsEmpty)
        {
            var cursor = new WkbCursor(turned);
            Turn(ref cursor);
        }

        return turned.AsSpan(0, wkb.Length);
    }

    public override bool IsNull(int field) => row.IsNull(field);

    public override ReadOnlySpan<byte> Utf8(int field) => row.Utf8(field);

    public override T Value<T>(int field) => row.Value<T>(field);

    private void Turn(ref WkbCursor cursor)
    {
        var type = cursor.ReadType();
        for (var members = type is GeometryType.Point or GeometryType.LineString ? 1 : cursor.ReadCount(); members > 0; members--)
        {
            if (type > GeometryType.Polygon)
            {
                Turn(ref cursor);
                continue;
            }

            // The cursor gives a read-only view of the copy; this finds the same bytes to write.
            var view = MemoryMarshal.AsBytes(type == GeometryType.Point ? cursor.ReadPosition() : cursor.ReadPositions());
            turned.AsSpan().Overlaps(view, out var offset);
            var ordinates = MemoryMarshal.Cast<byte, double>(turned.AsSpan(offset, view.Length));
            for (var i = 0; i < ordinates.Length; i += 2)
            {
                (ordinates[i], ordinates[i + 1]) = (ordinates[i + 1], ordinates[i]);
            }
        }
    }
}
