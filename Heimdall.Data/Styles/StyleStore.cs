using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Styles;

/// <summary>The SLD documents that belong to layers. A change shows once its layer is published again.</summary>
internal sealed class StyleStore(Database database)
{
    public static Task SaveAsync(LayerTransaction transaction, Layer layer, string name, byte[] sld, CancellationToken cancellation) =>
        transaction.Connection.ExecuteAsync(
            new Sql("INSERT INTO heimdall.styles VALUES ($1, $2, $3) ON CONFLICT (layer, name) DO UPDATE SET sld = excluded.sld", layer.Name, name, sld),
            cancellation);

    /// <summary>A part of a mixed layer is drawn as the whole is.</summary>
    public static string OwnerOf(Layer layer) => layer.Part is null ? layer.Name : layer.Name[..layer.Name.LastIndexOf('_')];

    /// <summary>By name.</summary>
    public async Task<Dictionary<string, byte[]>> ReadAsync(Layer layer, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var sql = new Sql("SELECT name, sld FROM heimdall.styles WHERE layer = $1", OwnerOf(layer));
        return (await connection.ListAsync(sql, row => (row.GetString(0), row.GetFieldValue<byte[]>(1)), cancellation)).ToDictionary();
    }
}
