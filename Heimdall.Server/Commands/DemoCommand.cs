using System.CommandLine;
using Heimdall.Data.Access;
using Heimdall.Domain.Access;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Server.Assessments;
using Heimdall.Server.Demo;
using Heimdall.Server.Hosting;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class DemoCommand
{
    public static Command Create() => new Command("demo", "Load a fictional exercise, a wildfire at La Jonquera and a flash flood with live gauges, and serve it.") { ServeCommand.Port }.Running(RunAsync);

    private static async Task RunAsync(ParseResult parsed, Installation installation, CancellationToken cancellation)
    {
        ImpactSummary summary;
        long fire, flood, snapshot;
        using (var progress = new ProgressLine())
        {
            (summary, fire, snapshot) = await installation.Get<Exercise>().LoadAsync(progress, cancellation);
            flood = await installation.Get<FlashFlood>().LoadAsync(cancellation);
        }

        Console.WriteLine($"{Exercise.Disclaimer}\n");
        new SummaryReport(summary, installation.Settings.TimeZone).Print();
        Output.Warnings(summary.Warnings);

        var accounts = installation.Get<AccountStore>();
        if (!(await accounts.UsersAsync(cancellation)).Exists(account => account.Caller is { Role: Role.Admin } or { Name: "admin" }))
        {
            var password = Password.Generate();
            await accounts.AddUserAsync("admin", Role.Admin, [], password, cancellation);
            Console.WriteLine($"\nThe exercise is public. To change anything, sign in as admin with the password {password}");
            Console.WriteLine("It is shown only this once; 'heimdall user password admin' makes a new one.");
        }

        using var serving = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var gauges = installation.Get<GaugeFeed>().RunAsync(serving.Token);
        try
        {
            await WebServer.RunAsync(installation, new ServeOptions(parsed.GetValue(ServeCommand.Port), AnonymousRole: null), async (root, services) =>
            {
                await installation.Get<FloodRules>().SaveAsync(flood, root, cancellation);
                await ActivatorUtilities.CreateInstance<ExerciseAlerts>(services).SaveAsync(summary.Name, root, cancellation);
                Console.Write(Greeting(root, summary.Name, fire, flood, snapshot));
            }, cancellation);
        }
        finally
        {
            await serving.CancelAsync();
            await gauges;
        }
    }

    private static string Greeting(string root, string assessment, long fire, long flood, long snapshot) => $"""

        The situation report is at {root}/scenarios/snapshots/{snapshot}?format=html
        and, to hand round, at {root}/scenarios/snapshots/{snapshot}?format=pdf
        The exercise and the invented incidents that it is matched against are at {root}/scenarios
        An exercise alert, drafted from the assessment, is in the feed at {root}/cap/feed.atom
        and a draft waits, for those who sign in, at {root}/api/alerts

        {FlashFlood.Directory(root, flood, fire)}

        To see it all in QGIS, download {root}/qgis/{assessment}.qlr and drop it on the map.
        Or choose Layer > Add Layer > Add WMS/WMTS Layer (or Add WFS Layer) > New, and paste an address. The assessment is live: edit
        demo_perimeters in QGIS, and it runs again. Ctrl-C stops the server.

        {Routes.Directory(root)}
        """;
}
