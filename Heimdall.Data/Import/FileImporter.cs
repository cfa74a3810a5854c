using Heimdall.Data.Filters;
using Heimdall.Data.Import.Files;
using Heimdall.Data.Import.Gdal;
using Heimdall.Data.Import.ReferenceSystems;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Tables;
using Npgsql;

namespace Heimdall.Data.Import;

/// <summary>The one way in for files. Its errors and warnings start with the name of the file or layer that they are about.</summary>
internal sealed class FileImporter(CrsRegister register, Reprojection reprojection, Limits limits)
{
    private readonly GdalPrograms gdal = new(limits);

    /// <summary>Loads exactly one layer into a table that lasts as long as the connection's open transaction.</summary>
    public async Task<LoadedLayer> LoadScratchAsync(NpgsqlConnection connection, FileSource source, IProgressLog progress, CancellationToken cancellation) =>
        (await EachAsync(connection, source, onlyOne: true, progress, (loader, layer, stem) =>
            loader.LoadAsync(layer, Names.ForLayer(stem ?? layer.Name), Lifetime.Scratch, null, checksValidity: false, cancellation), cancellation))[0];

    /// <summary>Loads and publishes the file's layers. They show when the caller commits.</summary>
    public Task<List<LoadedLayer>> ImportAsync(LayerTransaction transaction, FileSource source, ImportTarget target, IProgressLog progress, CancellationToken cancellation)
    {
        var (given, taken) = (target.Name is null ? null : Names.CheckedLayer(target.Name), new HashSet<string>());
        return EachAsync(transaction.Connection, source, onlyOne: false, progress, async (loader, layer, stem) =>
        {
            // The name would become the start of new layers' names, and the layer that was meant would stay as it is.
            if (given is not null && stem is null && source.Layer is null && target.Mode != ImportMode.Create && await transaction.LockAsync(given, cancellation) is not null)
            {
                throw new InputException($"The file has several layers, and {given} is one layer. Say which goes into it with --layer.");
            }

            var prefix = given ?? (layer is GridSource ? FileContents.StemOf(source.Path) : null);
            var name = given is not null && (stem is not null || source.Layer is not null) ? given : stem ?? (prefix is null ? layer.Name : $"{prefix}_{layer.Name}");
            return await PublishAsync(transaction, loader, layer, Names.Unique(Names.ForLayer(name), taken), target, cancellation);
        }, cancellation);
    }

    private static async Task<Layer> PublishAsync(LayerTransaction transaction, LayerLoader loader, SourceLayer source, string name, ImportTarget target, CancellationToken cancellation)
    {
        var (connection, existing) = (transaction.Connection, await transaction.LockAsync(name, cancellation));
        if (existing is null or { IsOfRecords: true })
        {
            RecordLayers.RefuseName(name);
        }

        if (existing is not null && (existing.Assessment is not null || existing.Table.Schema != LayerSql.Schema))
        {
            throw new InputException($"The layer {name} is made by {(existing.Assessment is { } assessment ? $"the assessment {assessment}" : "'heimdall publish'")}. Give another --name.");
        }

        if (existing is not null && target.Mode == ImportMode.Create)
        {
            throw new InputException($"There is a layer {name} already. Give --replace, --append, or another --name.");
        }

        if (source is GridSource && (target.Where is not null || target.IdField is not null))
        {
            throw new InputException("A grid has no fields, so --where and --id-field do not apply.");
        }

        var joined = target.Mode == ImportMode.Append ? existing : null;
        var lifetime = joined is null ? Lifetime.Lasting : Lifetime.Scratch;
        var layer = await loader.LoadAsync(source, name, target.Where is null ? lifetime : Lifetime.Scratch, joined, checksValidity: true, cancellation);
        if (target.Where is not null)
        {
            var all = layer.FeatureCount;
            var filter = await new WrittenDates(connection, layer, loader.File.Times.Order, cancellation).ResolveAsync(target.Where);
            layer = await FeatureTable.SelectAsync(connection, layer, filter, lifetime, cancellation);
            source.Warnings.AddRange(layer.FeatureCount == 0 ? [$"None of the {all:N0} features passes --where."] : []);
        }

        var timeField = layer.TimeField ?? existing?.TimeField;
        layer = joined is null ? layer : await LayerAppend.JoinAsync(transaction, joined, layer, source.Warnings, cancellation);
        var isSameKind = existing?.Kind == layer.Kind;
        layer = layer with
        {
            Title = target.Title ?? existing?.Title,
            Abstract = existing?.Abstract,
            Visibility = target.Visibility ?? existing?.Visibility ?? layer.Visibility,
            Styles = isSameKind && existing!.Styles.Count > 0 ? existing.Styles : layer.Kind == LayerKind.Raster && SaysDepth($"{name} {source.Name}") ? ["depth"] : [],
            IdField = target.IdField is not null ? layer.GetField(target.IdField).Name : Inherited(layer, existing?.IdField, _ => true, "--id-field", source),
            TimeField = Inherited(layer, timeField, field => field.IsTemporal, "--time-field", source),
        };
        await CheckIdsAsync(connection, layer, cancellation);
        if (target.Style is { } style)
        {
            (layer, var remarks) = await style(transaction, layer, cancellation);
            source.Warnings.AddRange(remarks);
        }

        return await transaction.PublishAsync(layer, cancellation);
    }

    private static bool SaysDepth(string name) => "depth profund fondaria calado tiefe profond kedalaman".Split(' ').Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static string? Inherited(Layer layer, string? name, Func<Field, bool> isFit, string option, SourceLayer source)
    {
        var field = name is null ? null : layer.FindField(name);
        if (name is not null && (field is null || !isFit(field)))
        {
            source.Warnings.Add($"The layer had {name} as its {option}, and has none now. Give {option} to set one.");
            return null;
        }

        return field?.Name;
    }

    private static async Task CheckIdsAsync(NpgsqlConnection connection, Layer layer, CancellationToken cancellation)
    {
        if (layer.IdField is null)
        {
            return;
        }

        var column = layer.GetField(layer.IdField).ColumnSql();
        var faults = await connection.ListAsync(
            new Sql($"SELECT {column}, count(*) FROM {layer.TableSql()} GROUP BY 1 HAVING count(*) > 1 OR {column} IS NULL ORDER BY min(fid) LIMIT 1"),
            row => row.IsDBNull(0) ? $"{row.GetInt64(1):N0} of the features have none" : $"{row.GetInt64(1):N0} features would have {Excerpt.Of(ColumnProfile.TextOf(row.GetValue(0)))}",
            cancellation);
        if (faults is [var fault])
        {
            throw new InputException($"The id field {layer.IdField} must tell every feature from the others, but {fault}. Correct the file, or give another --id-field.");
        }
    }

    /// <summary>The file's stem is passed on when the file has only one layer, which is then named after it.</summary>
    private async Task<List<LoadedLayer>> EachAsync(
        NpgsqlConnection connection, FileSource source, bool onlyOne, IProgressLog progress, Func<LayerLoader, SourceLayer, string?, Task<Layer>> load, CancellationToken cancellation)
    {
        var file = Path.GetFileName(Path.TrimEndingDirectorySeparator(source.Path));
        var (subject, advice) = (source.Path, "");
        try
        {
            using var workspace = new Workspace(limits);
            var contents = new FileContents(source, workspace, gdal, register, cancellation);
            var (layers, hasSeveral) = contents.Find();

            // A table beside the one layer that has geometry, as in a Copernicus product, leaves no doubt.
            layers = onlyOne && layers.Where(layer => layer is not Features.FeatureSource { HasGeometry: false }).ToList() is [var spatial] ? [spatial] : layers;
            if (onlyOne && layers.Count > 1)
            {
                throw new InputException($"It has several layers. Choose one with {source.OptionName("layer")}: {FileContents.List(layers)}.");
            }

            var loader = new LayerLoader(connection, source, workspace, new SourceCrs(register, reprojection, gdal), register, progress);
            var loaded = new List<LoadedLayer>();
            advice = layers.Count > 1 ? $" Nothing was loaded; {source.OptionName("layer")} loads one layer alone." : "";
            layers[0].Warnings.AddRange(contents.Warnings);
            foreach (var layer in layers)
            {
                subject = hasSeveral ? $"{file}, layer {layer.Name}" : file;
                loaded.Add(new(await load(loader, layer, hasSeveral ? null : FileContents.StemOf(file)), [.. layer.Warnings.Distinct().Select(warning => $"{subject}: {warning}")]));
            }

            return loaded;
        }
        catch (InputException failure)
        {
            throw new InputException($"{subject}: {failure.Message}{advice}", failure) { Locator = failure.Locator };
        }
    }
}
