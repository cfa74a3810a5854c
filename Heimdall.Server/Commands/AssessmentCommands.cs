using System.CommandLine;
using Heimdall.Data.Following;
using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Layers;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class AssessmentCommands
{
    private static readonly Argument<string> Name = new("NAME") { Description = "The assessment's name." };

    public static Command Create() => new("assessment", "Look at and remove finished assessments.") { List(), Show(), Job(), Unfollow(), Remove() };

    private static Command List() => new Command("list", "List the assessments.").Running(async (_, installation, cancellation) =>
    {
        var followed = (await installation.Get<FollowStore>().ListAsync(cancellation)).ToDictionary(each => each.Name, each => each.Staleness is { } reason ? $"out of date: {reason}" : "up to date");
        Output.Table(
            ["Assessment", "People at risk", "ha", "Seen by", "Run (UTC)", "Following"],
            [.. (await installation.Get<AssessmentStore>().ListAsync(Caller.CommandLine, cancellation)).Select(stored => new[]
            {
                stored.Name, $"{stored.Summary.PeopleAtRisk:N0}", $"{stored.Summary.Hazard.AreaHa:N1}", $"{stored.Visibility}", $"{stored.Summary.AssessedAt:yyyy-MM-dd HH:mm}",
                followed.GetValueOrDefault(stored.Name, "no"),
            })]);
    });

    private static Command Unfollow() => new Command("unfollow", "Stop running an assessment again when its inputs change. Its result stays.") { Name }.Running((parsed, installation, cancellation) =>
        installation.Get<FollowStore>().StopAsync(parsed.GetRequiredValue(Name), Caller.CommandLine, cancellation));

    private static Command Show() => new Command("show", "Print an assessment's summary again.") { Name, AssessCommand.Json, AssessCommand.Out }.Running(async (parsed, installation, cancellation) =>
    {
        var stored = await installation.Get<AssessmentStore>().GetAsync(parsed.GetRequiredValue(Name), Caller.CommandLine, cancellation);
        var layers = await installation.Get<LayerCatalogue>().ForAsync(Caller.CommandLine, cancellation);
        var own = stored.Summary.Layers.Select(layers.Find).OfType<Layer>().Where(layer => layer.Assessment == stored.Name).ToList();
        var summary = await installation.Get<FollowStore>().WithStalenessAsync(stored.Summary, cancellation);
        await AssessCommand.ReportAsync(parsed, installation, ImpactJson.ReadJob(stored.Job), summary, own, cancellation);
    });

    private static Command Job() => new Command("job", "Print the job document that an assessment ran, for 'assess --job'.") { Name }.Running(async (parsed, installation, cancellation) =>
        Console.WriteLine((await installation.Get<AssessmentStore>().GetAsync(parsed.GetRequiredValue(Name), Caller.CommandLine, cancellation)).Job));

    private static Command Remove() => new Command("remove", "Remove an assessment and its layers.") { Name }.Running((parsed, installation, cancellation) =>
        installation.Get<AssessmentStore>().RemoveAsync(parsed.GetRequiredValue(Name), Caller.CommandLine, cancellation));
}
