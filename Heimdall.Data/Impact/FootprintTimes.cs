using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Impact;

/// <summary>Settles the time of each footprint of one source.</summary>
internal static class FootprintTimes
{
    public static bool IsNone(string time) => time.Equals("none", StringComparison.OrdinalIgnoreCase);

    /// <returns>The time of a feature, by its id.</returns>
    public static async Task<Func<long, DateTime?>> OfAsync(Run run, HazardSource source, Input input)
    {
        if (source.Time is { } given)
        {
            DateTime? time = IsNone(given) ? null : run.Time("--time", given, source.TimeZone);
            return _ => time;
        }

        // All features count, whatever the filter: one date such as 22/07 settles the order of day and month for the rest.
        var layer = input.Whole;
        var rows = await FeatureStore.ReadAsync(run.Reading, new FeatureQuery(layer) { WithGeometry = false }, run.Cancellation).ToListAsync(run.Cancellation);
        List<object?> Column(Field field)
        {
            var index = layer.IndexOf(field.Name);
            return rows.ConvertAll(row => row.Values[index]);
        }

        var candidates = (source.TimeField ?? layer.TimeField) is { } named
            ? [layer.GetField(named)]
            : layer.Fields.Where(field => Column(field) is var values && values.Exists(value => value is not null) && (field.IsTemporal || TimeColumn.LooksLikeTimes(field.Name, values))).ToList();
        switch (candidates)
        {
            case []:
                run.Remarks.Warn($"{input.Subject}: no field holds a time, so eta is empty. Give one with --time-field or --time.");
                return _ => null;
            case [_, _, ..]:
                throw new InputException(
                    $"Several fields of {source.Source} could be its time: {string.Join(", ", candidates.Select(field => field.Name))}. Choose with --time-field, or give --time none.");
        }

        var timeField = candidates[0];
        var (times, warnings) = TimeColumn.Read(timeField.Name, Column(timeField), run.Times(source.TimeZone));
        run.Remarks.Warn(input.Subject, warnings);
        if (source.TimeField is null)
        {
            run.Remarks.Note($"{input.Subject}: times come from the field '{timeField.Name}' (--time-field).");
        }

        if (timeField.Type == FieldType.DateTime && layer.Version > 0 && (source.TimeZone ?? run.Job.TimeZone) is not null)
        {
            run.Remarks.Warn($"{input.Subject}: the times in '{timeField.Name}' were given their zone on import, and --time-zone does not change them.");
        }

        var byId = rows.Zip(times, (row, time) => (row.Id, time)).ToDictionary();
        return id => byId[id];
    }
}
