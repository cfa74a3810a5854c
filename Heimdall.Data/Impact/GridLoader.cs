using Heimdall.Data.Rasters;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Rasters;
using Npgsql;

namespace Heimdall.Data.Impact;

/// <summary>Reads one hazard grid.</summary>
internal sealed class GridLoader(Run run, HazardSource source, Input input) : IDisposable
{
    private static readonly TimeSpan LongestArrival = TimeSpan.FromDays(100 * 365);

    private readonly Grid grid = input.Layer.Grid!;
    private SpooledGrid? cells;
    private string? measureName;

    public Layer Layer => input.Layer;

    public string Subject => input.Subject;

    public string? Type => source.HazardType ?? run.Job.HazardType;

    public DateTime? Time { get; } = source.Time is null || FootprintTimes.IsNone(source.Time) ? null : run.Time("--time", source.Time, source.TimeZone);

    public bool IsArrival => HazardMeasure.IsArrivalTime(source) || (source.Measure is null && HazardTypes.Letters(Layer.Name).Contains("arrival", StringComparison.Ordinal));

    public bool IsLoaded => cells is not null;

    /// <returns>Null when it comes too late to count.</returns>
    public async Task<HazardPart?> LoadAsync(DateTime? reference, bool isTimeless)
    {
        if (source is not { TimeField: null, IntensityField: null, Buffer: null or 0 })
        {
            throw new InputException($"{source.Source} is a grid: --time-field, --intensity-field and --hazard-buffer apply only to features. A job document gives each source its own.");
        }

        if (grid.Minimum is null)
        {
            throw new InputException($"No cell of {source.Source} has data.");
        }

        if (!IsArrival && (Time - reference)?.TotalHours > run.Job.MaxEta)
        {
            run.Remarks.Warn($"{Subject}: the grid is more than {run.Job.MaxEta} h after the reference time, and was left out (--max-eta).");
            return null;
        }

        (var scale, measureName) = IsArrival ? (Arrival(Time, reference), Measure.ArrivalTime) : Intensity(isTimeless ? null : Time);
        cells = await SpooledGrid.OpenAsync(run.Reading, Layer, run.Cancellation);
        return new HazardPart(new GridHazard(cells, scale), Type, measureName);
    }

    public Task<Layer> WriteAsync(NpgsqlConnection target, string name)
    {
        var style = IsArrival ? GridTable.ArrivalStyle : measureName == Measure.Depth && source.IntensityScale is null or 1 ? "depth" : "grid";
        var draft = new Layer(name, LayerKind.Raster) { Abstract = $"From {Layer.Name}.", Table = Layer.Table, Grid = grid, Srid = Layer.Srid, Extent = grid.Extent, Styles = [style] };
        return GridTable.CopyAsync(run.Reading, draft, target, run.Cancellation);
    }

    public void Dispose() => cells?.Dispose();

    private (GridScale, string?) Intensity(DateTime? time)
    {
        if (source.TimeUnit is not null && run.Job.Hazard.Count == 1)
        {
            throw new InputException($"--time-unit is for a grid of arrival times. If {source.Source} is one, give --measure {Measure.ArrivalTime}.");
        }

        if (grid.Minimum <= -99)
        {
            run.Remarks.Warn($"{input.Subject}: cells as low as {grid.Minimum} count as not affected. If that value means no data, mark it so in the file.");
        }

        if (grid.Maximum * (source.IntensityScale ?? 1) < (source.MinIntensity ?? double.Epsilon))
        {
            run.Remarks.Warn($"{input.Subject}: no cell is affected; the greatest value is {grid.Maximum}.");
        }

        var measure = HazardMeasure.Of(run, source, input.Subject, input.Layer.Name, grid.Maximum!.Value);
        return (new IntensityScale(grid, measure, run.Rules.Unmeasured, source.MinIntensity, time?.Ticks ?? Reach.NoTime, source.IntensityScale ?? 1), measure?.Name);
    }

    private ArrivalScale Arrival(DateTime? time, DateTime? reference)
    {
        var unit = TimeSpan.FromSeconds((int)(source.TimeUnit ?? TimeUnit.Hours));
        if ((source.MinIntensity ?? source.IntensityScale) is not null)
        {
            throw new InputException("An arrival-time grid has no intensity. Use --max-eta and --time-unit in place of --min-intensity and --intensity-scale.");
        }

        if (grid.Minimum < 0 || grid.Maximum > LongestArrival / unit)
        {
            throw new InputException(
                $"{source.Source} holds values from {grid.Minimum} to {grid.Maximum}, which cannot all be times since a start. Mark its no-data value, and check --time-unit.");
        }

        if (source.Measure is null)
        {
            run.Remarks.Note($"{Subject}: '{Layer.Name}' was read as arrival times (--measure).");
        }

        if (source.TimeUnit is null)
        {
            run.Remarks.Warn($"{input.Subject}: its arrival times, up to {grid.Maximum}, were read as hours. If they are minutes or seconds, say so with --time-unit.");
        }

        var start = time ?? reference;
        if (start is null)
        {
            run.Remarks.Warn($"{input.Subject}: with no start (--time) there is no eta; the arrival time is in 'intensity'.");
        }

        var latest = run.Job.MaxEta is { } hours ? (TimeSpan.FromHours(hours) + ((reference - start) ?? TimeSpan.Zero)) / unit : double.PositiveInfinity;
        if (grid.Maximum > latest)
        {
            run.Remarks.Warn($"{input.Subject}: cells reached more than {run.Job.MaxEta} h after the reference time were left out (--max-eta).");
        }

        return new ArrivalScale(grid, run.Rules.Unmeasured, start, unit, latest);
    }
}
