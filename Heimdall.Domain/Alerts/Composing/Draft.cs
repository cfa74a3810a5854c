using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Domain.Alerts.Composing;

/// <summary>What a message does. A release is an all-clear.</summary>
internal enum Purpose
{
    Alert,
    Update,
    Cancel,
    Release,
}

/// <summary>The events that phrase files have words for. The numbers are those of the compact form: add, and never renumber.</summary>
internal enum AlertEvent
{
    Earthquake = 1,
    HeavyRain = 2,
    Flood = 3,
    Explosion = 4,
    TerroristAttack = 5,
    ForestFire = 6,
    TrainCrash = 7,
    TrafficAccident = 8,
    ToxicCloud = 9,
    FlashFlood = 10,
    Landslide = 11,
    Storm = 12,
    ExtremeHeat = 13,
    Avalanche = 14,
    DamFailure = 15,
}

/// <summary>An alert of our own, in codes and free text. Words are made from it for each language. Its JSON is a stored format.</summary>
/// <param name="Incident">Its incident, as the sender calls it.</param>
/// <param name="Message">What tells it from the incident's other messages.</param>
internal sealed record Draft(string Incident, string Message)
{
    public const string DefaultLanguage = "en-GB";

    public static JsonSerializerOptions Json { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        Converters = { new JsonStringEnumConverter(allowIntegerValues: false) },
    };

    public AlertStatus Status { get; init; } = AlertStatus.Actual;

    /// <summary>Whether it comes of an exercise. That cannot be taken back, and such an alert is never Actual.</summary>
    public bool IsOfExercise { get; init; }

    public long? Scenario { get; init; }

    /// <summary>The scenarios of the assessment or event that it was drafted from, any of which may yet be made an exercise. Some may be hidden from its authors.</summary>
    public IReadOnlyList<long> Origins { get; init; } = [];

    public Purpose? Purpose { get; init; }

    /// <summary>The incident's messages that it updates, cancels or releases.</summary>
    public IReadOnlyList<string> References { get; init; } = [];

    public string? Sender { get; init; }

    public AlertScope? Scope { get; init; }

    /// <summary>Users, groups and any other recipients of a private alert.</summary>
    public IReadOnlyList<string> Addresses { get; init; } = [];

    public AlertEvent? Event { get; init; }

    /// <summary>For an event that has no code.</summary>
    public FreeText? EventText { get; init; }

    public AlertSeverity? Severity { get; init; }

    /// <summary>For a severity that has no code, which is then Unknown.</summary>
    public FreeText? SeverityText { get; init; }

    public Certainty? Certainty { get; init; }

    public Urgency? Urgency { get; init; }

    public ResponseType? Response { get; init; }

    /// <summary>It follows the words for the response.</summary>
    public FreeText? Instruction { get; init; }

    /// <summary>With the offset of the agency's zone at that time, in which the words give it.</summary>
    public DateTimeOffset? Onset { get; init; }

    public DateTimeOffset? Expires { get; init; }

    /// <summary>Their descriptions are names of places, and so no free text. One may be empty.</summary>
    public IReadOnlyList<AlertArea> Areas { get; init; } = [];

    /// <summary>What the area was called before a reset.</summary>
    public string? AreaName { get; init; }

    /// <summary>How many the hazard reaches, if that has been counted.</summary>
    public long? People { get; init; }

    /// <summary>That of the first info block.</summary>
    public string Language { get; init; } = DefaultLanguage;

    /// <summary>Languages that were added to the configured ones, each with a person's words if there are any.</summary>
    public IReadOnlyList<Translation> Translations { get; init; } = [];

    public IReadOnlyList<string> RemovedLanguages { get; init; } = [];

    public IReadOnlyList<string> Uris { get; init; } = [];

    public string? Web { get; init; }

    /// <summary>Null for all that there are when it is sent.</summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>Whether this one needs a second person's approval, even if the configuration asks for none.</summary>
    public bool NeedsApproval { get; init; }

    /// <summary>The offset with which its CAP gives the time of sending.</summary>
    public TimeSpan? SentOffset { get; init; }

    public bool HasFreeText => (EventText ?? SeverityText ?? Instruction) is not null || Translations.Any(translation => translation.IsWritten);

    /// <summary>Gives it to a scenario. It is never more real than that is.</summary>
    public Draft Of(Scenario scenario) => this with
    {
        Scenario = scenario.Id,
        IsOfExercise = IsOfExercise || scenario.IsExercise,
        Status = Status == AlertStatus.Actual ? Enum.Parse<AlertStatus>(scenario.MessageStatus) : Status,
    };
}

/// <summary>A person's words, which are never translated by Heimdall.</summary>
internal sealed record FreeText(string Text, string Language);

/// <summary>A person's words for one language. What is null is composed from the phrases.</summary>
internal sealed record Translation(string Language, string? Headline = null, string? Content = null, string? Instruction = null)
{
    public bool IsWritten => (Headline ?? Content ?? Instruction) is not null;
}

/// <summary>An alert in the words of one language.</summary>
internal sealed record Wording(string Language, string Event, string Headline, string Description, string? Instruction);

/// <summary>A file that goes with an alert.</summary>
internal sealed record Attachment(string Name, string MediaType, byte[] Content);
