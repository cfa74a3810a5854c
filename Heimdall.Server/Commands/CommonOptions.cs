using System.CommandLine;
using System.Globalization;
using Heimdall.Domain.Faults;
using Heimdall.Server.Configuration;
using Heimdall.Server.Hosting;

namespace Heimdall.Server.Commands;

/// <summary>The options that every command takes, and the opening of the installation that they name.</summary>
internal static class CommonOptions
{
    public static Option<string> Config { get; } = new("--config") { Description = "The configuration file.", HelpName = "FILE", Recursive = true };

    public static Option<string> Data { get; } = new("--data") { Description = "The data directory of the embedded database.", HelpName = "DIR", Recursive = true };

    public static Command Running(this Command command, Func<ParseResult, Installation, CancellationToken, Task> run)
    {
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var installation = await Installation.OpenAsync(SettingsReader.Read(parsed.GetValue(Config), parsed.GetValue(Data)), cancellation);
            await run(parsed, installation, cancellation);
        });
        return command;
    }

    /// <summary>An option whose values are an enumeration's names in lower case, with hyphens between words.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(value => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices.Keys),
            CustomParser = given =>
            {
                if (choices.TryGetValue(given.Tokens[0].Value.ToLowerInvariant().Replace('_', '-'), out var value))
                {
                    return value;
                }

                given.AddError($"{name} must be one of: {string.Join(", ", choices.Keys)}.");
                return null;
            },
        };
    }

    public static Option<string> Text(string name, string placeholder, string description) => new(name) { Description = description, HelpName = placeholder };

    /// <summary>The usual parser would read 0,5 as 5.</summary>
    public static Option<double?> Number(string name, string placeholder, string description) => new(name)
    {
        Description = description,
        HelpName = placeholder,
        CustomParser = given =>
        {
            if (double.TryParse(given.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number))
            {
                return number;
            }

            given.AddError($"{name} needs a plain number such as 0.5 or 1500, not {Excerpt.Of(given.Tokens[0].Value)}.");
            return null;
        },
    };
}
