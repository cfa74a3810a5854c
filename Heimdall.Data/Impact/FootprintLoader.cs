using System.Globalization;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Impact;

/// <summary>Reads a hazard made of features, from one source or several.</summary>
internal sealed class FootprintLoader(Run run, PlaneReader planes)
{
    private readonly List<(HazardSource Source, Input Input, string? Measure, List<(Feature Feature, Reach Reach)> Rows)> read = [];

    /// <returns>The earliest of their times.</returns>
    public async Task<DateTime?> ReadAsync(IEnumerable<(HazardSource Source, Input Input)> sources)
    {
        foreach (var (source, input) in sources)
        {
            await ReadAsync(source, input);
        }

        return read.SelectMany(each => each.Rows).Min(row => Figures.Time(row.Reach.Eta));
    }

    /// <summary>Those that come in time, repaired, buffered and in the plane.</summary>
    public async Task<List<Footprint>> PlaceAsync(Plane plane, DateTime? reference)
    {
        var footprints = new List<Footprint>();
        foreach (var (source, input, measure, rows) in read)
        {
            var placed = await PlaceAsync(source, input, InTime(input, rows, reference), plane);
            footprints.AddRange(placed.Select(footprint => footprint with { Type = source.HazardType ?? run.Job.HazardType, Measure = measure }));
        }

        return footprints;
    }

    private async Task ReadAsync(HazardSource source, Input input)
    {
        if (HazardMeasure.IsArrivalTime(source) || source.TimeUnit is not null)
        {
            throw new InputException($"{source.Source} is not a grid of arrival times. Footprints take their time from --time-field.");
        }

        var intensity = source.IntensityField is { } name ? input.Layer.GetField(name) : null;
        if (intensity is not { IsNumeric: true } && (source.MinIntensity ?? source.IntensityScale) is not null)
        {
            throw new InputException("--min-intensity and --intensity-scale need a numeric --intensity-field.");
        }

        var features = await FeatureStore.ReadAsync(run.Reading, new FeatureQuery(input.Layer), run.Cancellation).ToListAsync(run.Cancellation);
        var index = intensity is null ? -1 : input.Layer.IndexOf(intensity.Name);

        // No measure can be negative; such a value is a mark for no data.
        object? IntensityOf(Feature feature) => index < 0 || feature.Values[index] is not { } value ? null
            : !intensity!.IsNumeric ? value
            : Convert.ToDouble(value, CultureInfo.InvariantCulture) is >= 0 and var number ? number : null;
        var measure = intensity is { IsNumeric: true } ? HazardMeasure.Of(run, source, input.Subject, intensity.Name, features.Max(feature => (double?)IntensityOf(feature) ?? 0)) : null;
        if (intensity is null)
        {
            run.Remarks.Note($"{input.Subject}: with no --intensity-field, every hazard level is {run.Rules.Unmeasured.Word()}.");
        }

        var timeOf = await new FootprintTimes(run, source, input).ReadAsync();
        var rows = features.ConvertAll(feature =>
            (Feature: feature, Reach: Rate(IntensityOf(feature), source.IntensityScale, measure, intensity) with { Eta = timeOf(feature.Id)?.Ticks ?? Reach.NoTime }));

        var (subject, remarks) = (input.Subject, run.Remarks);
        remarks.Warn(subject, rows.RemoveAll(row => row.Feature.Wkb is null || Figure.BoundsOf(row.Feature.Wkb).IsEmpty), "# footprint|footprints has|have no geometry and was|were left out.");
        if (rows.Count == 0)
        {
            throw new InputException($"No feature of {source.Source} has a geometry.");
        }

        remarks.Warn(subject, rows.RemoveAll(row => double.IsFinite(row.Reach.Severity) && row.Reach.Severity < source.MinIntensity), "# footprint|footprints below --min-intensity was|were left out.");
        remarks.Warn(subject, index < 0 ? 0 : rows.Count(row => IntensityOf(row.Feature) is null), $"# footprint|footprints has|have no intensity (or a negative one), and the hazard level {run.Rules.Unmeasured.Word()}.");
        var untimed = rows.Count(row => row.Reach.Eta == Reach.NoTime);
        remarks.Warn(subject, untimed < rows.Count ? untimed : 0, "# footprint|footprints has|have no time. What it|they hits|hit is at risk, and may be reached before its eta.");
        read.Add((source, input, measure?.Name, rows));
    }

    private Reach Rate(object? intensity, double? scale, Measure? measure, Field? field) => intensity switch
    {
        null => Reach.None with { Level = run.Rules.Unmeasured },
        string word when Levels.TryParse(word) is { } level => Reach.None with { Level = level },
        double number when (scale is { } factor ? Figures.Tidy(number * factor) : number) is var value => new(Reach.NoTime, value, measure?.LevelOf(value) ?? run.Rules.Unmeasured),
        _ => throw new InputException(
            $"The intensity field '{field!.Name}' holds {Excerpt.Of($"{intensity}")}. It must hold numbers, or very low, low, medium, high and very high."),
    };

    private List<(Feature Feature, Reach Reach)> InTime(Input input, List<(Feature Feature, Reach Reach)> rows, DateTime? reference)
    {
        if (run.Job.MaxEta is { } hours)
        {
            var late = rows.RemoveAll(row => Figures.Time(row.Reach.Eta) - reference > TimeSpan.FromHours(hours));
            run.Remarks.Warn(input.Subject, late, $"# footprint|footprints more than {hours} h after {reference:yyyy-MM-dd HH:mm} UTC was|were left out (--max-eta).");
            run.Remarks.Warn(input.Subject, rows.Count(row => row.Reach.Eta == Reach.NoTime), "# footprint|footprints without a time was|were kept in spite of --max-eta.");
        }

        return rows;
    }

    private async Task<IEnumerable<Footprint>> PlaceAsync(HazardSource source, Input input, List<(Feature Feature, Reach Reach)> rows, Plane plane)
    {
        if (source.Buffer is null && !input.Layer.Families.Contains(GeometryFamily.Areas))
        {
            throw new InputException($"{source.Source} holds no areas, and points and lines hit next to nothing. Give their reach with --hazard-buffer METRES (or 0).");
        }

        run.Progress.Report($"Checking {input.Subject}");
        var placed = await planes.PlaceAsync(input, rows.ConvertAll(row => row.Feature), plane, source.Buffer ?? 0);
        run.Remarks.Warn(input.Subject, new MendingCount(placed.Select(each => each.Mending)));
        run.Remarks.Warn(
            input.Subject, source.Buffer is null ? placed.Count(each => each.Figure.Area.Length == 0) : 0, "# footprint|footprints has|have no area, and hits|hit only what it|they touches|touch (--hazard-buffer).");
        return rows.Zip(placed, (row, each) => new Footprint(input.Layer, row.Feature, each.Figure, row.Reach));
    }
}
