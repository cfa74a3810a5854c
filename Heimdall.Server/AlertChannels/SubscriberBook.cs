using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Data.Alerts.Channels;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Ogc.Cap;
using Heimdall.Server.Configuration;

namespace Heimdall.Server.AlertChannels;

/// <summary>The subscribers, for the JSON API and the command line alike. One is known by a number or an address.</summary>
internal sealed class SubscriberBook(Database database, Settings settings)
{
    public static ObjectShape Settable { get; } = new(
        new("name", new TextShape(200)),
        new("address", TextShape.Line, "email") { IsRequired = true },
        new("language", new TextShape(40)),
        new("user", TextShape.Line),
        new("groups", new ListShape(TextShape.Line)));

    public IEnumerable<string> Warnings => settings.Channels.Mail is null ? ["No mail is sent until <mail> in the configuration names a server."] : [];

    public static JsonObject AttributesOf(Subscriber subscriber) => new()
    {
        ["name"] = subscriber.Name,
        ["address"] = subscriber.Address,
        ["language"] = subscriber.Language,
        ["user"] = subscriber.User,
        ["groups"] = JsonSerializer.SerializeToNode(subscriber.Groups),
    };

    public Task<List<Subscriber>> AllAsync(CancellationToken cancellation) => SelectAsync(null, cancellation);

    public async Task<Subscriber> GetAsync(string key, CancellationToken cancellation) =>
        (await SelectAsync(key, cancellation)).FirstOrDefault() ?? throw new NotFoundException($"There is no subscriber {Excerpt.Of(key)}.");

    /// <summary>With no key, a new one.</summary>
    public async Task<Subscriber> SaveAsync(string? key, JsonObject given, CancellationToken cancellation)
    {
        var present = key is null ? null : await GetAsync(key, cancellation);
        var whole = Settable.Changed(present is null ? null : AttributesOf(present), Settable.ReadChanges(given, "", Reading.InUtc()));
        var language = ((string?)whole["language"])?.Trim().Replace('_', '-');
        var subscriber = new Subscriber(
            present?.Id ?? 0,
            (string?)whole["name"],
            Subscriber.CheckedAddress($"{whole["address"]}"),
            language is null || (CapValues.IsLanguage(language) && Phrasebook.Primary(language).Length is 2 or 3) ? language
                : throw new InputException($"{Excerpt.Of(language)} is not the code of a language, such as ca or fr-FR.") { Locator = "language" },
            (string?)whole["user"] is { } user ? AccountName.Checked(user) : null,
            [.. (whole["groups"]?.AsArray() ?? []).Select(group => AccountName.Checked($"{group}")).Distinct()]);
        await using var connection = await database.ConnectAsync(cancellation);
        return await Subscribers.SaveAsync(connection, subscriber, cancellation);
    }

    public async Task RemoveAsync(string key, CancellationToken cancellation)
    {
        var subscriber = await GetAsync(key, cancellation);
        await using var connection = await database.ConnectAsync(cancellation);
        await Subscribers.RemoveAsync(connection, subscriber, cancellation);
    }

    private async Task<List<Subscriber>> SelectAsync(string? key, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await Subscribers.SelectAsync(connection, key, cancellation);
    }
}
