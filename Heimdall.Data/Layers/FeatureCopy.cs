using System.Buffers;
using System.Buffers.Binary;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Layers;

/// <summary>Writes features to a layer's table by binary COPY. Disposing it before it is complete writes none.</summary>
internal sealed class FeatureCopy : IAsyncDisposable
{
    private const uint HasSrid = 0x20000000;
    private const int SendAt = 1 << 16;

    private readonly NpgsqlRawCopyStream stream;
    private readonly Layer layer;
    private readonly FieldType[] types;
    private readonly ArrayBufferWriter<byte> output = new(2 * SendAt);
    private bool isEnded;

    private FeatureCopy(NpgsqlRawCopyStream stream, Layer layer)
    {
        (this.stream, this.layer, types) = (stream, layer, [.. layer.Fields.Select(field => field.Type)]);
        output.Write(CopyValues.Header);
    }

    public static async Task<FeatureCopy> BeginAsync(NpgsqlConnection connection, Layer layer, CancellationToken cancellation)
    {
        string[] columns = [layer.IdSql(), .. layer.Kind == LayerKind.Vector ? [layer.GeometryColumnSql()] : Array.Empty<string>(), .. layer.Fields.Select(LayerSql.ColumnSql)];
        return new(await connection.BeginRawBinaryCopyAsync($"COPY {layer.TableSql()} ({string.Join(", ", columns)}) FROM STDIN (FORMAT binary)", cancellation), layer);
    }

    /// <summary>The geometry is little-endian WKB in the layer's CRS, with or without heights; the values have exactly their fields' types.</summary>
    public void Write(Feature feature)
    {
        var isVector = layer.Kind == LayerKind.Vector;
        WriteCount((isVector ? 2 : 1) + feature.Values.Length);
        BinaryPrimitives.WriteInt64BigEndian(CopyValues.Reserve(output, 8), feature.Id);
        if (isVector)
        {
            WriteGeometry(feature.Wkb);
        }

        for (var i = 0; i < feature.Values.Length; i++)
        {
            CopyValues.Write(output, feature.Values[i], types[i]);
        }

        if (output.WrittenCount >= SendAt)
        {
            stream.Write(output.WrittenSpan);
            output.ResetWrittenCount();
        }
    }

    public async Task CompleteAsync(CancellationToken cancellation)
    {
        WriteCount(-1);
        await stream.WriteAsync(output.WrittenMemory, cancellation);
        isEnded = true;
        await stream.DisposeAsync();
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await (isEnded ? Task.CompletedTask : stream.CancelAsync());
        }
        catch (Exception failure) when (failure is NpgsqlException or InvalidOperationException)
        {
            // The copy had failed already, and that failure is the one to report.
        }
    }

    private void WriteCount(int fields)
    {
        BinaryPrimitives.WriteInt16BigEndian(output.GetSpan(2), (short)fields);
        output.Advance(2);
    }

    /// <summary>PostGIS takes the CRS only from inside the bytes, where it follows the type.</summary>
    private void WriteGeometry(byte[]? wkb)
    {
        if (wkb is null)
        {
            CopyValues.Reserve(output, -1);
            return;
        }

        var type = wkb[0] == 1 ? BinaryPrimitives.ReadUInt32LittleEndian(wkb.AsSpan(1)) : HasSrid;
        var place = CopyValues.Reserve(output, wkb.Length + 4);
        place[0] = (type & HasSrid) == 0 ? (byte)1 : throw new ArgumentException("WKB must be little-endian and without a CRS.", nameof(wkb));
        BinaryPrimitives.WriteUInt32LittleEndian(place[1..], type | HasSrid);
        BinaryPrimitives.WriteInt32LittleEndian(place[5..], layer.Srid);
        wkb.AsSpan(5).CopyTo(place[9..]);
    }
}
