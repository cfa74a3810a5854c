using System.Text.Json;
using Heimdall.Data.Editing;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Corrections;

/// <summary>Makes and withdraws corrections on one result layer, which the transaction holds. The caller publishes the layer afterwards.</summary>
internal sealed class LayerCorrection(LayerTransaction transaction, Layer layer)
{
    private const int MaxFeatures = 10_000;

    private CorrectedTable? table;

    public static InputException Refusal(Layer layer, string what) =>
        new($"{layer.Name} is made by the assessment {layer.Assessment}. Its computed fields can be corrected, but {what}. Change the source, and run the assessment again.");

    /// <summary>An edit from a GIS, which may send back all that it read: only what differs counts.</summary>
    public async Task UpdateAsync(long[] features, GeometryFamily? part, FeatureValues values, CancellationToken cancellation)
    {
        var moved = new Sql(
            $"SELECT count(*) FROM {layer.TableSql()} WHERE fid = ANY($1) AND ST_AsBinary(ST_Multi({(layer with { Part = part }).GeometrySql()})) IS DISTINCT FROM ST_AsBinary(ST_Multi(ST_GeomFromWKB($2::bytea)))",
            features,
            values.Geometry is { } geometry ? Wkb.Write(geometry) : null);
        if (values.Gml.Values.Any(value => value is not null) || (values.SetsGeometry && await transaction.Connection.ScalarAsync<long>(moved, cancellation) > 0))
        {
            throw Refusal(layer, "not a feature's geometry or GML properties");
        }

        await CorrectAsync(features, values.Fields, reason: null, confirms: false, cancellation);
    }

    /// <summary>To give the computed value withdraws a correction. With <paramref name="confirms"/>, to give its value again renews one that needs review.</summary>
    /// <returns>The features' corrections afterwards.</returns>
    public async Task<List<Correction>> CorrectAsync(long[] features, IReadOnlyDictionary<Field, object?> values, string? reason, bool confirms, CancellationToken cancellation)
    {
        var results = features.Length <= MaxFeatures ? await TableAsync(cancellation) : throw new InputException($"One request can correct {MaxFeatures:N0} features, and this names {features.Length:N0}.");
        var rows = await results.ByIdAsync(features, [.. values.Keys], cancellation);
        var standing = await results.CorrectionsAsync(rows, cancellation);
        var originals = rows.ConvertAll(row => results.Uncorrected(row, standing[row.Key]));
        foreach (var (row, original) in rows.Zip(originals))
        {
            foreach (var (field, given) in values)
            {
                var earlier = standing[row.Key].FirstOrDefault(each => each.Correction.Field == field.Name)?.Correction;
                var shown = row.Values[field.Name] is DateTime day && field.Type == FieldType.Date ? DateOnly.FromDateTime(day) : row.Values[field.Name];
                if (!Severity.AreSame(shown, given) || (confirms && earlier?.State == CorrectionState.Review))
                {
                    await ReplaceAsync(earlier, original, field, Correctable.Checked(layer, field, given), reason, cancellation);
                }
            }
        }

        await results.ShowAsync(originals, cancellation);
        return [.. (await results.CorrectionsAsync(rows, cancellation)).SelectMany(each => each).Select(each => each.Correction)];
    }

    public async Task<long?> FindAsync(string key, CancellationToken cancellation) => (await (await TableAsync(cancellation)).ByKeyAsync([key], cancellation)).FirstOrDefault()?.Id;

    public async Task WithdrawAsync(Correction correction, CancellationToken cancellation)
    {
        var results = await TableAsync(cancellation);
        var rows = await results.ByKeyAsync([correction.Feature], cancellation);
        var standing = await results.CorrectionsAsync(rows, cancellation);
        await CorrectionRows.EndAsync(transaction.Connection, correction.Id, transaction.Caller.Name, cancellation);
        await results.ShowAsync(rows.ConvertAll(row => results.Uncorrected(row, standing[row.Key])), cancellation);
    }

    private async Task ReplaceAsync(Correction? earlier, ResultRow original, Field field, object? value, string? reason, CancellationToken cancellation)
    {
        if (earlier is not null)
        {
            await CorrectionRows.EndAsync(transaction.Connection, earlier.Id, transaction.Caller.Name, cancellation);
        }

        if (earlier is null || !Severity.AreSame(original.Values[field.Name], value))
        {
            await transaction.Connection.ExecuteAsync(
                new Sql(
                    "INSERT INTO heimdall.corrections (assessment, layer, id_field, feature, shape, field, value, reason, author, computed_then) VALUES ($1, $2, $3, $4, $5, $6, $7::json, $8, $9, $10::json)",
                    layer.Assessment, layer.Name, layer.IdField, original.Key, original.Shape, field.Name, CorrectionRows.Json(value), reason, transaction.Caller.Name, CorrectionRows.Json(original.Values)),
                cancellation);
        }
    }

    private async Task<CorrectedTable> TableAsync(CancellationToken cancellation) => table ??= new(transaction.Connection, layer, (await transaction.Connection.ListAsync(
        new Sql("SELECT rules, (summary ->> 'reference_time')::timestamptz, summary -> 'hazard' ->> 'measure' FROM heimdall.assessment_runs WHERE name = $1 ORDER BY id DESC LIMIT 1", layer.Assessment),
        row => new RunBasis(JsonSerializer.Deserialize<RatingRules>(row.GetString(0), ImpactJson.Options)!, row.Optional<DateTime?>(1), row.Optional<string>(2)),
        cancellation))[0]);
}
