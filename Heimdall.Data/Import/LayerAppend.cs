using Heimdall.Data.Editing;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Import;

/// <summary>Joins new features to a layer in a new table, so that whoever is reading the old one never sees its columns change.</summary>
internal static class LayerAppend
{
    /// <summary>The added features are in the layer's CRS already. The transaction holds the layer's name, so no edit can come between the copy and the commit.</summary>
    public static async Task<Layer> JoinAsync(LayerTransaction transaction, Layer existing, Layer added, List<string> warnings, CancellationToken cancellation)
    {
        if (existing.Kind != added.Kind || added.Kind == LayerKind.Raster)
        {
            throw new InputException($"Only features can be appended to features, and a plain table to a plain table. Give --replace to replace {existing.Name}.");
        }

        // Names are unique in a layer whatever their case, so each field has at most one match.
        static Field? Match(Layer layer, Field field) => layer.Fields.FirstOrDefault(other => other.Name.Equals(field.Name, StringComparison.OrdinalIgnoreCase));
        var fresh = added.Fields.Where(field => Match(existing, field) is null).ToList();
        var absent = existing.Fields.Where(field => Match(added, field) is null).ToList();
        warnings.AddRange(fresh.Count == 0 ? [] : [$"New fields, empty in the earlier features: {string.Join(", ", fresh.Select(field => field.Name))}."]);
        warnings.AddRange(absent.Count == 0 ? [] : [$"Fields that the file lacks, empty in the new features: {string.Join(", ", absent.Select(field => field.Name))}."]);

        var fields = existing.Fields.Select(field => Match(added, field) is { } match ? field with { Type = Common(field, match) } : field).Concat(fresh).ToList();
        var connection = transaction.Connection;
        var joined = await FeatureTable.CreateAsync(connection, existing with { Fields = fields }, Lifetime.Lasting, cancellation);
        string Select(Layer from, string id) => $"SELECT {id}" + (from.Kind == LayerKind.Vector ? ", geom" : "")
            + string.Concat(fields.Select(field => $", {Match(from, field)?.ColumnSql() ?? "NULL"}::{field.Type.TypeSql()}")) + $" FROM {from.TableSql()}";

        // The sequence also remembers the ids of features since deleted.
        var last = await connection.ScalarAsync<long>(
            new Sql($"SELECT greatest(max(fid), nextval(pg_get_serial_sequence($1, 'fid')) - 1) FROM {existing.TableSql()}", existing.TableSql()), cancellation);
        await connection.ExecuteAsync(new Sql($"INSERT INTO {joined.TableSql()} {Select(existing, "fid")} UNION ALL {Select(added, "$1 + row_number() OVER (ORDER BY fid)")}", last), cancellation);
        joined = await FeatureTable.FinishAsync(connection, joined, cancellation);
        await connection.ExecuteAsync(new Sql("SELECT setval(pg_get_serial_sequence($1, 'fid'), $2, false)", joined.TableSql(), Math.Max(last, 0) + added.FeatureCount + 1), cancellation);
        await LayerSuccession.AppendAsync(transaction, existing, joined, cancellation);
        return joined;
    }

    private static FieldType Common(Field existing, Field added) =>
        existing.Type == added.Type ? existing.Type
        : existing.IsNumeric && added.IsNumeric ? (FieldType)Math.Max((int)existing.Type, (int)added.Type)
        : throw new InputException(
            $"The field {existing.Name} is {$"{existing.Type}".ToLowerInvariant()} in the layer, but {$"{added.Type}".ToLowerInvariant()} in the file. Correct the file, or load all the data again with --replace.");
}
