using System.CommandLine;
using Heimdall.Data.Editing;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class LayerCommands
{
    private static readonly Argument<string> Name = new("NAME") { Description = "The layer's name." };

    public static Command Create() => new("layer", "List, describe, change and remove layers.") { List(), Show(), Set(), HistoryCommand.Create(Name), Unlock(), Remove() };

    private static Command List() => new Command("list", "List the layers.").Running(async (_, installation, cancellation) => Output.Table(
        ["Layer", "Holds", "Features", "CRS", "Seen by", "Changed (UTC)"],
        [.. (await installation.Get<LayerCatalogue>().ForAsync(Caller.CommandLine, cancellation)).Where(layer => layer.Part is null).Select(layer => new[]
        {
            layer.Name, Contents(layer), layer.Grid is null ? $"{layer.FeatureCount:N0}" : "", CrsOf(layer), ReadersOf(layer), $"{layer.Modified:yyyy-MM-dd HH:mm}",
        })]));

    private static Command Show() => new Command("show", "Describe a layer and its fields.") { Name }.Running(async (parsed, installation, cancellation) =>
    {
        var layer = (await installation.Get<LayerCatalogue>().ForAsync(Caller.CommandLine, cancellation)).Get(parsed.GetRequiredValue(Name));
        (string Label, string? Value)[] facts =
        [
            ("Layer", layer.Name), ("Title", layer.Title), ("Abstract", layer.Abstract), ("Holds", Contents(layer)),
            ("Features", layer is { Grid: null, Part: null } ? $"{layer.FeatureCount:N0}" : null),
            ("Values", layer.Grid is { Minimum: { } least, Maximum: { } greatest } ? $"{least} to {greatest}" : null),
            ("CRS", CrsOf(layer)),
            ("Bounds", layer.LonLatExtent is { } box ? $"longitude {box.MinX:F5} to {box.MaxX:F5}, latitude {box.MinY:F5} to {box.MaxY:F5}" : null),
            ("Id field", layer.IdField), ("Time field", layer.TimeField), ("Styles", string.Join(", ", layer.Styles)),
            ("Assessment", layer.Assessment), ("Seen by", ReadersOf(layer)), ("Version", $"{layer.Version}"),
        ];
        foreach (var (label, value) in facts.Where(fact => !string.IsNullOrEmpty(fact.Value)))
        {
            Console.WriteLine($"{label + ":",-12}{Excerpt.Printable(value!)}");
        }

        if (layer.Fields.Count > 0)
        {
            Output.Table(["Field", "Type", "Name in the source"], [.. layer.Fields.Select(field => new[] { field.Name, $"{field.Type}".ToLowerInvariant(), field.SourceName ?? "" })]);
        }
    });

    private static Command Set()
    {
        var title = new Option<string>("--title") { Description = "The title that clients show.", HelpName = "TEXT" };
        var summary = new Option<string>("--abstract") { Description = "A longer description.", HelpName = "TEXT" };
        return new Command("set", "Change a layer's title, abstract or visibility.") { Name, title, summary }.WithVisibility().Running(async (parsed, installation, cancellation) =>
        {
            var name = parsed.GetRequiredValue(Name);
            await using var transaction = await installation.Get<LayerStore>().BeginAsync(Caller.CommandLine, cancellation);
            var layer = await transaction.LockAsync(name, cancellation) ?? throw new NotFoundException($"There is no layer {Excerpt.Of(name)}.");
            var changed = layer with
            {
                Title = parsed.GetValue(title) ?? layer.Title,
                Abstract = parsed.GetValue(summary) ?? layer.Abstract,
                Visibility = VisibilityOptions.Read(parsed) is not { } visibility ? layer.Visibility
                    : layer.IsOfRecords ? throw new InputException($"Each row of {name} has readers of its own, so the layer's cannot be set.")
                    : visibility,
            };
            await transaction.PublishAsync(changed, cancellation);
            await transaction.CommitAsync(cancellation);
            Console.WriteLine($"{name} is seen by: {ReadersOf(changed)}.");
        });
    }

    private static Command Unlock() => new Command("unlock", "End the WFS locks on a layer's features.") { Name }.Running(async (parsed, installation, cancellation) =>
    {
        var name = parsed.GetRequiredValue(Name);
        await using var transaction = await installation.Get<LayerStore>().BeginAsync(Caller.CommandLine, cancellation);
        var layer = await transaction.LockAsync(name, cancellation) ?? throw new NotFoundException($"There is no layer {Excerpt.Of(name)}.");
        var ended = await new FeatureLocks(transaction).BreakAsync(layer, cancellation);
        await transaction.CommitAsync(cancellation);
        Console.WriteLine($"Ended {ended:N0} lock(s) on {name}.");
    });

    private static Command Remove() => new Command("remove", "Remove a layer. Assessments made from it stay as they are.") { Name }.Running(async (parsed, installation, cancellation) =>
    {
        var store = installation.Get<LayerStore>();
        await using var transaction = await store.BeginAsync(Caller.CommandLine, cancellation);
        await transaction.RemoveAsync(parsed.GetRequiredValue(Name), cancellation);
        await transaction.CommitAsync(cancellation);
        await store.SweepAsync(cancellation);
    });

    private static string Contents(Layer layer) => layer switch
    {
        { Grid: { } grid } => $"grid of {grid.Columns} × {grid.Rows}",
        { Kind: LayerKind.Table } => "table",
        { Families.Count: 0 } => "no geometries",
        _ => string.Join(", ", layer.Families).ToLowerInvariant(),
    };

    private static string ReadersOf(Layer layer) => layer.IsOfRecords ? "each row's own readers" : $"{layer.Visibility}";

    private static string CrsOf(Layer layer) => layer.Srid == 0 ? "" : layer.Srid >= Crs.FirstLocalSrid ? "its own" : $"EPSG:{layer.Srid}";
}
