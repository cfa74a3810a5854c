using System.Buffers.Binary;
using Heimdall.Domain.Layers;
using Npgsql;
using NpgsqlTypes;

namespace Heimdall.Data.Layers;

/// <summary>Writes features to a layer's table by binary COPY. Disposing it before it is complete writes none.</summary>
internal sealed class FeatureCopy : IAsyncDisposable
{
    private const uint HasSrid = 0x20000000;

    private readonly NpgsqlBinaryImporter importer;
    private readonly Layer layer;
    private byte[] buffer = new byte[1024];

    private FeatureCopy(NpgsqlBinaryImporter importer, Layer layer) => (this.importer, this.layer) = (importer, layer);

    public static async Task<FeatureCopy> BeginAsync(NpgsqlConnection connection, Layer layer, CancellationToken cancellation)
    {
        string[] columns = [layer.IdSql(), .. layer.Kind == LayerKind.Vector ? [layer.GeometryColumnSql()] : Array.Empty<string>(), .. layer.Fields.Select(LayerSql.ColumnSql)];
        var importer = await connection.BeginBinaryImportAsync($"COPY {layer.TableSql()} ({string.Join(", ", columns)}) FROM STDIN (FORMAT binary)", cancellation);
        return new FeatureCopy(importer, layer);
    }

    /// <summary>The geometry is little-endian WKB in the layer's CRS, with or without heights; the values have exactly their fields' types.</summary>
    public void Write(Feature feature)
    {
        importer.StartRow();
        importer.Write(feature.Id, NpgsqlDbType.Bigint);
        if (layer.Kind == LayerKind.Vector)
        {
            WriteGeometry(feature.Wkb);
        }

        for (var i = 0; i < feature.Values.Length; i++)
        {
            WriteValue(feature.Values[i], layer.Fields[i].Type);
        }
    }

    public async Task CompleteAsync(CancellationToken cancellation) => await importer.CompleteAsync(cancellation);

    public ValueTask DisposeAsync() => importer.DisposeAsync();

    /// <summary>PostGIS takes the CRS only from inside the bytes, where it follows the type.</summary>
    private void WriteGeometry(byte[]? wkb)
    {
        if (wkb is null)
        {
            importer.WriteNull();
            return;
        }

        if (buffer.Length < wkb.Length + 4)
        {
            buffer = new byte[wkb.Length + 4];
        }

        var type = wkb[0] == 1 ? BinaryPrimitives.ReadUInt32LittleEndian(wkb.AsSpan(1)) : HasSrid;
        buffer[0] = (type & HasSrid) == 0 ? (byte)1 : throw new ArgumentException("WKB must be little-endian and without a CRS.", nameof(wkb));
        BinaryPrimitives.WriteUInt32LittleEndian(buffer.AsSpan(1), type | HasSrid);
        BinaryPrimitives.WriteInt32LittleEndian(buffer.AsSpan(5), layer.Srid);
        wkb.AsSpan(5).CopyTo(buffer.AsSpan(9));
        importer.Write(new ReadOnlyMemory<byte>(buffer, 0, wkb.Length + 4), NpgsqlDbType.Bytea);
    }

    private void WriteValue(object? value, FieldType type)
    {
        switch (type)
        {
            case var _ when value is null: importer.WriteNull(); break;
            case FieldType.Integer: importer.Write((int)value, NpgsqlDbType.Integer); break;
            case FieldType.Long: importer.Write((long)value, NpgsqlDbType.Bigint); break;
            case FieldType.Real: importer.Write((double)value, NpgsqlDbType.Double); break;
            case FieldType.Boolean: importer.Write((bool)value, NpgsqlDbType.Boolean); break;
            case FieldType.Date: importer.Write((DateOnly)value, NpgsqlDbType.Date); break;
            case FieldType.DateTime: importer.Write((DateTime)value, NpgsqlDbType.TimestampTz); break;
            default: importer.Write((string)value, NpgsqlDbType.Text); break;
        }
    }
}
