using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Times;

namespace Heimdall.Ogc.Fes;

/// <summary>The temporal operators of Filter Encoding 2.0, between a feature's instant and a GML instant or period.</summary>
internal static class FesTimes
{
    // What each means with the feature's value as its first operand, and as its second. Null: an instant cannot stand there.
    private static readonly Dictionary<string, (TemporalOperator? First, TemporalOperator? Second)> Operators = new()
    {
        ["After"] = (TemporalOperator.After, TemporalOperator.Before),
        ["Before"] = (TemporalOperator.Before, TemporalOperator.After),
        ["Begins"] = (TemporalOperator.Begins, null),
        ["BegunBy"] = (null, TemporalOperator.Begins),
        ["Ends"] = (TemporalOperator.Ends, null),
        ["EndedBy"] = (null, TemporalOperator.Ends),
        ["During"] = (TemporalOperator.During, null),
        ["TContains"] = (null, TemporalOperator.During),
        ["TEquals"] = (TemporalOperator.Equals, TemporalOperator.Equals),
        ["AnyInteracts"] = (TemporalOperator.AnyInteracts, TemporalOperator.AnyInteracts),
        ["Meets"] = default,
        ["MetBy"] = default,
        ["TOverlaps"] = default,
        ["OverlappedBy"] = default,
    };

    public static bool IsOperator(string name) => Operators.ContainsKey(name);

    public static bool IsTime(XElement element) => element.Name.LocalName is "TimeInstant" or "TimePeriod" or "Literal";

    public static Filter.Temporal Relate(string name, Expression value, XElement time, bool isTimeFirst)
    {
        var op = (isTimeFirst ? Operators[name].Second : Operators[name].First)
            ?? throw new InputException($"{name} needs a period where the filter has a field, and fields hold instants. Use During, Before, After or AnyInteracts.");
        var (begin, end) = Period(time);
        return new(op, value, begin, end);
    }

    private static (DateTime Begin, DateTime End) Period(XElement time) => time.Name.LocalName switch
    {
        "Literal" when time.Elements().ToList() is [var inside] => Period(inside),
        "Literal" when !time.HasElements => (IsoTime.Parse(time.Value), IsoTime.Parse(time.Value)),
        "TimeInstant" => Position(time, "time", null) is var instant ? (instant, instant) : default,
        "TimePeriod" => (Position(time, "begin", DateTime.MinValue), Position(time, "end", DateTime.MaxValue.Date)),
        _ => throw new InputException($"A temporal operator needs a gml:TimeInstant or gml:TimePeriod, not {Excerpt.Of(time.Name.LocalName)}."),
    };

    private static DateTime Position(XElement time, string which, DateTime? open)
    {
        var gml = time.Name.Namespace;
        var position = time.Element(gml + $"{which}Position") ?? time.Elements(gml + which).Descendants(gml + "timePosition").FirstOrDefault()
            ?? throw new InputException($"gml:{time.Name.LocalName} has no {which}Position.");
        return (string?)position.Attribute("indeterminatePosition") switch
        {
            null => IsoTime.Parse(position.Value),
            "now" => DateTime.UtcNow,
            "unknown" when open is { } end => DateTime.SpecifyKind(end, DateTimeKind.Utc),
            var other => throw new InputException($"The indeterminatePosition {Excerpt.Of(other)} cannot be used here. Give a time."),
        };
    }
}
