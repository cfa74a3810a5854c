using System.IO.Compression;
using System.Text.RegularExpressions;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Impact;

/// <summary>
/// A product of the Copernicus Emergency Management Service as it is downloaded. The hazard is its "observed event"
/// layer, whose features have no time of their own: each names the image that it was traced from, in the source table.
/// </summary>
internal static partial class CopernicusProduct
{
    public const string ImageField = "dmg_src_id";

    /// <summary>The name of the event's layer in a package, if the path is one.</summary>
    public static string? EventLayerIn(string path) => Only(NamesIn(path), Event());

    /// <summary>The source table that goes with an event: in its package, or as a file beside it.</summary>
    public static (string Path, string? Layer)? SourceTableOf(string path)
    {
        if (Only(NamesIn(path), Sources()) is { } inside)
        {
            return (path, inside);
        }

        var product = ProductOf(Path.GetFileNameWithoutExtension(path));
        var beside = product is null ? [] : Array.FindAll(Directory.GetFiles(Path.GetDirectoryName(path)!, "*.dbf"), file => IsSourceTable(Path.GetFileNameWithoutExtension(file), product));
        return beside is [var only] ? (only, null) : null;
    }

    /// <summary>The same, for a package that was imported.</summary>
    public static Layer? SourceTableOf(Layer observed, LayerSet layers) =>
        ProductOf(observed.Name) is { } product && layers.Where(layer => IsSourceTable(layer.Name, product)).ToList() is [var only] ? only : null;

    /// <summary>The time of each image by its number. The table has the day first and the time in UTC, and "Not Applicable" for maps.</summary>
    public static Dictionary<string, DateTime> ImageTimes(Layer table, IEnumerable<Feature> rows)
    {
        var times = new Dictionary<string, DateTime>();
        foreach (var row in rows)
        {
            string Text(string field) => table.FindField(field) is { } found && row.Values[table.IndexOf(found.Name)] is { } value ? CombinedFields.Text(value) : "";
            object?[] written = [$"{Text("src_date")} {Clock().Match(Text("source_tm")).Value}".Trim()];
            if (TimeColumn.LooksLikeTimes("src_date", written))
            {
                times[Text("src_id")] = TimeColumn.Read("src_date", written, new TimeReading(TimeZoneInfo.Utc, DateOrder.DayFirst)).Times[0]!.Value;
            }
        }

        return times;
    }

    private static string? ProductOf(string name) => Event().Match(name) is { Success: true } match ? name[..match.Index] : null;

    private static bool IsSourceTable(string name, string product) => Sources().Match(name) is { Success: true } match && name[..match.Index] == product;

    private static string? Only(IEnumerable<string> files, Regex pattern) => files
        .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".dbf" or ".json")
        .Select(file => Path.GetFileNameWithoutExtension(file)).Where(name => pattern.IsMatch(name)).Distinct().ToList() is [var only] ? only : null;

    private static List<string> NamesIn(string path)
    {
        if (Directory.Exists(path))
        {
            return [.. Directory.GetFiles(path)];
        }

        try
        {
            using var zip = path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? ZipFile.OpenRead(path) : null;
            return [.. zip?.Entries.Select(entry => entry.Name) ?? []];
        }
        catch (InvalidDataException)
        {
            // The importer will say what is wrong with it.
            return [];
        }
    }

    [GeneratedRegex("_observed_?event_?a(_r[0-9]+)?(_v[0-9]+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Event();

    [GeneratedRegex("_source(_r[0-9]+)?(_v[0-9]+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Sources();

    [GeneratedRegex("[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?")]
    private static partial Regex Clock();
}
