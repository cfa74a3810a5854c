using Heimdall.Data.Import;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Matching.Incidents;
using Heimdall.Domain.Operation;
using Heimdall.Domain.ReferenceSystems;
using Npgsql;

namespace Heimdall.Data.Matching;

/// <summary><paramref name="Known"/> counts the incidents that had been loaded before.</summary>
internal sealed record IncidentImport(IncidentTable Table, int Added, int Lessons, int Known, IReadOnlyList<string> Warnings);

/// <summary>Loads a table or GIS file of past incidents as scenarios, all or nothing.</summary>
internal sealed class IncidentImporter(Database database, FileImporter files, DossierStore store)
{
    public async Task<IncidentImport> ImportAsync(FileSource source, IncidentOptions options, Visibility visibility, Caller caller, IProgressLog progress, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await using var scratch = await connection.BeginTransactionAsync(cancellation);

        // Two loads of one file take turns, so that the second finds what the first stored.
        await connection.HoldAsync(LockSpace.IncidentImport, "", cancellation);
        var (layer, warnings) = await files.LoadScratchAsync(connection, source with { KeepsPlaces = true }, progress, cancellation);
        try
        {
            var table = new IncidentTable(layer, await RowsAsync(connection, layer, cancellation), options);
            progress.Report("Checking the incidents");
            var dossiers = table.Read(cancellation);
            var known = (await connection.ListAsync(
                new Sql($"SELECT uid FROM {MatchRows.Table} JOIN unnest($1) AS given (uid) USING (uid)", dossiers.Select(dossier => dossier.Scenario.Uid).ToArray()),
                row => row.GetGuid(0),
                cancellation)).ToHashSet();
            dossiers.RemoveAll(dossier => known.Contains(dossier.Scenario.Uid));
            if (dossiers.Count > 0)
            {
                progress.Report("Storing the incidents");
                await store.AddAsync(dossiers, visibility, caller, cancellation);
            }

            // The fields' new names are those of a scratch table that nobody will see.
            return new(table, dossiers.Count, dossiers.Sum(dossier => dossier.LessonsLearnt.Count), known.Count,
                [.. warnings.Where(warning => !warning.Contains("Fields were renamed", StringComparison.Ordinal)), .. table.Warnings.Select(warning => $"{options.File}: {warning}")]);
        }
        catch (InputException mistake)
        {
            throw new InputException($"{options.File}: {mistake.Message} Nothing was loaded.", mistake);
        }
    }

    private static async Task<List<Feature>> RowsAsync(NpgsqlConnection connection, Layer layer, CancellationToken cancellation)
    {
        if (layer.Kind == LayerKind.Raster || layer.FeatureCount == 0)
        {
            throw new InputException(layer.Kind == LayerKind.Raster ? "It is a grid, and not a list of incidents." : "It has no rows.");
        }

        var place = layer.Kind == LayerKind.Table ? "NULL::bytea, false"
            : $"ST_AsBinary(ST_Force2D({(layer.Srid == Crs.LonLat ? "geom" : $"heimdall.try_transform(geom, '{layer.Srid}', '{Crs.LonLat}')")})), geom IS NOT NULL";
        return await connection.ListAsync(
            new Sql($"SELECT fid, {place}{string.Concat(layer.Fields.Select(field => $", {field.ColumnSql()}"))} FROM {layer.TableSql()} ORDER BY fid"),
            row => row.IsDBNull(1) && row.GetBoolean(2)
                ? throw new InputException($"Row {row.GetInt64(0)} lies nowhere on the earth. Is its CRS right? --crs gives another.")
                : new Feature(row.GetInt64(0), row.Optional<byte[]>(1), [.. layer.Fields.Select((field, i) =>
                    row.IsDBNull(i + 3) ? null : field.Type == FieldType.Date ? row.GetFieldValue<DateOnly>(i + 3) : row.GetValue(i + 3))]),
            cancellation);
    }
}
