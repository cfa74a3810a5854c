using System.Globalization;
using Heimdall.Data.Postgres;
using Heimdall.Ogc.Sos.Requests;

namespace Heimdall.Ogc.Sos.Operations;

/// <summary>The relations of ISO 19108 between an observation's time and a filter's, as SQL on a table called o.</summary>
internal static class TimeRelations
{
    // {0} and {1} are where the observation's time begins and ends, and {2} and {3} the filter's.
    // What follows for {1} is said as well, since the index and the partitions go by the end.
    private static readonly Dictionary<string, string> Conditions = new()
    {
        ["Before"] = "{1} < {2}",
        ["After"] = "{0} > {3} AND {1} > {3}",
        ["Begins"] = "{0} = {2} AND {1} >= {2} AND {1} < {3}",
        ["Ends"] = "{0} > {2} AND {1} = {3}",
        ["BegunBy"] = "{0} = {2} AND {1} > {3}",
        ["EndedBy"] = "{0} < {2} AND {1} = {3}",
        ["During"] = "{0} > {2} AND {1} > {2} AND {1} < {3}",
        ["TEquals"] = "{0} = {2} AND {1} = {3}",
        ["TContains"] = "{0} < {2} AND {1} > {3}",
        ["TOverlaps"] = "{0} < {2} AND {1} > {2} AND {1} < {3}",
        ["OverlappedBy"] = "{0} > {2} AND {0} < {3} AND {1} > {3}",
        ["Meets"] = "{0} < {1} AND {1} = {2}",
        ["MetBy"] = "{0} < {1} AND {0} = {3} AND {1} > {3}",
        ["AnyInteracts"] = "{0} <= {3} AND {1} >= {2}",
    };

    public static IEnumerable<string> Names => Conditions.Keys;

    public static bool NeedsPeriod(string name) => name is "Begins" or "Ends" or "During" or "TOverlaps" or "OverlappedBy" or "Meets" or "MetBy";

    public static IEnumerable<string> Of(IEnumerable<TimeFilter> filters, Sql sql) =>
        filters.Where(filter => filter.Span is not null).GroupBy(filter => filter.Time).Select(same => $"({string.Join(" OR ", same.Select(filter => Of(filter, sql)))})");

    private static string Of(TimeFilter filter, Sql sql)
    {
        var (begin, end) = filter.Time switch
        {
            ObservationTime.PhenomenonTime => ("coalesce(o.start, o.time)", "o.time"),
            ObservationTime.ResultTime => ("coalesce(o.result_time, o.time)", "coalesce(o.result_time, o.time)"),

            // A valid time may be open at one end. With neither end there is none, and nothing matches.
            _ => ("coalesce(o.valid_from, CASE WHEN o.valid_until IS NOT NULL THEN timestamptz '-infinity' END)",
                "coalesce(o.valid_until, CASE WHEN o.valid_from IS NOT NULL THEN timestamptz 'infinity' END)"),
        };
        return string.Format(CultureInfo.InvariantCulture, Conditions[filter.Operator], begin, end, sql.Bind(filter.Span!.Begin), sql.Bind(filter.Span.End));
    }
}
