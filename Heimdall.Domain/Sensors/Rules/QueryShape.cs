using System.Text.Json;
using System.Text.Json.Nodes;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors.Harmonisation;

namespace Heimdall.Domain.Sensors.Rules;

/// <summary>A query as people write it. It is always given whole: half of a changed condition would be another condition.</summary>
internal sealed record QueryShape : Shape
{
    public const int MaxDays = 31, MaxMetres = 500_000;

    private static readonly NumberShape Number = new(-1e15, 1e15), Percent = new(0, 100, "% of the measurement range"), Rate = new(0, 1e15, "in an hour");

    private static readonly Member[] OfSource =
    [
        new("phenomenon", TextShape.Line), new("property", TextShape.Line, "observed property"), new("sensors", new ListShape(TextShape.Line), "sensor", "procedure"), new("area", new PlaceShape(TakesLines: false)),
        new("above", Number, "greater than"), new("below", Number, "less than", "under"), new("equal", TextShape.Line, "equals"), new("share_above", Percent), new("share_below", Percent),
        new("rising", Rate), new("falling", Rate), new("over", TextShape.Line), new("unit", TextShape.Line),
    ];

    private static readonly Member Within = new("within", new NumberShape(0, MaxMetres, "metres"), "distance", "metres");

    public static ObjectShape Members { get; } = new(
    [
        .. OfSource, new("located_on", new ObjectShape([.. OfSource, Within])), new("near", new ObjectShape([.. OfSource, Within with { IsRequired = true }])),
        new("held_for", TextShape.Line, "for"), new("include_flagged", new TruthShape()),
    ]);

    public override JsonObject Schema => Members.Schema;

    /// <summary>Of a value that has been read.</summary>
    public static SensorQuery QueryOf(JsonNode read) => read.Deserialize<SensorQuery>(SensorJson.Options)!;

    public static SensorQuery Parse(JsonNode? given) => QueryOf(new QueryShape().Read(given, "query", Reading.InUtc()) ?? throw new InputException("A query is needed.") { Locator = "query" });

    /// <summary>With phenomena and units by their names in the dictionary.</summary>
    public static SensorQuery Resolved(SensorQuery query, SensorDictionary dictionary) => (SensorQuery)Resolved((Source)query, dictionary) with
    {
        LocatedOn = query.LocatedOn is null ? null : Resolved(query.LocatedOn, dictionary),
        Near = query.Near is null ? null : Resolved(query.Near, dictionary),
    };

    protected override JsonNode? ReadValue(JsonNode given, string name, Reading reading)
    {
        if (Members.Read(given, name, reading) is not { } read)
        {
            return null;
        }

        var query = QueryOf(read);
        var fault = query is { LocatedOn: not null, Near: not null } ? "can have located_on or near, but not both"
            : given.AsObject().Any(member => member.Value is JsonObject && Members.Find(member.Key) is { Name: "located_on" }) && query.LocatedOn is null ? "has a located_on that is empty"
            : SpanFault(query.HeldFor, "held_for") ?? query.Sources.Select(FaultOf).FirstOrDefault(each => each is not null);
        return fault is null ? read : throw new InputException($"The query {fault}.") { Locator = name };
    }

    private static string? FaultOf(Source source) =>
        (source.Phenomenon is null) == (source.Property is null) ? "needs either a phenomenon or a property for each source"
        : !source.NeedsNumbers && source.Equal is null ? "needs above, below, equal, share_above, share_below, rising or falling for each source"
        : source.NeedsNumbers && source.Equal is not null ? "cannot have equal beside another test of the same source"
        : source.Above >= source.Below || source.ShareAbove >= source.ShareBelow || source is { Rising: not null, Falling: not null } ? "has tests that no value can pass together"
        : source.ShareAbove is > 0 and < 1 || source.ShareBelow is > 0 and < 1 ? "takes shares in per cent, from 1: write 90 for nine tenths"
        : source.Over is not null && !source.HasRate ? "can have over only with rising or falling"
        : SpanFault(source.Over, "over");

    private static string? SpanFault(string? text, string name) =>
        text is null || Answers.Seconds(text) <= MaxDays * 86_400 ? null : $"needs for {name} a time of up to {MaxDays} days, such as 30 min or PT30M, not {Excerpt.Of(text)}";

    private static Source Resolved(Source source, SensorDictionary dictionary)
    {
        if (source.Phenomenon is not { } name)
        {
            return source;
        }

        var phenomenon = dictionary.Named(name) ?? dictionary.Match(name) ?? throw new InputException(
            $"There is no phenomenon {Excerpt.Of(name)}. There are: {string.Join(", ", dictionary.Phenomena.Select(entry => entry.Name))}. For what a sender calls it, give property.")
        { Locator = "phenomenon" };
        if (dictionary.UnitNamed(phenomenon.Unit) is not { } common)
        {
            return source.NeedsNumbers || source.Unit is not null
                ? throw new InputException($"The values of {phenomenon.Name} are not numbers, so it takes only equal, and no unit.") { Locator = "phenomenon" }
                : source with { Phenomenon = phenomenon.Name };
        }

        return source is { Equal: not null, EqualNumber: null } ? throw new InputException($"The values of {phenomenon.Name} are numbers, and {Excerpt.Of(source.Equal)} is none.") { Locator = "equal" } : source with
        {
            Phenomenon = phenomenon.Name,

            // Named, so that a stored threshold keeps its meaning if the dictionary is given another unit.
            Unit = (source.Unit is null ? common : dictionary.MatchUnit(source.Unit, common.Quantity))?.Name ?? throw new InputException(
                $"{Excerpt.Of(source.Unit)} is no unit of {phenomenon.Name}. There are: {string.Join(", ", dictionary.Units.Where(unit => unit.Quantity == common.Quantity).Select(unit => unit.Name))}.")
            { Locator = "unit" },
        };
    }
}
