using Heimdall.Data.Postgres;
using Heimdall.Data.Sensors;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Sensors;
using Heimdall.Ogc.Sos.Requests;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Sos.Operations;

/// <summary>The series and the observations that a request selects, of those that its caller sees. A name that is hidden is refused like one that is not there.</summary>
internal sealed class Selected
{
    // A feature with no shape of its own is where its sensor stands.
    private const string FeatureShape = "coalesce(features.geom, CASE WHEN NOT sensors.is_mobile THEN sensors.geom END)";
    private const string FeatureTables = "heimdall_sensors.features JOIN heimdall_sensors.sensors ON sensors.id = features.sensor";

    private readonly SensorReader reader;
    private readonly Selection selection;
    private long[]? sensors;
    private string[]? properties, features;
    private byte[]? area;
    private Dictionary<long, bool?> featureFits = [];

    private Selected(SensorReader reader, Selection selection) => (this.reader, this.selection) = (reader, selection);

    public IReadOnlyList<Series> Series { get; private set; } = [];

    public static async Task<Selected> FindAsync(SensorReader reader, Selection selection)
    {
        var selected = new Selected(reader, selection);
        await selected.ResolveAsync();
        return selected;
    }

    /// <summary>Each once, though several sensors may have it. Those that are only declared are among them.</summary>
    public async Task<List<FeatureOfInterest>> FeaturesAsync()
    {
        var sql = new Sql();
        List<string> conditions = [$"audience = ANY({sql.Bind(reader.Seen.Keys.ToArray())})"];
        conditions.AddRange(sensors is null ? [] : [$"sensor = ANY({sql.Bind(sensors)})"]);
        conditions.AddRange(features is null ? [] : [$"features.identifier = ANY({sql.Bind(features)})"]);
        conditions.AddRange(area is null ? [] : [Fits(FeatureShape, sql)]);
        conditions.AddRange(properties is null ? [] :
        [
            $"""
            (features.id = ANY({sql.Bind(Series.Select(series => series.FeatureId).ToArray())}) OR NOT EXISTS (SELECT FROM heimdall_sensors.series WHERE feature = features.id)
                AND EXISTS (SELECT FROM json_array_elements(description -> 'outputs') AS output WHERE output ->> 'property' = ANY({sql.Bind(properties)})))
            """,
        ]);
        sql.Append($"""
            SELECT DISTINCT ON (features.identifier) features.identifier, features.name, ST_AsBinary({FeatureShape}), sampled FROM {FeatureTables}
            WHERE {string.Join(" AND ", conditions)} ORDER BY features.identifier, features.geom IS NULL, {FeatureShape} IS NULL, features.id
            """);
        return await reader.Connection.ListAsync(
            sql, row => new FeatureOfInterest(row.GetString(0), row.Optional<string>(1), SensorReader.Shape(row, 2), row.Optional<string>(3)), reader.Cancellation);
    }

    /// <summary>Series by series, each in the order of time.</summary>
    public async IAsyncEnumerable<(Series Series, Observation Observation)> ObservationsAsync()
    {
        var (sql, byId) = (new Sql(), Series.ToDictionary(series => series.Id));
        await foreach (var (series, observation) in ObservationRows.StreamAsync(reader.Connection, sql.Append($"SELECT {ObservationRows.Columns} FROM {Rows(sql)}"), reader.Cancellation))
        {
            yield return (byId[series], observation);
        }
    }

    /// <summary>Of the series that have any. Without a filter no observation is read, except each one's first.</summary>
    public async Task<List<(Series Series, DateTime Begin, DateTime End, long Count, bool HasPeriods)>> ExtentsAsync()
    {
        var (sql, byId) = (new Sql(), Series.ToDictionary(series => series.Id));
        var isWhole = selection is { Times: [], Place: null };
        var rows = isWhole ? $"{Held(sql)}, LATERAL (SELECT * FROM {ObservationRows.Table} AS o WHERE series = s.id AND time = s.first AND copy = 0 LIMIT 1) AS o" : Rows(sql);
        return await reader.Connection.ListAsync(
            sql.Append($"SELECT s.id, min(coalesce(o.start, o.time)), max(o.time), count(*), bool_or(o.start IS NOT NULL) FROM {rows} GROUP BY s.id ORDER BY s.id"),
            row => byId[row.GetInt32(0)] is var series && isWhole
                ? (series, row.GetDateTime(1), series.LastTime!.Value, series.Count, row.GetBoolean(4))
                : (series, row.GetDateTime(1), row.GetDateTime(2), row.GetInt64(3), row.GetBoolean(4)),
            reader.Cancellation);
    }

    private async Task ResolveAsync()
    {
        if (selection.Procedures.IsGiven)
        {
            var known = await NamedAsync("SELECT id, identifier FROM heimdall_sensors.sensors WHERE audience = ANY($1) AND identifier = ANY($2)", selection.Procedures);
            sensors = [.. known];
        }

        if (selection.Offerings.IsGiven)
        {
            var known = await NamedAsync(
                "SELECT sensor, offerings.identifier FROM heimdall_sensors.offerings JOIN heimdall_sensors.sensors ON id = sensor WHERE audience = ANY($1) AND offerings.identifier = ANY($2)", selection.Offerings);
            sensors = [.. sensors is null ? known : known.Intersect(sensors)];
        }

        if (selection.Features.IsGiven)
        {
            features = [.. selection.Features.Among((await reader.FeaturesAsync("identifier = ANY($2)", [selection.Features.Candidates])).Select(stored => stored.Feature.Identifier))];
        }

        var found = selection.Properties.IsGiven ? await ObservingAsync(selection.Properties) : await SeriesAsync(null);
        Series = selection.Place is { } place ? await PlacedAsync(found, place) : found;
    }

    /// <summary>Only the conditions that are given are written, so that the plan can use their indexes.</summary>
    private Task<List<Series>> SeriesAsync(string[]? named) => reader.SeriesAsync(
        string.Join(" AND ", sensors is null ? "TRUE" : "sensor = ANY($2)", features is null ? "TRUE" : "feature_identifier = ANY($3)", named is null ? "TRUE" : "(property = ANY($4) OR phenomenon = ANY($4))"),
        sensors ?? [], features ?? [], named ?? []);

    private async Task<List<Series>> ObservingAsync(Identifiers asked)
    {
        var found = await SeriesAsync(asked.Candidates);
        var known = found.SelectMany(series => new[] { series.Key.Property, series.Meaning.Phenomenon }).OfType<string>().ToHashSet();
        var meant = asked.Among(asked.Pieces.All(known.Contains) ? known : known.Concat(await PropertiesAsync(asked.Candidates)));
        var parts = meant.IsSubsetOf(known) ? [] : (await CompositeProperties.PartsAsync(reader, [.. meant.Except(known)], sensors)).ToHashSet();
        properties = [.. meant];
        return (parts.Count == 0 ? found : await SeriesAsync([.. meant, .. parts.Select(part => part.Property)]))
            .FindAll(series => meant.Contains(series.Key.Property) || meant.Contains(series.Meaning.Phenomenon ?? "") || parts.Contains((series.Sensor, series.Key.Property)));
    }

    private async Task<IEnumerable<long>> NamedAsync(string select, Identifiers identifiers)
    {
        var known = await reader.Connection.ListAsync(new Sql(select, reader.Seen.Keys.ToArray(), identifiers.Candidates), row => (Sensor: row.GetInt64(0), Name: row.GetString(1)), reader.Cancellation);
        var meant = identifiers.Among(known.Select(each => each.Name));
        return known.Where(each => meant.Contains(each.Name)).Select(each => each.Sensor).Distinct();
    }

    /// <summary>Those that any sensor observes or declares, and the dictionary's.</summary>
    private Task<List<string>> PropertiesAsync(string[] asked) => reader.Connection.ListAsync(
        new Sql(
            """
            SELECT name FROM heimdall_sensors.phenomena WHERE name = ANY($2)
            UNION SELECT property FROM heimdall_sensors.series JOIN heimdall_sensors.sensors ON sensors.id = sensor WHERE audience = ANY($1) AND property = ANY($2)
            UNION SELECT record FROM heimdall_sensors.series JOIN heimdall_sensors.sensors ON sensors.id = sensor, unnest(records) AS record WHERE audience = ANY($1) AND record = ANY($2)
            UNION SELECT output ->> 'property' FROM heimdall_sensors.sensors, json_array_elements(description -> 'outputs') AS output WHERE audience = ANY($1) AND output ->> 'property' = ANY($2)
            """,
            reader.Seen.Keys.ToArray(), asked),
        row => row.GetString(0),
        reader.Cancellation);

    private async Task<List<Series>> PlacedAsync(List<Series> found, PlaceFilter place)
    {
        // A straight edge is a curve in another CRS, so it is given points along the way.
        var (geometry, srid) = (place.Shape.Geometry, place.Shape.Srid);
        area = srid == Crs.LonLat ? ObservationRows.Ewkb(geometry) : await reader.Connection.ScalarAsync<byte[]>(
            new Sql("SELECT ST_AsEWKB(ST_Transform(ST_Segmentize(ST_GeomFromWKB($1, $2), $3), 4326))", Wkb.Write(geometry), srid, geometry is IPuntal ? 1 : geometry.Length / 256),
            reader.Cancellation);
        var sql = new Sql();
        sql.Append($"SELECT features.id, {Fits(FeatureShape, sql)} FROM {FeatureTables} WHERE features.id = ANY({sql.Bind(found.Select(series => series.FeatureId).ToArray())})");
        featureFits = (await reader.Connection.ListAsync(sql, row => (row.GetInt64(0), row.Optional<bool?>(1)), reader.Cancellation)).ToDictionary();
        return found.FindAll(series => place.IsOnSamplingGeometry || featureFits[series.FeatureId] != false);
    }

    private string Fits(string shape, Sql sql) => $"{(selection.Place!.IsWithin ? "ST_Within" : "ST_Intersects")}({shape}, ST_GeomFromEWKB({sql.Bind(area)}))";

    /// <summary>The series that have observations, as a table called s. Their times keep each one's search to the partitions that it is in.</summary>
    private string Held(Sql sql)
    {
        var held = Series.Where(series => series.Count > 0).ToList();
        string Each<T>(Func<Series, T> value) => sql.Bind(held.Select(value).ToArray());
        return $"""
            unnest({Each(series => series.Id)}, {Each(series => (DateTimeOffset?)series.FirstTime)}, {Each(series => (DateTimeOffset?)series.LastTime)},
                {Each(series => (DateTimeOffset?)series.Latest?.Time)}, {Each(series => featureFits.GetValueOrDefault(series.FeatureId))}) AS s (id, first, last, latest, fits)
            """;
    }

    /// <summary>Where the place that is asked about is not known, the other stands in for it.</summary>
    private string Rows(Sql sql)
    {
        List<string> narrowing = [.. TimeRelations.Of(selection.Times, sql)];
        narrowing.AddRange(selection.Place is null ? [] : [selection.Place.IsOnSamplingGeometry ? $"coalesce({Fits("o.geom", sql)}, s.fits)" : $"coalesce(s.fits, {Fits("o.geom", sql)})"]);
        var all = $"SELECT * FROM {ObservationRows.Table} AS o WHERE {string.Join(" AND ", narrowing.Prepend("o.series = s.id"))}";
        var ends = selection.Times.Where(filter => filter.Span is null).Select(filter => filter.Operator).Distinct().Select(end =>
            narrowing.Count == 0 ? $"({all} AND o.copy = 0 AND o.time = s.{end} LIMIT 1)"
            : end == TimeFilter.First ? $"({all} AND o.copy = 0 AND o.time BETWEEN s.first AND s.last ORDER BY o.time LIMIT 1)"
            : $"({all} AND o.copy = 0 AND o.time BETWEEN s.first AND s.latest ORDER BY o.time DESC LIMIT 1)").ToList();
        var rows = ends switch
        {
            [] => $"{all} AND o.time BETWEEN s.first AND s.last ORDER BY o.time, o.copy",
            [var one] => one,
            _ => $"SELECT DISTINCT ON (time) * FROM ({string.Join(" UNION ALL ", ends)}) AS ends ORDER BY time",
        };

        // OFFSET keeps the planner from joining the two in an order of its own.
        return $"{Held(sql)}, LATERAL (SELECT * FROM ({rows}) AS o OFFSET 0) AS o";
    }
}
