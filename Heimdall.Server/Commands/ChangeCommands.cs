using System.CommandLine;
using System.Text.Json;
using Heimdall.Data.Corrections;
using Heimdall.Data.Evolution;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

/// <summary>The commands under 'assessment' that tell what changed: by itself, or by an operator's hand.</summary>
internal static class ChangeCommands
{
    private static readonly Argument<string> Older = new("OLD") { Description = "The earlier assessment." };
    private static readonly Argument<string> Newer = new("NEW") { Description = "The later one." };
    private static readonly Argument<string> Name = new("NAME") { Description = "The assessment's name." };
    private static readonly Option<string> Layer = new("--layer") { Description = "Also publish the features that changed, as a layer with this name.", HelpName = "NAME" };
    private static readonly Option<bool> Json = new("--json") { Description = "Print it as JSON." };
    private static readonly Option<bool> All = new("--all") { Description = "Also those that were withdrawn or replaced." };

    public static Command WithChanges(this Command assessment)
    {
        assessment.Add(Compare());
        assessment.Add(Corrections());
        return assessment;
    }

    private static Command Compare() => new Command("compare", "Say what changed from one assessment to another.") { Older, Newer, Layer, Json }.Running(async (parsed, installation, cancellation) =>
    {
        var (store, older, newer) = (installation.Get<EvolutionStore>(), parsed.GetRequiredValue(Older), parsed.GetRequiredValue(Newer));
        var evolution = await (parsed.GetValue(Layer) is { } layer
            ? store.PublishAsync(older, newer, layer, Caller.CommandLine, cancellation)
            : store.CompareAsync(older, newer, Caller.CommandLine, cancellation));
        Console.WriteLine(parsed.GetValue(Json) ? JsonSerializer.Serialize(evolution, ImpactJson.Options) : string.Join(Environment.NewLine, evolution.Sentences.Select(Excerpt.Printable)));
    });

    private static Command Corrections() => new Command("corrections", "List the operators' corrections of an assessment.") { Name, All, Json }.Running(async (parsed, installation, cancellation) =>
    {
        var corrections = await installation.Get<CorrectionStore>().ListAsync(parsed.GetRequiredValue(Name), parsed.GetValue(All), Caller.CommandLine, cancellation);
        if (parsed.GetValue(Json))
        {
            Console.WriteLine(JsonSerializer.Serialize(new { corrections }, ImpactJson.Options));
            return;
        }

        Output.Table(
            ["Id", "Layer", "Feature", "Field", "Corrected to", "Computed then", "Computed now", "State", "Author", "Time (UTC)", "Reason"],
            [.. corrections.Select(each => new[]
            {
                $"{each.Id}", each.Layer, each.Feature, each.Field, $"{each.Value}", $"{each.Computed}", $"{each.ComputedNow}",
                each.State.ToString().ToLowerInvariant(), each.Author, $"{each.Time:yyyy-MM-dd HH:mm}", each.Reason ?? "",
            })]);
    });
}
