using Heimdall.Data.Import.Features;
using Heimdall.Data.Import.Tables;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;

namespace Heimdall.Data.Sensors.Import;

/// <summary>The second reading of a table, which stores its observations some thousands at a time.</summary>
internal sealed class TableLoader(SensorTransaction transaction, SensorImport import, TableSurvey survey, SensorLocations? locations)
{
    private const int BatchSize = 50_000, ArrivalsKept = 200_000;

    private readonly TableTimes times = new(survey.Layout, import, survey.Order);
    private readonly TableValues values = new(import);
    private readonly ImportedSensors sensors = new(transaction, import, survey, locations);
    private readonly Dictionary<(int, string, string?, string?), Target> targets = [];
    private readonly Dictionary<string, long> flags = [];
    private Receipt receipt = Receipt.None;

    public async Task<ImportReport> LoadAsync(FeatureSource source, IReadOnlyDictionary<string, string> descriptions)
    {
        var dictionary = (await transaction.HarmonisingAsync()).Dictionary;
        var naming = new SeriesNaming(survey, import, dictionary);
        var named = survey.Profiles.Where(each => survey.Values.Contains(each.Key.Column)).Select(each => (each.Key, Profile: each.Value, Named: naming.Of(each.Key, each.Value)));
        foreach (var own in named.GroupBy(each => each.Named.Sensor).OrderBy(own => own.Key, StringComparer.Ordinal))
        {
            // One pair of coordinates in a row is not that of all the sensors in it.
            var site = naming.IsWide && survey.Values.Count > 1 ? new() : survey.Sites[own.First().Key.Sensor];
            var feature = await sensors.SaveAsync(own.Key, site, [.. own.Select(each => each.Named.Output with { Name = descriptions.GetValueOrDefault(each.Named.Output.Property) })]);
            foreach (var (key, profile, (_, output)) in own)
            {
                targets[key] = new(new(import.Prefix + own.Key, output.Property, feature, output.Type!.Value, output.Unit), profile, survey.Layout.QualifiersOf(key.Column, survey.Values), site.IsMobile);
            }
        }

        var waiting = 0;
        foreach (var row in source.Read(transaction.Cancellation))
        {
            Read(row, source.PlaceName);
            if ((waiting += survey.Values.Count) >= BatchSize)
            {
                waiting = 0;
                await StoreAsync();
            }
        }

        await StoreAsync();
        return new(source is UsgsSource ? source.Name : naming.Description, survey.Rows, sensors.All.Count, sensors.Added, receipt.Stored, receipt.Flagged, receipt.Repeated)
        {
            Flags = flags,
            Series = [.. targets.Values.Select(target => target.Figures)],
            Questions = await QuestionsAsync(dictionary),
            Warnings = [.. survey.Warnings.Concat(times.Warnings).Concat(values.Warnings).Concat(sensors.Warnings).Concat(locations?.Warnings ?? []).Distinct()],
        };
    }

    private void Read(SourceFeature feature, string placeName)
    {
        var (row, layout, at) = (new TableRow(feature.Place, feature.Values), survey.Layout, (int?)null);
        if (row[layout.Time] is null && survey.Values.TrueForAll(column => row[column] is null))
        {
            return;
        }

        try
        {
            var (clock, zone) = times.Read(row);
            foreach (var column in survey.Values)
            {
                at = column;
                var target = targets.GetValueOrDefault(survey.KeyOf(row, column)) ?? throw new InputException("The file changed while it was read.");
                var (time, isSkipped) = times.Instant(clock, zone, target);
                var (value, text, mark) = values.Read(row[column], target.Profile, survey.MarkOf(column));
                var (isMissing, qualifiers) = (value is null && text is null, target.Qualifiers.Select(each => TableLayout.Text(row, each)).OfType<string>().ToList());
                var isSuspect = !isMissing && (qualifiers.Exists(values.IsSuspect) || isSkipped);
                var note = string.Join("; ", qualifiers.Prepend(mark).Append(isSkipped ? $"written as {clock:yyyy-MM-dd HH:mm}, which {zone!.Id} skips" : null).OfType<string>());
                if (!(isSkipped && isMissing))
                {
                    target.Add(new(time) { Value = value, Text = text, Note = note is "" ? null : note, Flags = isSuspect ? Quality.Suspect : Quality.Good, Geometry = target.IsMobile ? feature.Geometry : null });
                }
            }
        }
        catch (InputException mistake)
        {
            throw new InputException($"At {placeName} {row.Number}{(at is { } column ? $", under {Excerpt.Of(layout.Headings[column])}" : "")}: {mistake.Message}", mistake);
        }
    }

    private async Task StoreAsync()
    {
        var (batches, before) = (new List<ObservationBatch>(), transaction.Arrivals.Count);
        foreach (var target in targets.Values.Where(target => target.Waiting.Count > 0))
        {
            // Of two values for one time the first stands, which must not be the doubtful one.
            var ordered = target.Waiting.OrderBy(observation => (observation.Time, observation.Flags)).ToList();
            var places = target.IsMobile ? await sensors.ToLonLatAsync(ordered.ConvertAll(observation => observation.Geometry)) : null;
            batches.Add(new(target.Key, places is null ? ordered : [.. ordered.Zip(places, (observation, place) => observation with { Geometry = place })]));
            target.Waiting = [];
        }

        receipt += batches.Count > 0 ? await transaction.AddAsync(batches, Arrival.Archive) : Receipt.None;
        foreach (var word in transaction.Arrivals.Skip(before).SelectMany(arrived => arrived.Observations).SelectMany(observation => observation.Flags.Words()))
        {
            flags[word] = flags.GetValueOrDefault(word) + 1;
        }

        // Rules are about the present, so of a large archive they are shown only each series' newest.
        if (transaction.Arrivals.Sum(arrived => arrived.Observations.Count) > ArrivalsKept)
        {
            var kept = transaction.Arrivals.GroupBy(arrived => arrived.Series.Id)
                .Select(same => same.First() with { Observations = [.. same.SelectMany(arrived => arrived.Observations).OrderBy(observation => observation.Time).TakeLast(ArrivalsKept / 2 / targets.Count)] }).ToList();
            transaction.Arrivals.Clear();
            transaction.Arrivals.AddRange(kept);
        }
    }

    private async Task<List<Question>> QuestionsAsync(SensorDictionary dictionary)
    {
        var properties = targets.Values.Select(target => target.Key.Property).Distinct().ToArray();
        var series = await transaction.Reader.SeriesAsync("sensor = ANY($2) AND property = ANY($3)", sensors.All.Select(sensor => sensor.Id).ToArray(), properties);
        return
        [
            .. series.Where(each => each.Meaning.Phenomenon is null).DistinctBy(each => each.Key.Property)
                .Select(each => new Question(Answers.Property, each.Key.Property, dictionary.Suggest(new(each.Key.Property, each.Key.Type, each.Key.Unit)))),
            .. series.Where(each => each is { IsNumeric: true, Meaning: { Phenomenon: not null, Conversion: null } }).DistinctBy(each => each.Key.Unit ?? each.Key.Property)
                .Select(each => new Question(Answers.Unit, each.Key.Unit ?? each.Key.Property, dictionary.SuggestUnits(each.Key.Unit ?? "", dictionary.UnitNamed(dictionary.Named(each.Meaning.Phenomenon)?.Unit)?.Quantity))),
            .. series.Where(each => each.Position is null).DistinctBy(each => each.Sensor).Select(each => new Question(Answers.Position, each.Key.Procedure, locations?.Suggest(each.SensorName) ?? [])),
        ];
    }

    private sealed class Target(SeriesKey key, SeriesProfile profile, List<int> qualifiers, bool isMobile)
    {
        public SeriesKey Key => key;

        public SeriesProfile Profile => profile;

        public List<int> Qualifiers => qualifiers;

        public bool IsMobile => isMobile;

        public ImportedSeries Figures { get; } = new(key.Procedure, key.Property, key.Unit);

        public List<Observation> Waiting { get; set; } = [];

        public void Add(Observation observation)
        {
            Waiting.Add(observation);
            _ = observation is { Value: null, Text: null } ? Figures.Missing++ : Figures.Values++;
            (Figures.First, Figures.Last) = (Figures.First < observation.Time ? Figures.First : observation.Time, Figures.Last > observation.Time ? Figures.Last : observation.Time);
            if (observation is { Value: { } value, Flags: Quality.Good })
            {
                (Figures.Lowest, Figures.Highest) = (Math.Min(Figures.Lowest ?? value, value), Math.Max(Figures.Highest ?? value, value));
            }
        }
    }
}
