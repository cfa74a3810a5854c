using System.Collections.Concurrent;
using Heimdall.Domain.Sensors.Harmonisation;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Sensors.Rules;

/// <summary>The series that a query is about, and which can be joined to which. It holds until a sensor is described anew.</summary>
internal sealed class QueryPlan
{
    private readonly ConcurrentDictionary<Probe, List<Probe>> partners = new(), subjects = new();

    public QueryPlan(SensorQuery query, IReadOnlyList<Station> stations, SensorDictionary dictionary)
    {
        Dictionary<int, Probe> Of(Source? source) => source is null ? [] : stations
            .Where(station => source.Selects(station.Series) && (station.IsMoving || station.Home is null || source.Area?.Intersects(station.Home) != false))
            .ToDictionary(station => station.Series.Id, station => new Probe(source, station, dictionary, query.IncludeFlagged == true, query.Near is not null));
        (Query, Hold, First, Second) = (query, query.Hold, Of(query), Of(query.Second));
    }

    public SensorQuery Query { get; }

    public TimeSpan Hold { get; }

    /// <summary>By their series.</summary>
    public Dictionary<int, Probe> First { get; }

    public Dictionary<int, Probe> Second { get; }

    public IEnumerable<Probe> All => First.Values.Concat(Second.Values);

    public List<Probe> PartnersOf(Probe subject) => partners.GetOrAdd(subject, _ => [.. Second.Values.Where(partner => MayJoin(subject, partner))]);

    public List<Probe> SubjectsOf(Probe partner) => subjects.GetOrAdd(partner, _ => [.. First.Values.Where(subject => MayJoin(subject, partner))]);

    /// <summary><paramref name="steps"/> gives those of the subject and of each of its partners.</summary>
    public Timeline TimelineOf(Probe subject, Func<Probe, List<Step>> steps, bool reportsEvents) => new(steps(subject), Hold, reportsEvents)
    {
        Partners = Query.Second is null ? null : [.. PartnersOf(subject).Select(partner => new Partner(partner.Series.Id, steps(partner), Relation(subject, partner)))],
    };

    private Func<Geometry?, Geometry?, bool>? Relation(Probe subject, Probe partner) =>
        subject.Station.IsMoving || partner.Station.IsMoving ? (here, there) => Nearness.Joins(Query, subject.Station, here, partner.Station, there) : null;

    /// <summary>A series is not near itself, but may well be on its own feature.</summary>
    private bool MayJoin(Probe subject, Probe partner) => (Query.Near is null || subject.Series.Id != partner.Series.Id)
        && (subject.Station.IsMoving || partner.Station.IsMoving || Nearness.Joins(Query, subject.Station, subject.Station.Home, partner.Station, partner.Station.Home));
}
