using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Times;

namespace Heimdall.Domain.Alerts.Composing;

/// <summary>Sets a draft's items from what a person gave. A blank clears an item. Free text is taken to be in <paramref name="language"/>.</summary>
internal sealed partial class DraftItems(string language, Reading reading)
{
    public const string Area = "area", Channels = "channels", Scenario = "scenario", Language = "language";
    public const int MaxLanguages = 30, MaxListed = 1000;

    private static readonly TextShape Short = new(200), Long = new(10_000), Address = new(2000);
    private static readonly ChoiceShape Purposes = new("Alert|Standard", "Update", "Cancel|Cancellation", "Release|All clear");
    private static readonly ChoiceShape Urgencies = new("Immediate", "Expected", "Future", "Past", "Unknown|None");
    private static readonly ObjectShape Translated = new(new("language", Short) { IsRequired = true }, new("headline", Short, "header"), new("content", Long, "description"), new("instruction", Long)) { TakesBareValue = true };

    public static ChoiceShape Names { get; } = new(
        "status", Scenario, "msgType", "references", "sender", "scope", "addresses", "event", "severity", "certainty", "urgency", "responseType", "instruction",
        "onsetDate|onset", "expirationDate|expires", $"{Area}|areas", $"{Language}|languages|translations", "uri|uris", "web", Channels, "approval");

    public static string NameOf(string? given, string what = "An item's name") => (string?)Names.Read(given, what, Reading.InUtc()) ?? throw new InputException($"{what} is needed.");

    /// <summary>Clients of the gateway put an object inside a string.</summary>
    public static JsonNode? Unwrapped(JsonNode? value) =>
        value?.GetValueKind() == JsonValueKind.String && value.Deserialize<string>()!.TrimStart() is ['{' or '[', ..] text ? JsonInput.Parse(System.Text.Encoding.UTF8.GetBytes(text), "The value") : value;

    /// <summary>A list, or a text with commas between its items.</summary>
    public static List<string> Listed(JsonNode? value, string name) =>
        [.. (new ListShape(Address).Read(value is JsonValue ? new JsonArray([.. $"{value}".Split(',').Select(part => JsonValue.Create(part))]) : value, name, Reading.InUtc())?.Deserialize<string[]>() ?? [])
            .Select(item => item.Trim()).Distinct()];

    /// <summary>A tag such as ca-ES, in its usual case.</summary>
    public static string Tag(string given) => LanguageTag().IsMatch(given.Trim().Replace('_', '-'))
        ? string.Join('-', given.Trim().Split('-', '_').Select((part, i) => i > 0 && part.Length == 2 ? part.ToUpperInvariant() : part.ToLowerInvariant()))
        : throw new InputException($"{Excerpt.Of(given)} is not the code of a language, such as en-GB or ca.");

    /// <summary>For any item but those that need looking up: the area, the channels and the scenario. Languages and addresses of resources are added to those that it has.</summary>
    public Draft Set(Draft draft, string item, JsonNode? value)
    {
        string? Text(Shape shape) => ((string?)shape.Read(value, item, reading))?.Trim();
        FreeText? Free(TextShape shape) => Text(shape) is { } text ? new(text, language) : null;
        FreeText? Uncoded(string effect)
        {
            var free = Free(Short);
            reading.Warnings.AddRange(free is null ? [] : [$"The {item} {Excerpt.Of(free.Text)} is none of the codes, so it is free text: it is not translated, and {effect}."]);
            return free;
        }

        T? Coded<T>(ChoiceShape? words = null)
            where T : struct, Enum => Text(words ?? new(Enum.GetNames<T>())) is { } word ? Enum.Parse<T>(word) : null;

        return item switch
        {
            "status" => (Coded<AlertStatus>() ?? AlertStatus.Actual) is var status && !(draft.IsOfExercise && status == AlertStatus.Actual)
                ? draft with { Status = status }
                : throw new InputException("This alert comes of an exercise, and cannot be Actual."),
            "msgType" => draft with { Purpose = Coded<Purpose>(Purposes) },
            "references" => draft with { References = Listed(value, item) },
            "sender" => draft with { Sender = Text(Short) },
            "scope" => draft with { Scope = Coded<AlertScope>(new("Public", "Private")) },
            "addresses" => draft with { Addresses = value is JsonArray ? Listed(value, item) : Spaced(Text(TextShape.Prose) ?? "") },
            "event" => EventOf(Text(Short)) is { } code ? draft with { Event = code, EventText = null } : draft with { Event = null, EventText = Uncoded("the advice is the general one") },
            "severity" => AlertCodes.Named<AlertSeverity>(Text(Short)) is var severity && (severity is not null || Text(Short) is null)
                ? draft with { Severity = severity, SeverityText = null }
                : draft with { Severity = AlertSeverity.Unknown, SeverityText = Uncoded("CAP's severity is Unknown") },
            "certainty" => draft with { Certainty = Coded<Certainty>() },
            "urgency" => draft with { Urgency = Coded<Urgency>(Urgencies) },
            "responseType" => draft with { Response = Coded<ResponseType>() },
            "instruction" => draft with { Instruction = Free(Long) },
            "onsetDate" => draft with { Onset = Time(Text(Short), item) },
            "expirationDate" => draft with { Expires = Time(Text(Short), item) },
            Language => (new ListShape(Translated).Read(Unwrapped(value), item, reading)?.AsArray() ?? []).Aggregate(draft, WithLanguage),
            "uri" => draft with { Uris = [.. draft.Uris.Union((value is JsonArray ? Listed(value, item) : [.. new[] { Text(Address) }.OfType<string>()]).Select(Link)).Take(MaxListed)] },
            "web" => draft with { Web = Text(Address) is { } web ? Link(web) : null },
            "approval" => (bool?)new TruthShape().Read(value, item, reading) == true ? draft with { NeedsApproval = true }
                : draft.NeedsApproval ? throw new InputException("An approval that has been asked for cannot be waived.")
                : draft,
            _ => throw new ArgumentException($"{item} needs looking up.", nameof(item)),
        };
    }

    private static AlertEvent? EventOf(string? word) => Shape.Letters(word ?? "") is "wildfire" ? AlertEvent.ForestFire : AlertCodes.Named<AlertEvent>(Shape.Letters(word ?? ""));

    /// <summary>Readers follow them, and other schemes can run code in a browser. A bare host is a web site's.</summary>
    private static string Link(string given) => new[] { given, given.Contains(':', StringComparison.Ordinal) ? "" : $"https://{given}" }
        .FirstOrDefault(address => Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" or "ftp" && (address == given || uri.Host.Contains('.', StringComparison.Ordinal)))
        ?? throw new InputException($"{Excerpt.Of(given)} is not an address that begins with http://, https:// or ftp://.");

    /// <summary>As CAP lists them: with spaces between, and in quotes where one holds a space.</summary>
    private static List<string> Spaced(string text) => text.Count(c => c == '"') % 2 == 0 && SpacedItem().Matches(text) is { Count: <= MaxListed } items
        ? [.. items.Select(item => item.Value.Trim('"').Trim()).Where(item => item.Length > 0).Distinct()]
        : throw new InputException($"addresses takes up to {MaxListed:N0}, with spaces between them and both quotes around one that holds a space.");

    private static Draft WithLanguage(Draft draft, JsonNode? given)
    {
        var added = new Translation(Tag((string)given!["language"]!), (string?)given["headline"], (string?)given["content"], (string?)given["instruction"]);
        List<Translation> all = [.. draft.Translations.Where(other => !Languages.AreSame(other.Language, added.Language)), added];
        return all.Count > MaxLanguages
            ? throw new InputException($"An alert can have {MaxLanguages} added languages.")
            : draft with { Translations = all, RemovedLanguages = [.. draft.RemovedLanguages.Where(removed => !Languages.AreSame(removed, added.Language))] };
    }

    private DateTimeOffset? Time(string? text, string item)
    {
        if (text is null)
        {
            return null;
        }

        var isLocal = DateTime.TryParseExact(text, ["d:M:yyyy;H:mm", "d:M:yyyy;H:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out var local) && local.Year is >= 2000 and < 2200;
        if (isLocal && (reading.Zone.IsInvalidTime(local) || reading.Zone.IsAmbiguousTime(local)))
        {
            throw new InputException($"The clocks of {reading.Zone.Id} change at {text}, so that time is not one moment. Write it with its offset, as 2024-10-27T02:30:00+02:00.");
        }

        var utc = isLocal ? TimeZoneInfo.ConvertTimeToUtc(local, reading.Zone)
            : text.Equals("now", StringComparison.OrdinalIgnoreCase) ? IsoTime.Now
            : IsoTime.TryParse(text) is { Year: >= 2000 and < 2200 } ? IsoTime.Parse((string)new TimeShape().Read(text, item, reading)!)
            : throw new InputException($"{item} must be DD:MM:YYYY;hh:mm or a time such as 2024-07-01T14:00:00+02:00, not {Excerpt.Of(text)}.");
        return TimeZoneInfo.ConvertTime(new DateTimeOffset(utc.AddTicks(-(utc.Ticks % TimeSpan.TicksPerSecond))), reading.Zone);
    }

    [GeneratedRegex("\"[^\"]*\"|[^\\s\",]+")]
    private static partial Regex SpacedItem();

    [GeneratedRegex(@"^[a-zA-Z]{2,3}(-[a-zA-Z0-9]{2,8}){0,3}\z")]
    private static partial Regex LanguageTag();
}

internal static class Languages
{
    /// <summary>A language alone is the same as any of its regions' forms.</summary>
    public static bool AreSame(string first, string second) => first.Equals(second, StringComparison.OrdinalIgnoreCase)
        || first.Split('-')[0].Equals(second, StringComparison.OrdinalIgnoreCase) || second.Split('-')[0].Equals(first, StringComparison.OrdinalIgnoreCase);
}
