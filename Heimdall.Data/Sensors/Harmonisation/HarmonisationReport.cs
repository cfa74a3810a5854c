using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;

namespace Heimdall.Data.Sensors.Harmonisation;

/// <summary>One sensor against the profile. It is compliant when all its critical elements are.</summary>
internal sealed record SensorReport(long Id, string Procedure, string Name, IReadOnlyList<Finding> Elements, IReadOnlyList<SeriesReport> Series)
{
    public bool Compliant => Elements.All(finding => finding.Compliant || !finding.Critical);
}

/// <summary>What the checks found in a series' last <see cref="HarmonisationReport.Window"/> observations: how many bear each flag, and the newest gaps.</summary>
internal sealed record SeriesReport(int Id, string Property, string Feature, string Health, long Observations, long Repeated, IReadOnlyDictionary<string, int> Flags, long Missed, IReadOnlyList<Gap> Gaps);

/// <summary>Between two observations of a steady sensor, in which <paramref name="Missed"/> others were due.</summary>
internal sealed record Gap(DateTime After, DateTime Before, long Missed);

/// <summary>Tells how sensors stand against the profile, with suggestions for what did not match. It changes nothing.</summary>
internal sealed class HarmonisationReport(SensorReader reader, SensorDictionary dictionary, LayerSet layers)
{
    public const int Window = 1000, MaxFeatures = 200;

    private const int MaxGaps = 20;

    private readonly FeatureBinder binder = new(reader.Connection, layers, reader.Cancellation);

    public static async Task<List<SensorReport>> OfAsync(SensorReader reader, IEnumerable<Sensor> sensors)
    {
        var report = new HarmonisationReport(
            reader, await DictionaryRows.ReadAsync(reader.Connection, reader.Cancellation), await LayerCatalogue.ReadAsync(reader.Connection, reader.Caller, reader.Cancellation));
        var reports = new List<SensorReport>();
        foreach (var sensor in sensors)
        {
            reports.Add(await report.OfAsync(sensor));
        }

        return reports;
    }

    private async Task<SensorReport> OfAsync(Sensor sensor)
    {
        var harmoniser = new SensorHarmoniser(sensor.Description, await DictionaryRows.AnswersAsync(reader.Connection, [sensor.Id], reader.Cancellation));
        var (features, series) = (await reader.FeaturesAsync("sensor = $2", sensor.Id), await reader.SeriesAsync("sensor = $2", sensor.Id));
        List<Finding> findings = [.. harmoniser.Findings(featuresHavePlaces: features.Count > 0 && features.TrueForAll(each => each.Feature.Shape is not null))];
        if (sensor.Frequency is null && series.Select(each => each.Cadence).Min() is { } seen)
        {
            findings = findings.ConvertAll(finding => finding is { Element: Answers.Frequency, Compliant: false } ? finding with { Suggestions = [new($"{seen:0.###} s", 0.8, "the pace at which observations have come")] } : finding);
        }

        findings.AddRange(features.Count > 0 ? [] : [new Finding(Answers.Feature, sensor.IsMobile ? ElementFlag.NotNeeded : ElementFlag.Missing)]);
        foreach (var feature in features.TakeLast(MaxFeatures))
        {
            findings.Add(await OfAsync(harmoniser, feature));
        }

        var observed = series.Select(each => new SensorOutput(each.Key.Property, each.Key.Type, each.Key.Unit)).Distinct().ToList();
        var outputs = observed.Concat(sensor.Description.Outputs.ExceptBy(observed.Select(output => output.Property), output => output.Property)).ToList();
        findings.Add(Finding.Present("outputs", sensor.Description.Outputs.Count == 0 ? null : string.Join(", ", sensor.Description.Outputs.Select(output => output.Property))));
        findings.AddRange(outputs.SelectMany(output => new OutputHarmoniser(harmoniser, dictionary, output).Findings()).DistinctBy(finding => (finding.Element, finding.Term, finding.Flag, finding.Harmonised)));
        var checks = new List<SeriesReport>();
        foreach (var each in series.TakeLast(MaxFeatures))
        {
            checks.Add(await OfAsync(each));
        }

        return new(sensor.Id, sensor.Identifier, sensor.Name, findings, checks);
    }

    private async Task<Finding> OfAsync(SensorHarmoniser sensor, StoredFeature stored)
    {
        var (feature, answer) = (stored.Feature, (string?)sensor.Answered(Answers.Feature, stored.Feature.Identifier));
        var finding = new Finding(Answers.Feature, answer is null ? ElementFlag.Valid : ElementFlag.Answered, feature.Identifier) { Term = feature.Identifier };
        return stored.BoundLayer is { } layer ? (layers.Find(layer) is null ? finding : finding with { Harmonised = $"{layer}.{stored.BoundKey}", Message = stored.BoundName })
            : answer == Answers.None ? finding
            : finding with
            {
                Flag = ElementFlag.Unmatched,
                Message = answer is null ? "It is bound to no feature of the agency's own layers." : "The feature that it was bound to is no longer there.",
                Suggestions = await binder.SuggestAsync(feature, feature.Shape ?? sensor.Position),
            };
    }

    private async Task<SeriesReport> OfAsync(Series series)
    {
        var recent = await reader.Connection.ListAsync(
            new Sql($"SELECT time, flags FROM {ObservationRows.Table} WHERE series = $1 ORDER BY time DESC LIMIT {Window}", series.Id),
            row => (Time: row.GetDateTime(0), Flags: (Quality)row.GetInt16(1)),
            reader.Cancellation);
        var pace = series.Monitoring == Sensor.Event ? null : series.Frequency ?? series.Cadence;
        var times = recent.Where(each => (each.Flags & Quality.Future) == 0).Select(each => each.Time).ToList();
        var gaps = times.Zip(times.Skip(1), (later, earlier) => new Gap(earlier, later, (long)Math.Round((later - earlier).TotalSeconds / pace ?? 0) - 1)).Where(gap => gap.Missed > 0).ToList();
        return new(
            series.Id, series.Key.Property, series.Key.Feature.Identifier, series.Health, series.Count, series.Repeats,
            recent.SelectMany(each => each.Flags.Words()).CountBy(word => word).ToDictionary(), gaps.Sum(gap => gap.Missed), [.. gaps.Take(MaxGaps)]);
    }
}
