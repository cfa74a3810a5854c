using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Editing;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Times;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class HistoryCommand
{
    private const int UsualLimit = 100, CellLength = 100;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Web) { WriteIndented = true };
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static Command Create(Argument<string> layer)
    {
        var feature = new Option<string>("--feature") { Description = "Only the changes to this feature.", HelpName = "ID" };
        var since = new Option<string>("--since") { Description = "Only the changes from this time on (UTC unless it says otherwise).", HelpName = "TIME" };
        var limit = new Option<int>("--limit") { Description = "How many of the latest changes to show.", HelpName = "N", DefaultValueFactory = _ => UsualLimit };
        var json = new Option<bool>("--json") { Description = "Print JSON, with every value in full." };
        return new Command("history", "Show who changed what in a layer, and when.") { layer, feature, since, limit, json }.Running(async (parsed, installation, cancellation) =>
        {
            var (name, layers) = (parsed.GetRequiredValue(layer), await installation.Get<LayerCatalogue>().ForAsync(Caller.CommandLine, cancellation));
            var wanted = parsed.GetValue(limit) is > 0 and var count ? count : throw new InputException("--limit must be 1 or more.");
            var changes = await installation.Get<LayerHistory>().ReadAsync(
                layers.Find(name) is { } known ? EditTransaction.StoredName(known) : name,
                parsed.GetValue(feature) is { } id ? ResourceId.Parse(id).Number ?? throw new InputException($"--feature takes a number or an id such as {name}.17, not {Excerpt.Of(id)}.") : null,
                parsed.GetValue(since) is { } time ? IsoTime.Parse(time) : null,
                wanted + 1L,
                cancellation);
            Output.Warnings(changes.Count > wanted ? [$"These are the latest {wanted:N0} changes. --limit shows more."] : []);
            changes = [.. changes.TakeLast(wanted)];

            // A layer that was removed still has its history.
            var subject = changes.Count == 0 ? layers.Get(name).Name : name;
            if (parsed.GetValue(json) || changes.Count == 0)
            {
                Console.WriteLine(parsed.GetValue(json) ? JsonSerializer.Serialize(changes, Json) : $"No changes to {subject} are on record.");
                return;
            }

            Output.Table(["Time (UTC)", "Who", "Action", "Feature", "Field", "Before", "After"], [.. changes.SelectMany(Rows)]);
        });
    }

    /// <summary>One for each value that differs.</summary>
    private static IEnumerable<string[]> Rows(LayerChange change) => change.Before.Concat(change.After).Select(pair => pair.Key).Distinct()
        .Where(field => change.Feature is null || !JsonNode.DeepEquals(change.Before[field], change.After[field])).DefaultIfEmpty("")
        .Select((field, i) => (string[])
        [
            .. i == 0 ? [$"{change.Time:yyyy-MM-dd HH:mm:ss}", change.Author, change.Action, $"{change.Feature}"] : Enumerable.Repeat("", 4),
            field, Cell(change.Before[field]), Cell(change.After[field]),
        ]);

    private static string Cell(JsonNode? value) => value?.ToJsonString(Readable) switch
    {
        null => "",
        { Length: > CellLength } text => text[..CellLength] + "…",
        var text => text,
    };
}
