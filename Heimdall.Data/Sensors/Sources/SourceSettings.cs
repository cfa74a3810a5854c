using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Heimdall.Data.Outbound;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors.Harmonisation;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Sensors.Sources;

/// <summary>A Sensor Observation Service, and what is wanted of it. Its JSON is a stored format.</summary>
internal sealed record SourceSettings(string Url, DateTime From, string Owner, bool IsPublic, IReadOnlyList<IReadOnlyList<string>> GroupSets)
{
    private static readonly string[] OwnParameters = ["service", "request", "version", "acceptversions", "sections"];

    public static ObjectShape Shape { get; } = new(
        new("url", new TextShape(2000)) { IsRequired = true }, new("from", new TimeShape()), new("to", new TimeShape()), new("bbox", new ListShape(TextShape.Line), "area"),
        new("procedures", new ListShape(TextShape.Line), "procedure"), new("properties", new ListShape(TextShape.Line), "property"), new("prefix", new TextShape(100)),
        new("owner", TextShape.Line), new("every", TextShape.Line), new("overlap", TextShape.Line));

    public DateTime? To { get; init; }

    /// <summary>West, south, east and north, in degrees.</summary>
    public IReadOnlyList<double>? Bbox { get; init; }

    public IReadOnlyList<string> Procedures { get; init; } = [];

    public IReadOnlyList<string> Properties { get; init; } = [];

    public string Prefix { get; init; } = "";

    /// <summary>Seconds between pulls, in place of each sensor's frequency.</summary>
    public double? Every { get; init; }

    /// <summary>Seconds before a sensor's newest value that are asked for again.</summary>
    public double? Overlap { get; init; }

    [JsonIgnore]
    public Visibility Visibility => new(IsPublic, GroupSets);

    [JsonIgnore]
    public Box? Area => Bbox is [var west, var south, var east, var north] ? new(west, south, east, north) : null;

    /// <summary>The address as it may be shown. A query can hold a key, but also tells one service from another, so a digest stands for it.</summary>
    [JsonIgnore]
    public string Origin => Url.Split('?', 2) is [var path, var query] ? $"{path}?…{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(query)))[..4]}" : Url;

    /// <summary>Of attributes that have <see cref="Shape"/>. With no start, it is a day before the end or the present.</summary>
    public static SourceSettings Read(JsonObject given, Visibility visibility, Caller caller, OutboundRules rules)
    {
        List<string> List(string name) => [.. (given[name]?.AsArray() ?? []).Select(item => ((string)item!).Trim())];
        DateTime? Time(string name) => (string?)given[name] is { } text ? IsoTime.Parse(text) : null;
        var uri = rules.Allowed(((string)given["url"]!).Trim());
        var query = string.Join('&', uri.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Where(pair => !OwnParameters.Contains(pair.Split('=')[0], StringComparer.OrdinalIgnoreCase)));
        var (from, to) = (Time("from") ?? (Time("to") ?? IsoTime.Now).AddDays(-1), Time("to"));
        double[] box = [.. List("bbox").SelectMany(part => part.Split(',')).Select(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN)];
        return from > to || from.Year < 1800 ? throw new InputException("The period must begin after 1800, and before it ends.") { Locator = "from" }
            : box is not [] && !(box is [>= -180, >= -90, <= 180, <= 90] && box[0] <= box[2] && box[1] <= box[3])
                ? throw new InputException("bbox must be west, south, east and north in degrees, such as 6.9,51.0,7.6,51.3.") { Locator = "bbox" }
            : new(uri.GetLeftPart(UriPartial.Path) + (query is "" ? "" : $"?{query}"), from, (string?)given["owner"] ?? caller.Name, visibility.IsPublic, visibility.GroupSets)
            {
                To = to,
                Bbox = box is [] ? null : box,
                Procedures = List("procedures"),
                Properties = List("properties"),
                Prefix = (string?)given["prefix"] ?? "",
                Every = Seconds(given, "every"),
                Overlap = Seconds(given, "overlap"),
            };
    }

    public static double? Seconds(JsonObject given, string name) => (string?)given[name] is not { } text ? null
        : (Answers.Seconds(text) ?? Answers.Seconds($"{text} s")) is >= 1 and <= 366 * 86_400 and var seconds ? seconds
        : throw new InputException($"{name} must be from a second to a year, written as '5 min' or PT5M, not {Excerpt.Of(text)}.") { Locator = name };

    public bool WantsProcedure(string identifier) => Names(Procedures, identifier);

    public bool WantsProperty(string identifier) => Names(Properties, identifier);

    public override string ToString() => Origin;

    private static bool Names(IReadOnlyList<string> wanted, string identifier) =>
        wanted.Count == 0 || wanted.Any(name => name == identifier || name.Equals(Likeness.LastPart(identifier), StringComparison.OrdinalIgnoreCase));
}
