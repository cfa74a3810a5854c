using System.Security.Cryptography;
using Heimdall.Data.Filters;
using Heimdall.Data.Import;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Impact;

/// <summary>One source of a job, ready to read.</summary>
/// <param name="Subject">What warnings call it.</param>
/// <param name="Layer">The features that its filter lets through.</param>
/// <param name="Whole">All its features.</param>
internal sealed record Input(string Subject, Layer Layer, Layer Whole)
{
    /// <summary>For a Copernicus event, the table of the images that it was traced from.</summary>
    public Layer? Images { get; init; }
}

/// <summary>Turns a job's sources into layers, all in one snapshot. Files and filtered layers become scratch tables.</summary>
internal sealed class Inputs(Run run, FileImporter importer, LayerSet layers)
{
    public const string Table = "table";

    private readonly Dictionary<(string Path, string? Layer, string? Crs), Layer> loaded = [];
    private readonly List<InputVersion> versions = [];
    private readonly List<Visibility> visibilities = [];

    public IReadOnlyList<InputVersion> Versions => versions;

    /// <summary>That of the most restricted input. A file counts as a layer would if it were imported.</summary>
    public Visibility Visibility => Visibility.MostRestricted(visibilities);

    /// <summary>The role is hazard, earlier, assets, gois, population or <see cref="Table"/>.</summary>
    public async Task<Input> OpenAsync(JobSource source, string role, string subject, TimeReading times)
    {
        var path = run.Environment.LocateFile?.Invoke(source.Source);
        source = role is "hazard" or "earlier" && path is not null && source.Layer is null ? source with { Layer = CopernicusProduct.EventLayerIn(path) } : source;
        var whole = path is not null ? await LoadAsync(source, path, role, subject, times) : Find(source, role);
        visibilities.Add(whole.Visibility);
        if (whole.Kind == LayerKind.Table && role != Table)
        {
            throw new InputException($"{source.Source} is a table without geometry, and cannot be the {role}. " + (role == "population"
                ? "Give its areas as --population, and the table as --population-table."
                : "If it has coordinates, import it with --x-field and --y-field, and name the layer here."));
        }

        if (whole.Kind == LayerKind.Raster && (role is not ("hazard" or "population") || source.Where is not null))
        {
            throw new InputException($"{source.Source} is a grid, and " + (source.Where is null ? $"the {role} must be features." : "a filter can pick only features."));
        }

        var alerts = whole is { IsOfRecords: true, Table.Name: LayerTable.Alerts or LayerTable.AlertHistory } ? whole : null;

        // A table served in place may have changed since it was last described, and is read several times.
        whole = whole.ChangesUnannounced ? await FeatureTable.SelectAsync(run.Reading, whole, null, Lifetime.Scratch, run.Cancellation) : whole;
        whole = source.IdField is null ? whole : await WithIdAsync(whole, whole.GetField(source.IdField));
        var filter = source.Where is null ? null : await new WrittenDates(run.Reading, whole, times.Order, run.Cancellation).ResolveAsync(Cql.Parse(source.Where));
        var layer = filter is null && whole.Part is null ? whole : await FeatureTable.SelectAsync(run.Reading, whole, filter, Lifetime.Scratch, run.Cancellation);
        if (layer is { Kind: LayerKind.Vector, FeatureCount: 0 })
        {
            var reason = whole.FeatureCount > 0 && source.Where is not null ? $"No feature of {source.Source} passes the filter {Excerpt.Of(source.Where)}." : $"{source.Source} has no features.";
            reason += alerts is { IsOfAlerts: true } ? $" It holds only the alerts in force now; {LayerTable.AlertHistory} has them all." : "";

            // Without a hazard or a population every figure would be a reassuring zero.
            run.Remarks.Warn(role is "hazard" or "population" ? throw new InputException(reason) : reason);
        }

        run.Remarks.Warn(subject, alerts is null ? [] : await Alerts.Received.AlertLayers.DoubtsAsync(run.Reading, layer, run.Cancellation));
        return new Input(subject, layer, whole) { Images = role == "hazard" && whole.FindField(CopernicusProduct.ImageField) is not null ? await ImagesAsync(whole, path, subject) : null };
    }

    /// <summary>A table that the configuration names, and that everyone may know.</summary>
    public Task<Layer> OpenConfiguredAsync(string path, string subject) => LoadAsync(new TableSource { Source = path }, path, Table, subject, run.Times());

    public bool Exists(string layer) => layers.Find(layer) is not null;

    private async Task<Layer?> ImagesAsync(Layer observed, string? path, string subject) =>
        path is not null ? CopernicusProduct.SourceTableOf(path) is var (file, layer) ? await LoadAsync(new TableSource { Source = file, Layer = layer }, file, Table, subject, run.Times()) : null
        : CopernicusProduct.SourceTableOf(observed, layers) is { } table ? (await OpenAsync(new TableSource { Source = table.Name }, Table, subject, run.Times())).Layer
        : null;

    private Layer Find(JobSource source, string role)
    {
        var layer = layers.Find(source.Source)
            ?? throw new NotFoundException(run.Environment.LocateFile is null ? $"There is no layer {Excerpt.Of(source.Source)}." : $"There is no file or layer '{source.Source}'.");
        versions.Add(new(role, layer.Name, layer.Version, null));
        return source is { Layer: null, Crs: null } ? layer : throw new InputException($"{layer.Name} is a layer already; a CRS or a layer can be named only for a file.");
    }

    private async Task<Layer> LoadAsync(JobSource source, string path, string role, string subject, TimeReading times)
    {
        if (layers.Find(source.Source) is not null)
        {
            run.Remarks.Warn($"'{source.Source}' is both a file and a layer. The file was read.");
        }

        if (!loaded.TryGetValue((path, source.Layer, source.Crs), out var layer))
        {
            var file = new FileSource(path, times) { Layer = source.Layer, Crs = source.Crs, OptionName = option => OptionName(option, role) };
            (layer, var warnings) = await importer.LoadScratchAsync(run.Reading, file, run.Progress, run.Cancellation);
            loaded[(path, source.Layer, source.Crs)] = layer;
            run.Remarks.Warn(subject, warnings);
        }

        versions.Add(new(role, Path.GetFileName(Path.TrimEndingDirectorySeparator(path)), null, await DigestAsync(path)));
        return layer;
    }

    private static string OptionName(string option, string role) => option switch
    {
        "crs" => role switch { "gois" => "--goi-crs", "earlier" or Table => "import's --crs", _ => $"--{role}-crs" },
        "layer" => "FILE#LAYER",
        "time-zone" or "date-order" => "--" + option,
        _ => $"import's --{option}",
    };

    /// <summary>Of a file; of a shapefile's parts or a folder's files, one after another by name.</summary>
    private async Task<string> DigestAsync(string path)
    {
        var parts = Directory.Exists(path) ? Directory.GetFiles(path)
            : path.EndsWith(".shp", StringComparison.OrdinalIgnoreCase) ? Array.FindAll(Directory.GetFiles(Path.GetDirectoryName(path)!), part => Path.ChangeExtension(part, null) == Path.ChangeExtension(path, null))
            : [path];
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        foreach (var part in parts.Order(StringComparer.Ordinal))
        {
            await using var stream = File.OpenRead(part);
            while (await stream.ReadAsync(buffer, run.Cancellation) is > 0 and var read)
            {
                digest.AppendData(buffer, 0, read);
            }
        }

        return Convert.ToHexStringLower(digest.GetHashAndReset());
    }

    private async Task<Layer> WithIdAsync(Layer layer, Field id)
    {
        var faults = await run.Reading.ScalarAsync<long>(new Sql($"SELECT count(*) - count(DISTINCT {id.ColumnSql()}) FROM {layer.TableSql()}"), run.Cancellation);
        return faults == 0 ? layer with { IdField = id.Name } : throw new InputException($"'{id.Name}' cannot be the id field of {layer.Name}: {faults:N0} of its values are missing or repeated.");
    }
}
