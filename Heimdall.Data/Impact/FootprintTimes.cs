using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Impact;

/// <summary>Settles the time of each footprint of one source.</summary>
internal sealed class FootprintTimes(Run run, HazardSource source, Input input)
{
    // All features count, whatever the filter: one date such as 22/07 settles the order of day and month for the rest.
    private readonly Layer layer = input.Whole;
    private List<Feature> rows = [];

    public static bool IsNone(string time) => time.Equals("none", StringComparison.OrdinalIgnoreCase);

    /// <returns>The time of a feature, by its id.</returns>
    public async Task<Func<long, DateTime?>> ReadAsync()
    {
        if (source.Time is { } given)
        {
            DateTime? time = IsNone(given) ? null : run.Time("--time", given, source.TimeZone);
            return _ => time;
        }

        rows = await FeatureStore.ReadAsync(run.Reading, new FeatureQuery(layer) { WithGeometry = false }, run.Cancellation).ToListAsync(run.Cancellation);
        if (source.TimeField is null && input.Images is { } images)
        {
            var taken = CopernicusProduct.ImageTimes(images, await FeatureStore.ReadAsync(run.Reading, new FeatureQuery(images), run.Cancellation).ToListAsync(run.Cancellation));
            var imageOf = rows.Zip(Column(layer.GetField(CopernicusProduct.ImageField)), (row, image) => (row.Id, $"{image}")).ToDictionary();
            run.Remarks.Note($"{input.Subject}: times are those of the images in the product's source table.");
            run.Remarks.Warn(input.Subject, imageOf.Values.All(taken.ContainsKey) ? [] : [$"{images.Name} lacks the time of some images. When you append a product's event to a layer, append its source table too."]);
            return id => taken.TryGetValue(imageOf[id], out var time) ? time : null;
        }

        var named = source.TimeField is null ? [] : layer.FindField(source.TimeField) is { } whole ? [whole] : source.TimeField.Split('+', 2).Select(layer.GetField).ToList();
        if ((named.FirstOrDefault() ?? OnlyCandidate()) is not { } field)
        {
            run.Remarks.Warn($"{input.Subject}: no field holds a time, so eta is empty. Give one with --time-field or --time.");
            return _ => null;
        }

        var (reading, values) = (run.Times(source.TimeZone), Column(field));
        var (dates, dateWarnings) = TimeColumn.Read(field.Name, values, reading with { Zone = TimeZoneInfo.Utc });
        var clock = named.Count == 2 ? named[1] : dates.All(date => date is null || date.Value.TimeOfDay == TimeSpan.Zero) ? ClockFor(field) : null;
        var name = clock is null ? field.Name : $"{field.Name}+{clock.Name}";
        var isFirms = name.Equals("acq_date+acq_time", StringComparison.OrdinalIgnoreCase) && source.TimeZone is null;
        var (times, warnings) = TimeColumn.Read(name, clock is null ? values : TimeOfDay.Join(dates, clock.Name, Column(clock)), isFirms ? reading with { Zone = TimeZoneInfo.Utc } : reading);
        run.Remarks.Warn(input.Subject, isFirms ? [] : clock is null ? warnings : warnings.Concat(dateWarnings.Where(warning => !warning.Contains("--time-zone", StringComparison.Ordinal))));
        if (source.TimeField != name)
        {
            run.Remarks.Note($"{input.Subject}: times come from '{name}'{(isFirms ? ", in UTC as FIRMS gives them" : "")} (--time-field).");
        }

        if (field.Type == FieldType.DateTime && clock is null && layer.Version > 0 && (source.TimeZone ?? run.Job.TimeZone) is not null)
        {
            run.Remarks.Warn($"{input.Subject}: the times in '{name}' were given their zone on import, and --time-zone does not change them.");
        }

        var byId = rows.Zip(times, (row, time) => (row.Id, time)).ToDictionary();
        return id => byId[id];
    }

    private Field? OnlyCandidate() => layer.TimeField is { } own ? layer.GetField(own) : layer.Fields
        .Where(field => Column(field) is var values && values.Exists(value => value is not null) && (field.IsTemporal || TimeColumn.LooksLikeTimes(field.Name, values)))
        .ToList() switch
    {
        [] => null,
        [var only] => only,
        var several => throw new InputException(
            $"Several fields of {source.Source} could be its time: {string.Join(", ", several.Select(field => field.Name))}. Choose with --time-field, or give --time none."),
    };

    /// <summary>The field that gives bare dates their time of day. One that the user has passed over is only pointed out.</summary>
    private Field? ClockFor(Field dates)
    {
        var clocks = layer.Fields.Where(field => field != dates && TimeOfDay.LooksLikeOne(field.Name, Column(field))).ToList();
        var choices = string.Join(" or ", clocks.Select(clock => $"--time-field {dates.Name}+{clock.Name}"));
        if (clocks.Count > 0 && source.TimeField is not null)
        {
            run.Remarks.Warn($"{input.Subject}: '{dates.Name}' has no time of day, so each footprint counts from midnight. To add one, give {choices}.");
            return null;
        }

        return clocks.Count < 2 ? clocks.FirstOrDefault() : throw new InputException($"Several fields of {source.Source} could be its time of day. Give {choices}.");
    }

    private List<object?> Column(Field field)
    {
        var index = layer.IndexOf(field.Name);
        return rows.ConvertAll(row => row.Values[index]);
    }
}
