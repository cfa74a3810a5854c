using System.CommandLine;
using Heimdall.Data.Layers;
using Heimdall.Data.Maps;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Sld;
using Heimdall.Server.Hosting;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class StyleCommands
{
    public const string TimeHelp = "What a map shows at a time: all that was reached by then (the default), or only the snapshot of that time.";

    private static readonly Argument<string> LayerName = new("LAYER") { Description = "The layer's name." };
    private static readonly Argument<string> StyleName = new("STYLE") { Description = "The style's name." };

    public static Command Create() => new("style", "List, show, set and remove the styles in which layers are drawn.") { List(), Show(), Set(), Remove(), Time() };

    private static Command List()
    {
        var name = new Argument<string?>("LAYER") { Description = "The layer whose styles to list.", Arity = ArgumentArity.ZeroOrOne };
        return new Command("list", "List the built-in styles, or a layer's styles with the default first.") { name }.Running(async (parsed, installation, cancellation) =>
        {
            if (parsed.GetValue(name) is not { } given)
            {
                Output.Table(["Built-in style", "Shows"], [.. StyleLibrary.BuiltIn.Select(style => new[] { style.Key, SldReader.AbstractOf(style.Value) })]);
                return;
            }

            var (library, layer) = (installation.Get<StyleLibrary>(), await FindAsync(installation, given, cancellation));
            Output.Table(["Style", "Title"], [.. (await library.ForAsync(layer, cancellation)).Select(style => new[] { style.Name, style.Title })]);
            await WarnOfFaultsAsync(library, layer, cancellation);
        });
    }

    private static Command Show()
    {
        var owner = new Option<string>("--layer") { Description = "The layer whose own style it is.", HelpName = "LAYER" };
        var command = new Command("show", "Write a style's SLD to standard output.") { StyleName, owner };
        command.Aliases.Add("export");
        return command.Running(async (parsed, installation, cancellation) =>
        {
            var layer = parsed.GetValue(owner) is { } name ? await FindAsync(installation, name, cancellation) : null;
            await using var output = Console.OpenStandardOutput();
            await output.WriteAsync(await installation.Get<StyleLibrary>().DocumentAsync(layer, parsed.GetRequiredValue(StyleName), cancellation), cancellation);
        });
    }

    private static Command Set()
    {
        var source = new Argument<string>("STYLE") { Description = "An SLD file, or the name of a built-in style or of one that the layer has." };
        var name = new Option<string>("--name") { Description = "The name for a file's style; by default, the file's.", HelpName = "NAME" };
        return new Command("set", "Make a style a layer's default. Its other styles stay on offer.") { LayerName, source, name }.Running((parsed, installation, cancellation) =>
            ChangeAsync(parsed, installation, async (transaction, layer) =>
            {
                var given = parsed.GetRequiredValue(source);
                if (!File.Exists(given))
                {
                    return given.AsSpan().ContainsAny("/\\") || Path.GetExtension(given).Length > 0
                        ? throw new NotFoundException($"There is no file {Excerpt.Of(given)}.")
                        : await installation.Get<StyleLibrary>().ChooseAsync(layer, given, cancellation);
                }

                var chosen = parsed.GetValue(name) is { } own ? Names.CheckedLayer(own) : Path.GetFileNameWithoutExtension(given);
                var (styled, warnings) = await StyleLibrary.AssignAsync(transaction, layer, chosen, SldFile.Read(given), cancellation);
                Output.Warnings(warnings);
                return styled;
            }, null, cancellation));
    }

    private static Command Remove() => new Command("remove", "Take a style from a layer.") { LayerName, StyleName }.Running((parsed, installation, cancellation) =>
        ChangeAsync(parsed, installation, (_, layer) => Task.FromResult(parsed.GetRequiredValue(StyleName) is var name && layer.Styles.Contains(name)
            ? layer with { Styles = [.. layer.Styles.Where(style => style != name)] }
            : throw new NotFoundException($"{layer.Name} was given no style {Excerpt.Of(name)}.")), null, cancellation));

    private static Command Time()
    {
        var meaning = CommonOptions.Choice<TimeMeaning>("--shows", TimeHelp);
        meaning.Required = true;
        return new Command("time", "Say what a map of a layer shows at a time.") { LayerName, meaning }.Running((parsed, installation, cancellation) =>
            ChangeAsync(parsed, installation, async (transaction, layer) =>
            {
                await LayerTimes.SetMeaningAsync(transaction, layer, parsed.GetValue(meaning)!.Value, cancellation);
                return layer;
            }, parsed.GetValue(meaning) == TimeMeaning.Snapshot ? "shows only the features of the time asked for" : "shows all that was reached by the time asked for", cancellation));
    }

    private static async Task ChangeAsync(
        ParseResult parsed, Installation installation, Func<LayerTransaction, Layer, Task<Layer>> change, string? outcome, CancellationToken cancellation)
    {
        var name = parsed.GetRequiredValue(LayerName);
        await using var transaction = await installation.Get<LayerStore>().BeginAsync(Caller.CommandLine, cancellation);
        var layer = await transaction.LockAsync(name, cancellation) ?? throw new NotFoundException($"There is no layer {Excerpt.Of(name)}.");
        var changed = await transaction.PublishAsync(await change(transaction, layer), cancellation);
        await transaction.CommitAsync(cancellation);
        outcome ??= $"is drawn in the style {(await installation.Get<StyleLibrary>().ForAsync(changed, cancellation))[0].Name}";
        Console.WriteLine($"{name} {outcome}.");
    }

    private static async Task WarnOfFaultsAsync(StyleLibrary library, Layer layer, CancellationToken cancellation) => Output.Warnings(
        (await library.CheckAsync(layer, cancellation)).Where(style => style.Fault is not null).Select(style => $"The style {style.Name} no longer fits {layer.Name}, and is not offered. {style.Fault}"));

    private static async Task<Layer> FindAsync(Installation installation, string name, CancellationToken cancellation) =>
        (await installation.Get<LayerCatalogue>().ForAsync(Caller.CommandLine, cancellation)).Get(name);
}
