using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Gml;

/// <summary>The value of gml:description, gml:identifier or gml:name.</summary>
internal sealed record GmlValue(string Text, string? CodeSpace);

/// <summary>
/// The properties that GML gives every feature beside its fields. Only a WFS transaction sets them, and few do,
/// so they are kept in one table for all layers.
/// </summary>
internal static class GmlProperties
{
    /// <summary>For a statement on the layer's table. The property is one of <see cref="Domain.Filters.Expression.GmlProperty.Names"/>.</summary>
    public static string ValueSql(Layer layer, string property) =>
        layer.Table.Schema == LayerSql.Schema ? $"(SELECT value FROM {RowsSql(layer)} AND property = '{property}')" : "NULL::text";

    /// <summary>An array with a row of property, value and code space for each that a feature has, in GML's order; null when it has none.</summary>
    public static string AllSql(Layer layer) => $"(SELECT array_agg(ARRAY[property, value, code_space] ORDER BY property) FROM {RowsSql(layer)})";

    public static async Task<bool> AnyAsync(NpgsqlConnection connection, Layer layer, CancellationToken cancellation) => layer.Table.Schema == LayerSql.Schema
        && await connection.ScalarAsync<bool>(new Sql("SELECT EXISTS (SELECT FROM heimdall.gml_properties WHERE table_name = $1)", layer.Table.Name), cancellation);

    public static async Task SetAsync(NpgsqlConnection connection, Layer layer, long[] ids, IReadOnlyDictionary<string, GmlValue?> values, CancellationToken cancellation)
    {
        if (values.Count > 0)
        {
            await connection.ExecuteAsync(
                new Sql("DELETE FROM heimdall.gml_properties WHERE table_name = $1 AND feature = ANY($2) AND property = ANY($3)", layer.Table.Name, ids, values.Keys.ToArray()),
                cancellation);
        }

        foreach (var (property, value) in values.Where(pair => pair.Value is not null))
        {
            await connection.ExecuteAsync(
                new Sql("INSERT INTO heimdall.gml_properties SELECT $1, unnest($2), $3, $4, $5::text", layer.Table.Name, ids, property, value!.Text, value.CodeSpace), cancellation);
        }
    }

    private static string RowsSql(Layer layer) => $"heimdall.gml_properties WHERE table_name = '{layer.Table.Name}' AND feature = {layer.IdSql()}";
}
