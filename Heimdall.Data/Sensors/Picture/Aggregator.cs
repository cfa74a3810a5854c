using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Data.Sensors.Harmonisation;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Sensors.Picture;

/// <summary>Aggregates the observations of the sensors that a caller sees, by area and interval.</summary>
internal sealed class Aggregator(SensorStore store, Database database, LayerCatalogue catalogue, FeatureStore features, AssessmentStore assessments, Reprojection reprojection)
{
    public const int MaxFigures = 100_000;

    public async Task<Aggregate> RunAsync(AggregateQuestion question, Caller caller, CancellationToken cancellation)
    {
        var bounds = Intervals.Bounds(question.From, question.To, question.Interval, question.Zone);
        var areas = new AggregateAreas(database, catalogue, features, assessments, reprojection);
        await areas.LoadAsync(question, caller, cancellation);
        if ((long)areas.All.Count * (bounds.Length - 1) > MaxFigures)
        {
            throw new InputException($"{areas.All.Count:N0} areas in {bounds.Length - 1:N0} intervals are over {MaxFigures:N0} figures. Choose longer intervals or fewer areas.");
        }

        // Locating may need a connection of its own, so none is held meanwhile.
        var (dictionary, phenomenon, candidates, mobile) = await store.ReadAsync(caller, async reader =>
        {
            var dictionary = await DictionaryRows.ReadAsync(reader.Connection, cancellation);
            var phenomenon = dictionary.Named(question.Phenomenon) ?? dictionary.Match(question.Phenomenon) ?? throw new InputException(
                $"There is no phenomenon {Excerpt.Of(question.Phenomenon)}. There are: {string.Join(", ", dictionary.Phenomena.Select(entry => entry.Name))}.")
            { Locator = "phenomenon" };
            return (dictionary, phenomenon, await reader.SeriesAsync("phenomenon = $2 OR phenomenon IS NULL", phenomenon.Name), (await reader.SensorsAsync("is_mobile")).Select(sensor => sensor.Id).ToHashSet());
        }, cancellation);
        var steps = AggregateSteps.For(phenomenon.Name, phenomenon.Unit, question);
        bool Roams(Series series) => mobile.Contains(series.Sensor) || series.Latest?.Geometry is not null;
        var homes = await LocateAsync(areas, candidates.Select(series => series.Position), cancellation);
        int[] AreasOf(Geometry? place) => place is null ? [] : homes.GetValueOrDefault(place, []);

        var longest = bounds.Zip(bounds.Skip(1), (start, end) => (end - start).TotalSeconds).Max();
        var judged = candidates.Where(series => (series.Meaning.Phenomenon is not null && Roams(series)) || series.Position is null || AreasOf(series.Position).Length > 0)
            .Where(series => series.Meaning.Phenomenon is not null || CouldBe(series, phenomenon, dictionary)).ToLookup(series => Fault(series, phenomenon, Roams(series), steps.OverTime == AggregateQuestion.Sum ? longest : null));
        var tallies = await store.ReadAsync(caller, reader => SeriesTally.ReadAsync(reader, [.. judged[null]], bounds, question.Kept, steps.AreAmounts, steps.AreDirections), cancellation);
        homes = homes.Concat(await LocateAsync(areas, tallies.Select(tally => tally.Place), cancellation)).DistinctBy(home => home.Key).ToDictionary();

        // A site is a sensor at one feature, or a moving sensor wherever it is. That one belongs to an area only while it is there.
        (long, long) Site(Series series) => (series.Sensor, mobile.Contains(series.Sensor) ? 0 : series.FeatureId);
        var standing = judged[null].Where(series => !Roams(series)).SelectMany(series => AreasOf(series.Position).Select(area => (area, Site: Site(series)))).ToLookup(each => each.area, each => each.Site);
        var placed = tallies.SelectMany(tally => AreasOf(tally.Place ?? (tally.Series.Latest?.Geometry is null ? tally.Series.Position : null)).Select(area => (area, tally)))
            .ToLookup(each => (each.area, each.tally.Interval), each => each.tally);
        var (now, used, thin) = (DateTime.UtcNow, new HashSet<long>(), new HashSet<long>());
        List<AggregateFigure> figures = [.. areas.All.SelectMany((area, number) => Enumerable.Range(0, bounds.Length - 1).Select(interval =>
        {
            var (start, end, own) = (bounds[interval], bounds[interval + 1], placed[(number, interval)].ToList());

            // A site that gives the phenomenon twice, in two units or by two names, counts once, by the fuller.
            var parts = own.Where(tally => tally.Count > 0).GroupBy(tally => Site(tally.Series))
                .Select(site => site.GroupBy(tally => (tally.Series.Key.Property, tally.Series.Key.Unit)).Select(same => Part.Of([.. same], steps, ((end < now ? end : now) - start).TotalSeconds)).MaxBy(part => (part.Completeness, part.Count))!)
                .Where(part => part.Value is not null).ToList();
            thin.UnionWith(parts.Select(part => part.Sensor));
            parts.RemoveAll(part => (part.Completeness ?? 0) < question.MinCompleteness);
            used.UnionWith(parts.Select(part => part.Sensor));
            return new AggregateFigure(
                area.Id, area.Name, start, end, steps.Across(parts.ConvertAll(part => part.Value!.Value)), parts.Count, standing[number].Union(own.Select(tally => Site(tally.Series))).Count(),
                parts.Count > 0 && parts.TrueForAll(part => part.Completeness is not null) ? Math.Round(parts.Average(part => part.Completeness!.Value), 1) : null,
                parts.Sum(part => part.Count), own.Sum(tally => tally.Flagged));
        }))];

        var heard = placed.SelectMany(own => own).Select(tally => tally.Series.Sensor).ToHashSet();
        var idle = judged[null].Where(series => !used.Contains(series.Sensor) && (heard.Contains(series.Sensor) || series.Position is null || AreasOf(series.Position).Length > 0)).Select(series => Unused(
            series, thin.Contains(series.Sensor) ? "It is less complete than was asked." : heard.Contains(series.Sensor) ? "It has no value in the period that is not flagged."
            : series.Position is null ? "It has no position." : "It has no observation there in the period."));
        int[] summed = [.. placed.SelectMany(own => own).Select(tally => tally.Series).Where(series => used.Contains(series.Sensor)).Select(series => series.Id).Distinct()];
        var totals = phenomenon.Name == RunningTotals.Phenomenon && steps.OverTime == AggregateQuestion.Sum
            ? await store.ReadAsync(caller, reader => RunningTotals.WarningsAsync(reader, summed, bounds[0], bounds[^1]), cancellation)
            : [];
        return new(phenomenon.Name, phenomenon.Unit, steps.OverTime, steps.AcrossSensors, question.From, question.To, question.Interval, question.Zone.Id)
        {
            Figures = figures,
            Unused = [.. judged.Where(same => same.Key is not null).SelectMany(same => same.Select(series => Unused(series, same.Key!))).Concat(idle).Distinct()],
            Warnings = [.. question.Warnings, .. totals, .. Shortfalls(figures, steps)],
        };
    }

    private static UnusedSensor Unused(Series series, string reason) => new(series.Key.Procedure, series.SensorName, reason);

    private static async Task<Dictionary<Geometry, int[]>> LocateAsync(AggregateAreas areas, IEnumerable<Geometry?> places, CancellationToken cancellation)
    {
        List<Geometry> distinct = [.. places.OfType<Geometry>().Where(place => !place.IsEmpty).Distinct()];
        return distinct.Zip(await areas.LocateAsync(distinct, cancellation)).ToDictionary();
    }

    /// <summary>Whether a property that nobody has matched yet is worth naming.</summary>
    private static bool CouldBe(Series series, Phenomenon phenomenon, SensorDictionary dictionary) =>
        dictionary.Suggest(new(series.Key.Property, series.Key.Type, series.Key.Unit)).Exists(suggestion => suggestion.Value == phenomenon.Name);

    /// <summary>Why a series cannot be used. What gathered in a day cannot be shared out among its hours.</summary>
    private static string? Fault(Series series, Phenomenon phenomenon, bool roams, double? summedSeconds) =>
        series.Meaning.Phenomenon is null ? $"Its property {series.Key.Property} is matched to no phenomenon, and might be {phenomenon.Name}."
        : series.Position is null && !roams ? "It has no position."
        : series.Meaning.Conversion is null && !(series.Key.Type == ResultType.Truth && phenomenon.Unit is null)
            ? series.IsNumeric && phenomenon.Unit is not null ? $"Its unit '{series.Key.Unit}' cannot be converted to {phenomenon.Unit}." : "Its results are not numbers of that phenomenon."
        : (series.Frequency ?? series.Cadence) is { } pace && pace > 1.1 * summedSeconds ? $"It reports every {pace:0.#} s, which is too seldom for a sum over such an interval."
        : null;

    private static IEnumerable<string> Shortfalls(List<AggregateFigure> figures, AggregateSteps steps)
    {
        if (steps.OverTime == AggregateQuestion.Sum && figures.Count(figure => figure.Completeness < 95) is > 0 and var gappy)
        {
            yield return $"{gappy:N0} figure(s) rest on sums with gaps, and may be too low. See their completeness, or set min-completeness.";
        }

        if (steps.AcrossSensors == AggregateQuestion.Sum && figures.Count(figure => figure.Sensors > 0 && figure.Sensors < figure.OfSensors) is > 0 and var lacking)
        {
            yield return $"{lacking:N0} figure(s) are sums over only some of their area's sensors, and may be too low.";
        }
    }

    /// <summary>What one site gives to a figure.</summary>
    private sealed record Part(long Sensor, double? Value, double? Completeness, long Count)
    {
        public static Part Of(List<SeriesTally> tallies, AggregateSteps steps, double elapsed)
        {
            // A value is not missing before it is due, so only whole steps are expected.
            var (count, covered) = (tallies.Sum(tally => tally.Count), tallies.TrueForAll(tally => tally.Covered > 0) ? tallies.Sum(tally => tally.Covered) : null);
            var expected = Math.Max(1, Math.Floor((elapsed * count / covered ?? 0) + 1e-6));
            return new(tallies[0].Series.Sensor, steps.Within(tallies), covered is null ? null : Math.Min(100, 100 * count / expected), count);
        }
    }
}
