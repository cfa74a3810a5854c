using Heimdall.Data.Import.Features;
using Heimdall.Data.Import.Files;
using Heimdall.Data.Import.Gdal;
using Heimdall.Data.Import.ReferenceSystems;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Rasters;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;
using Heimdall.Domain.ReferenceSystems;
using Npgsql;

namespace Heimdall.Data.Import;

/// <summary>Loads layers of one file into tables of their own, inside the connection's transaction.</summary>
internal sealed class LayerLoader(NpgsqlConnection connection, FileSource file, Workspace workspace, SourceCrs systems, CrsRegister register, IProgressLog progress)
{
    private const int ReportEvery = 1024;

    public FileSource File => file;

    /// <param name="source">The layer in the file.</param>
    /// <param name="name">What it will be called.</param>
    /// <param name="lifetime">Of its table.</param>
    /// <param name="existing">A layer that it is to join, whose CRS and field types it then takes.</param>
    /// <param name="checksValidity">Whether to count the invalid geometries.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Task<Layer> LoadAsync(SourceLayer source, string name, Lifetime lifetime, Layer? existing, bool checksValidity, CancellationToken cancellation) => source is GridSource grid
        ? LoadGridAsync(grid, name, lifetime, cancellation)
        : LoadFeaturesAsync((FeatureSource)source, name, lifetime, existing, checksValidity, cancellation);

    private async Task<Layer> LoadGridAsync(GridSource source, string name, Lifetime lifetime, CancellationToken cancellation)
    {
        var outermost = new Outermost("the grid's edge");
        outermost.See(source.Grid.Extent, 0);
        var crs = await systems.SettleAsync(source, file, outermost, cancellation);
        var draft = new Layer(name, LayerKind.Raster) { Grid = source.Grid, Srid = crs.Srid };
        var layer = await GridTable.WriteAsync(connection, draft, Counted(source.Rows(workspace, cancellation), $"Reading {source.Name}", source.Grid.Rows, cancellation), lifetime, cancellation);
        if (layer.Grid!.Minimum is null)
        {
            source.Warnings.Add("No cell of the grid has data.");
        }
        else if (new[] { layer.Grid.Minimum, layer.Grid.Maximum }.FirstOrDefault(value => value is -999 or -9999 or -99999 or -32768 or 9999 or 32767 or 65535 or < -1e30 or > 1e30) is { } marker)
        {
            source.Warnings.Add($"Some cells hold {marker}, which often means no data, but the file does not say so and they count as values. Mark them with: gdal_translate -a_nodata {marker}");
        }

        return layer;
    }

    private async Task<Layer> LoadFeaturesAsync(FeatureSource source, string name, Lifetime lifetime, Layer? existing, bool checksValidity, CancellationToken cancellation)
    {
        using var spool = new FeatureSpool(workspace.NewPath());
        var survey = new FeatureSurvey(source, checksValidity);
        foreach (var feature in Counted(source.Read(cancellation), $"Reading {source.Name}", source.ExpectedCount, cancellation))
        {
            spool.Add(survey.See(feature));
        }

        var crs = source.HasGeometry ? await systems.SettleAsync(source, file, survey.Outermost, cancellation) : null;
        var plan = new FieldPlan(source, spool, file, existing);
        source.Warnings.AddRange(spool.Count == 0 ? ["It has no features."] : survey.Warnings);
        var draft = new Layer(name, crs is null ? LayerKind.Table : LayerKind.Vector)
        {
            Fields = plan.Fields,
            TimeField = plan.TimeField,
            Srid = crs is null ? 0 : existing is { Kind: LayerKind.Vector } ? existing.Srid : crs.Srid < Crs.FirstLocalSrid ? crs.Srid : Crs.LonLat,
        };
        var id = 0L;
        var features = Counted(spool.Read(source.Columns.Count), $"Storing {source.Name}", spool.Count, cancellation)
            .Select(read => new Feature(file.KeepsPlaces ? read.Id : ++id, read.Wkb, plan.Convert(read.Values)));
        if (crs is null || crs.Srid == draft.Srid)
        {
            return await FeatureTable.WriteAsync(connection, draft, features, lifetime, cancellation);
        }

        source.Warnings.Add($"It was transformed from {Excerpt.Of(crs.Name)} to EPSG:{draft.Srid}, " + (existing is null ? "since its own CRS has no EPSG code." : "the CRS of the layer."));
        var staged = await FeatureTable.WriteAsync(connection, draft, features, Lifetime.Scratch, cancellation);
        await TransformAsync(staged, crs, cancellation);
        return await FeatureTable.SelectAsync(connection, staged, null, lifetime, cancellation);
    }

    private async Task TransformAsync(Layer staged, Crs crs, CancellationToken cancellation)
    {
        var lost = await connection.ScalarAsync<long?>(
            new Sql(
                $"""
                WITH moved AS (UPDATE {staged.TableSql()} SET geom = ST_SetSRID(heimdall.try_transform(geom, $1, $2::text), $2) WHERE geom IS NOT NULL RETURNING fid, geom)
                SELECT min(fid) FROM moved WHERE geom IS NULL OR NOT ST_XMax(geom) - ST_XMin(geom) < 'Infinity'
                """,
                await register.DefinitionAsync(crs.Srid, cancellation),
                staged.Srid),
            cancellation);
        if (lost is not null)
        {
            throw new InputException($"Feature {lost} has no place in EPSG:{staged.Srid}. Is its CRS right? {file.OptionName("crs")} gives another.");
        }
    }

    private IEnumerable<T> Counted<T>(IEnumerable<T> items, string stage, long? total, CancellationToken cancellation)
    {
        var done = 0L;
        progress.Report(stage);
        foreach (var item in items)
        {
            if (++done % ReportEvery == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                progress.Report(stage, done, total);
            }

            yield return item;
        }
    }
}
