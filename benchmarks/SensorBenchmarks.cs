using System.Diagnostics;
using System.Text;
using Npgsql;
using NpgsqlTypes;

namespace Heimdall.Benchmarks;

/// <summary>A thousand river gauges that report every ten minutes, with a range to check against and two rules that watch them all.</summary>
internal sealed class SensorBenchmarks(Arena arena, string address, NpgsqlConnection database)
{
    private const int Sensors = 1000, Rounds = 7;

    private const string Prefixes = """
        service="SOS" version="2.0.0" xmlns:sos="http://www.opengis.net/sos/2.0" xmlns:swes="http://www.opengis.net/swes/2.0" xmlns:sml="http://www.opengis.net/sensorml/2.0"
        xmlns:swe="http://www.opengis.net/swe/2.0" xmlns:om="http://www.opengis.net/om/2.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink"
        """;

    private const string Level = """<swe:Quantity definition="stage"><swe:uom code="[ft_i]"/><swe:constraint><swe:AllowedValues><swe:interval>0 40</swe:interval></swe:AllowedValues></swe:constraint></swe:Quantity>""";

    // The history ends here, and what is inserted follows it, a second apart.
    private static readonly DateTime End = DateTime.UtcNow.Date.AddDays(-1);

    private int batches;

    public static async Task AllAsync(Arena arena)
    {
        await using var database = new NpgsqlConnection(Arena.ConnectionString);
        await database.OpenAsync();
        var (address, _) = await arena.ServeAsync("--anonymous-role", "operator");
        await ClearAsync();
        try
        {
            await new SensorBenchmarks(arena, address, database).RunAsync();
        }
        finally
        {
            await ClearAsync();
        }
    }

    private static Task<string> ClearAsync() => Arena.SqlAsync(
        "SET client_min_messages = error", "TRUNCATE heimdall_sensors.observations, heimdall_sensors.sensors, heimdall_sensors.rule_timers, heimdall_records.sensor_rules, heimdall_records.sensor_events CASCADE");

    /// <summary>The steps of ten minutes before the end, for every series, in the order in which they would have come.</summary>
    private static Task<string> FillAsync(int from, int to) => Arena.SqlAsync(
        $"SELECT count(heimdall_sensors.make_partition('{End:O}'::timestamptz - step * interval '1 day')) FROM generate_series(0, {(to / 144) + 1}) AS step",
        $"""
        INSERT INTO heimdall_sensors.observations (series, time, value)
        SELECT id, '{End:O}'::timestamptz - step * interval '10 min', round((5 + sin(step / 50.0 + id))::numeric, 2) FROM generate_series({to - 1}, {from}, -1) AS step, heimdall_sensors.series ORDER BY step DESC
        """,
        $"""
        UPDATE heimdall_sensors.series SET count = count + {to - from}, first_time = '{End:O}'::timestamptz - {to - 1} * interval '10 min', last_time = coalesce(last_time, '{End:O}'),
            latest_time = coalesce(latest_time, '{End:O}'), latest_value = coalesce(latest_value, round((5 + sin(id))::numeric, 2)), latest_flags = 0
        """,
        "VACUUM ANALYZE heimdall_sensors.observations, heimdall_sensors.series, heimdall_sensors.sensors, heimdall_sensors.features",
        "CHECKPOINT");

    private static double ValueAt(int second) => Math.Round(5 + Math.Sin(second / 300.0), 2);

    private async Task RunAsync()
    {
        var clock = Stopwatch.StartNew();
        for (var i = 0; i < Sensors; i++)
        {
            await RegisterAsync(i);
        }

        Console.WriteLine($"Registering {Sensors:N0} sensors with their templates, one by one, took {clock.Elapsed.TotalSeconds:F1} s\n");
        await FillAsync(0, 1000);
        await PostAsync("api/sensor-rules", """{"data":{"attributes":{"name":"High","query":{"phenomenon":"water-level","above":3}}}}""");
        await PostAsync("api/sensor-rules", """{"data":{"attributes":{"name":"Long","query":{"phenomenon":"water-level","share_above":50,"held_for":"30 min"}}}}""");
        var small = await MeasureAsync("a million");
        await FillAsync(1000, 10_000);
        var large = await MeasureAsync("ten million");
        await InsertingAsync(10_000, 3, "ten million");
        foreach (var (what, before, after) in new[] { ("Inserting 1,000 values", small.Insert, large.Insert), ("The latest value of 1,000 sensors", small.Latest, large.Latest), ("One sensor's day", small.Day, large.Day) })
        {
            Contest.Report($"{what}, as the store grows", $"{before:F1} ms with a million stored, {after:F1} ms with ten million", $"{after / before:F2} times; the target is 1.5 at most", after <= 1.5 * before);
        }
    }

    private async Task<(double Insert, double Latest, double Day)> MeasureAsync(string stored)
    {
        const string Request = "sos?service=SOS&version=2.0.0&request=GetObservation";
        async Task<double> ReadAsync(int times, int expected, Func<int, string> query)
        {
            var clock = Stopwatch.StartNew();
            for (var i = 0; i < times; i++)
            {
                var found = (await arena.Http.GetStringAsync($"{address}/{Request}&{query(i)}")).AsSpan().Count("</om:OM_Observation>");
                _ = found == expected ? 0 : throw new InvalidOperationException($"{found} observations came, and {expected} were expected.");
            }

            return clock.Elapsed.TotalMilliseconds / times;
        }

        var (latest, day) = await Contest.MediansAsync(
            Rounds,
            () => ReadAsync(10, Sensors, _ => "temporalFilter=om:phenomenonTime,latest"),
            () => ReadAsync(50, 144, _ => $"procedure=gauge-{Random.Shared.Next(Sensors)}&temporalFilter=om:phenomenonTime,{End.AddDays(-2).AddMinutes(-5):s}Z/{End.AddDays(-1).AddMinutes(-5):s}Z"));
        return (await InsertingAsync(1000, 30, stored), latest, day);
    }

    /// <returns>The milliseconds of one InsertResult.</returns>
    private async Task<double> InsertingAsync(int size, int times, string stored)
    {
        async Task<double> OursAsync()
        {
            var values = string.Join('@', Enumerable.Range(1, size).Select(second => $"{End.AddSeconds(second):s}Z#{ValueAt(second)}"));
            var bodies = Enumerable.Range(0, times).Select(_ => $"<sos:InsertResult {Prefixes}><sos:template>gauge-{batches++}</sos:template><sos:resultValues>{values}</sos:resultValues></sos:InsertResult>").ToList();
            var clock = Stopwatch.StartNew();
            foreach (var body in bodies)
            {
                _ = (await PostAsync("sos", body)).Contains($"stored=\"{size}\" flagged=\"0\"", StringComparison.Ordinal) ? 0 : throw new InvalidOperationException("Not all values were stored.");
            }

            return clock.Elapsed.TotalMilliseconds / times;
        }

        // Each batch is a transaction, as a request is, and goes to a series with as much history.
        async Task<double> CopyAsync()
        {
            var first = int.Parse(await Arena.SqlAsync("SELECT min(id) FROM heimdall_sensors.series"), System.Globalization.CultureInfo.InvariantCulture);
            var values = Enumerable.Range(1, size).Select(second => (Time: End.AddSeconds(second), Value: ValueAt(second))).ToList();
            var clock = Stopwatch.StartNew();
            for (var i = 0; i < times; i++)
            {
                var series = first + batches - times + i;
                using var rows = database.BeginBinaryImport("COPY heimdall_sensors.observations (series, time, value) FROM STDIN (FORMAT binary)");
                foreach (var (time, value) in values)
                {
                    rows.StartRow();
                    rows.Write(series, NpgsqlDbType.Integer);
                    rows.Write(time.AddHours(6), NpgsqlDbType.TimestampTz);
                    rows.Write(value, NpgsqlDbType.Double);
                }

                rows.Complete();
            }

            var elapsed = clock.Elapsed.TotalMilliseconds / times;
            await Arena.SqlAsync($"DELETE FROM heimdall_sensors.observations WHERE series BETWEEN {first + batches - times} AND {first + batches} AND time > '{End.AddHours(6):O}'");
            return elapsed;
        }

        var (ours, raw) = await Contest.MediansAsync(Rounds, OursAsync, CopyAsync);
        Contest.Report(
            $"InsertResult in batches of {size:N0}, with checks and rules, and {stored} stored",
            $"Heimdall {size / ours * 1000:N0} values/s, raw binary COPY {size / raw * 1000:N0}",
            $"{raw / ours:F2} of its rate; the target is a third",
            3 * raw >= ours);
        return ours;
    }

    private async Task RegisterAsync(int i)
    {
        await PostAsync("sos", $"""
            <swes:InsertSensor {Prefixes}><swes:procedureDescriptionFormat>http://www.opengis.net/sensorml/2.0</swes:procedureDescriptionFormat><swes:procedureDescription>
            <sml:PhysicalSystem gml:id="s"><gml:identifier codeSpace="uniqueID">gauge-{i}</gml:identifier>
            <sml:capabilities name="pace"><sml:CapabilityList><sml:capability name="frequency"><swe:Quantity><swe:uom code="min"/><swe:value>10</swe:value></swe:Quantity></sml:capability></sml:CapabilityList></sml:capabilities>
            <sml:outputs><sml:OutputList><sml:output name="stage">{Level}</sml:output></sml:OutputList></sml:outputs>
            <sml:position><gml:Point gml:id="p" srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>{50 + (i / 40 / 10.0)} {10 + (i % 40 / 10.0)}</gml:pos></gml:Point></sml:position>
            </sml:PhysicalSystem></swes:procedureDescription></swes:InsertSensor>
            """);
        await PostAsync("sos", $"""
            <sos:InsertResultTemplate {Prefixes}><sos:proposedTemplate><sos:ResultTemplate><swes:identifier>gauge-{i}</swes:identifier><sos:offering>gauge-{i}</sos:offering>
            <sos:observationTemplate><om:OM_Observation gml:id="o"><om:observedProperty xlink:href="stage"/><om:featureOfInterest xlink:href="site-{i}"/></om:OM_Observation></sos:observationTemplate>
            <sos:resultStructure><swe:DataRecord><swe:field name="phenomenonTime"><swe:Time/></swe:field><swe:field name="stage">{Level}</swe:field></swe:DataRecord></sos:resultStructure>
            <sos:resultEncoding><swe:TextEncoding tokenSeparator="#" blockSeparator="@"/></sos:resultEncoding></sos:ResultTemplate></sos:proposedTemplate></sos:InsertResultTemplate>
            """);
    }

    private async Task<string> PostAsync(string path, string body)
    {
        using var content = new StringContent(body, Encoding.UTF8, body.StartsWith('{') ? "application/json" : "application/xml");
        using var answer = await arena.Http.PostAsync($"{address}/{path}", content);
        var text = await answer.Content.ReadAsStringAsync();
        return answer.IsSuccessStatusCode ? text : throw new InvalidOperationException(text);
    }
}
