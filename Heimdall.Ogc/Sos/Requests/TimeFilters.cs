using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sos.Operations;

namespace Heimdall.Ogc.Sos.Requests;

/// <summary>Reads temporal filters, and the times in them.</summary>
internal static partial class TimeFilters
{
    private static readonly DateTime Dawn = DateTime.SpecifyKind(DateTime.MinValue, DateTimeKind.Utc), Dusk = DateTime.SpecifyKind(DateTime.MaxValue, DateTimeKind.Utc);

    /// <summary>A reference and an instant or a period; or, as 52°North has it, a reference, an operator and those.</summary>
    public static TimeFilter Read(string text) => text.Split(',') switch
    {
        [var reference, var time] => Of(reference, time.Contains('/', StringComparison.Ordinal) ? "During" : "TEquals", time, () => Span(time)),
        [var reference, var op, var time] => Of(reference, op.Trim().Replace("TM_", "", StringComparison.Ordinal), time, () => Span(time)),
        _ => throw new InputException("Write a temporal filter as om:phenomenonTime,2018-11-08T06:00:00Z/2018-11-09T06:00:00Z, or with one time, or with latest."),
    };

    public static TimeFilter Read(XElement op) => op.Elements().ToList() is [{ Name.LocalName: "ValueReference" } reference, var time]
        ? Of(reference.Value, op.Name.LocalName, time.Value, () => Span(time))
        : throw new InputException("A temporal operator holds a fes:ValueReference, and then a gml:TimeInstant or gml:TimePeriod.");

    public static TimeSpanAsked Span(string text) => text.Split('/') switch
    {
        [var instant] => Instant(Time(instant)),
        [var begin, var end] => Period(Time(begin), Time(end)),
        _ => throw new InputException($"{Excerpt.Of(text)} is neither a time nor a period."),
    };

    public static TimeSpanAsked Span(XElement time)
    {
        XElement Position(string which) => time.Elements().Where(child => child.Name.LocalName == which || child.Name.LocalName == which + "Position").DescendantsAndSelf().LastOrDefault()
            ?? throw new InputException($"gml:{time.Name.LocalName} has no {which}Position.");
        return time.Name.LocalName switch
        {
            "TimePeriod" => Period(Time(Position("begin"), Dawn), Time(Position("end"), Dusk)),
            "TimeInstant" when Position("time") is var position => (string?)position.Attribute("indeterminatePosition") switch
            {
                "after" => new(Time(position.Value), Dusk),
                "before" => new(Dawn, Time(position.Value)),
                _ => Instant(Time(position, null)),
            },
            _ => throw new InputException($"A gml:TimeInstant or gml:TimePeriod is needed, not {Excerpt.Of(time.Name.LocalName)}."),
        };
    }

    private static TimeFilter Of(string reference, string name, string text, Func<TimeSpanAsked> read)
    {
        var time = reference.Trim().Split(':')[^1] switch
        {
            "" => throw OwsException.Missing("ValueReference"),
            "phenomenonTime" => ObservationTime.PhenomenonTime,
            "resultTime" => ObservationTime.ResultTime,
            "validTime" => ObservationTime.ValidTime,
            _ => throw OwsException.Invalid("ValueReference", $"There is no time {Excerpt.Of(reference)}. There are: phenomenonTime, resultTime, validTime."),
        };
        var op = TimeRelations.Names.FirstOrDefault(known => known == name || known == "T" + name)
            ?? throw new InputException($"There is no temporal operator {Excerpt.Of(name)}. There are: {string.Join(", ", TimeRelations.Names)}.");
        if (text.Trim().ToLowerInvariant().Replace("getfirst", TimeFilter.First, StringComparison.Ordinal) is (TimeFilter.First or TimeFilter.Latest) and var end)
        {
            return op == "TEquals" && time == ObservationTime.PhenomenonTime ? new(time, end, null) : throw new InputException($"The word {end} goes with TEquals and phenomenonTime.");
        }

        return read() is var span && span.Begin == span.End && span.End != Dusk && TimeRelations.NeedsPeriod(op)
            ? throw new InputException($"{op} needs a period that ends after it begins. For an instant, use TEquals.")
            : new(time, op, span);
    }

    private static TimeSpanAsked Instant(DateTime time) => new(time, time);

    private static TimeSpanAsked Period(DateTime begin, DateTime end) => begin <= end ? new(begin, end) : throw new InputException("The period ends before it begins.");

    private static DateTime Time(XElement position, DateTime? open) => (string?)position.Attribute("indeterminatePosition") switch
    {
        null => Time(position.Value),
        "now" => DateTime.UtcNow,
        "unknown" when open is { } end => end,
        var other => throw new InputException($"The indeterminatePosition {Excerpt.Of(other)} cannot be used here. Give a time."),
    };

    private static DateTime Time(string text) =>
        text.Trim() == "now" ? DateTime.UtcNow : FarYear().IsMatch(text) ? Dusk : IsoTime.Parse(LostPlus().Replace(text.Trim().ToUpperInvariant(), "+"));

    /// <summary>XML Schema has years of five digits and more.</summary>
    [GeneratedRegex(@"^\s*[1-9][0-9]{4,}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex FarYear();

    /// <summary>The plus of an offset that was not escaped in an address arrives as a space.</summary>
    [GeneratedRegex("(?<=:[0-9.]{2,12}) (?=[0-9]{2}(:?[0-9]{2})?$)")]
    private static partial Regex LostPlus();
}
