using System.Text.Json.Nodes;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Data.Outbound;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Ogc.Cap;
using Heimdall.Server.Configuration;
using Npgsql;

namespace Heimdall.Server.AlertChannels;

/// <summary>A channel that can be chosen. A built-in one has no <paramref name="Point"/>.</summary>
internal sealed record Channel(string Name, AccessPoint? Point, ChannelTally Tally);

/// <summary>The channels, for the JSON API and the command line alike.</summary>
internal sealed class ChannelBook(Database database, Settings settings)
{
    public static ObjectShape Settable { get; } = new(
        new("name", TextShape.Line) { IsRequired = true },
        new("description", TextShape.Line),
        new("address", new SecretShape(), "url") { IsRequired = true },
        new("format", new ChoiceShape([.. AlertFormat.All.Select(format => format.Name)])),
        new("trusted", new TruthShape()),
        new("user", TextShape.Line),
        new("password", new SecretShape()));

    public async Task<List<Channel>> AllAsync(Caller caller, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var (tallies, points) = (await AlertDeliveries.TallyAsync(connection, caller, cancellation), await AccessPoints.AllAsync(connection, cancellation));
        return [.. settings.Channels.BuiltIn.Concat(points.Select(point => point.Name)).Select(name => new Channel(name, points.Find(point => point.Name == name), tallies.GetValueOrDefault(name, new())))];
    }

    public async Task<Channel> GetAsync(string name, Caller caller, CancellationToken cancellation) =>
        (await AllAsync(caller, cancellation)).Find(channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw Unknown(name);

    /// <summary>With no name, a new access point.</summary>
    /// <returns>Its name.</returns>
    public async Task<string> SaveAsync(string? name, JsonObject given, CancellationToken cancellation)
    {
        var changes = Settable.ReadChanges(given, "", Reading.InUtc());
        await using var connection = await database.ConnectAsync(cancellation);
        var present = name is null ? null : await PointAsync(connection, name, cancellation);
        var whole = Settable.Changed(
            present is null ? null : new() { ["name"] = present.Name, ["description"] = present.Description, ["address"] = present.Address, ["format"] = present.Format, ["trusted"] = present.IsTrusted }, changes);
        var point = (present ?? new(0, AccessPoint.CheckedName($"{whole["name"]}"), "", "")) with
        {
            Description = (string?)whole["description"],
            Format = (string?)whole["format"] ?? AlertFormat.Cap.Name,
            IsTrusted = (bool?)whole["trusted"] ?? false,
        };
        point = point.Name != $"{whole["name"]}" ? throw new ConflictException("A channel keeps its name, by which sent alerts know it.")
            : changes.ContainsKey("address") ? point.At($"{whole["address"]}", settings.Outbound) : point;
        if (whole["password"] is not null || (changes.ContainsKey("user") && (string?)whole["user"] != present?.Credentials?.User))
        {
            point = point with { Credentials = AccessPoint.CheckedCredentials(changes.ContainsKey("user") ? (string?)whole["user"] : point.Credentials?.User, (string?)whole["password"]) };
        }

        await AccessPoints.SaveAsync(connection, point, cancellation);
        return point.Name;
    }

    public async Task RemoveAsync(string name, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        await AccessPoints.RemoveAsync(connection, await PointAsync(connection, name, cancellation), cancellation);
    }

    private static NotFoundException Unknown(string name) => new($"There is no channel {Excerpt.Of(name)}.");

    private static async Task<AccessPoint> PointAsync(NpgsqlConnection connection, string name, CancellationToken cancellation) =>
        ChannelSettings.IsBuiltIn(name) ? throw new ConflictException($"The channel {Excerpt.Of(name)} is built in, and cannot be changed or removed.")
        : (await AccessPoints.AllAsync(connection, cancellation)).Find(point => point.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw Unknown(name);

    /// <summary>A text that a refusal does not repeat.</summary>
    private sealed record SecretShape : Shape
    {
        private const int MaxLength = 2000;

        public override JsonObject Schema => new TextShape(MaxLength).Schema;

        protected override JsonNode ReadValue(JsonNode given, string name, Reading reading) => given is JsonValue && TextOf(given) is { Length: <= MaxLength } text && !text.Any(char.IsControl)
            ? text
            : throw new InputException($"{name} must be one line of up to {MaxLength:N0} characters.") { Locator = name };
    }
}
