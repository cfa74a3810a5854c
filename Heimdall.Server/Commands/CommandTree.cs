using System.CommandLine;
using System.Text;
using Heimdall.Data.Postgres;
using Heimdall.Data.Publishing;
using Heimdall.Domain.Faults;
using Npgsql;

namespace Heimdall.Server.Commands;

/// <summary>The commands, and the one place where a failure becomes a message and an exit code.</summary>
internal static class CommandTree
{
    private const int Interrupted = 130;

    public static async Task<int> RunAsync(string[] arguments)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        var root = new Command("heimdall", "Says what a hazard hits, when, and how many people, and serves the answer to GIS clients.")
        {
            new System.CommandLine.Help.HelpOption(), new VersionOption(), CommonOptions.Config, CommonOptions.Data,
            DemoCommand.Create(),
            ServeCommand.Create(),
            ImportCommand.Create(),
            PublishCommand.Create(),
            AssessCommand.Create(),
            AssessmentCommands.Create().WithChanges(),
            ScenarioCommands.Create(),
            AlertCommands.Create(),
            ReportCommand.Create(),
            SensorCommands.Create(),
            LayerCommands.Create(),
            StyleCommands.Create(),
            UserCommands.Create(),
            TokenCommands.Create(),
        };
        try
        {
            // A name may begin with @ without being taken for a file of arguments.
            var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                var command = parsed.CommandResult.Command;
                var path = string.Join(' ', command.Parents.Select(parent => parent.Name).Append(command.Name).Prepend(root.Name).Distinct());
                return Fail($"{string.Join("\n", parsed.Errors.Select(error => error.Message))}\nSee '{path} --help'.");
            }

            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(60) });
        }
        catch (Exception failure) when (failure is InputException or SetupException or AccessDeniedException or IOException or UnauthorizedAccessException)
        {
            return Fail(failure.Message);
        }
        catch (PostgresException failure) when (failure.SqlState is LiveLayers.UnfitGeometry or PostgresErrorCodes.UndefinedTable)
        {
            return Fail($"A table that is served in place cannot be read: {failure.MessageText}.");
        }
        catch (Exception failure) when (Database.IsOutage(failure))
        {
            return Fail($"The database is not available: {failure.Message}");
        }
        catch (OperationCanceledException)
        {
            Console.Error.WriteLine("Interrupted.");
            return Interrupted;
        }
        catch (Exception failure)
        {
            return Fail($"Heimdall failed in a way that it should not. Please report this:\n{failure}");
        }
    }

    private static int Fail(string message)
    {
        Console.Error.WriteLine("Error: " + string.Join('\n', message.Split('\n').Select(Excerpt.Printable)));
        return 1;
    }
}
