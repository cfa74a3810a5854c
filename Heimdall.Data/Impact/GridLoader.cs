using Heimdall.Data.Rasters;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Rasters;
using Npgsql;

namespace Heimdall.Data.Impact;

/// <summary>Reads a hazard that is a grid.</summary>
internal sealed class GridLoader(Run run, PlaneReader planes, HazardSource source, Input input)
{
    private static readonly TimeSpan LongestArrival = TimeSpan.FromDays(100 * 365);

    private readonly Grid grid = input.Layer.Grid!;

    public async Task<LoadedHazard> LoadAsync()
    {
        if (source is not { TimeField: null, IntensityField: null, Buffer: null or 0 })
        {
            throw new InputException($"{source.Source} is a grid: --time-field, --intensity-field and --hazard-buffer apply only to features.");
        }

        if (grid.Minimum is null)
        {
            throw new InputException($"No cell of {source.Source} has data.");
        }

        DateTime? time = source.Time is null || FootprintTimes.IsNone(source.Time) ? null : run.Time("--time", source.Time, source.TimeZone);
        var reference = run.Job.ReferenceTime is { } given ? run.Time("--reference-time", given) : time;
        var (scale, measure) = HazardMeasure.IsArrivalTime(source) ? (Arrival(time, reference), Measure.ArrivalTime) : Intensity(time, reference);
        var plane = await planes.PlaneAsync(input.Layer.Srid, west: grid.Extent.CentreX - 180);
        var cells = await SpooledGrid.OpenAsync(run.Reading, input.Layer, run.Cancellation);
        return new LoadedHazard(new GridHazard(cells, scale), plane, reference, measure, null, WriteAsync) { Cells = cells };

        Task<Layer> WriteAsync(NpgsqlConnection target, string name) => GridTable.CopyAsync(
            run.Reading,
            new Layer(name, LayerKind.Raster) { Table = input.Layer.Table, Grid = grid, Srid = input.Layer.Srid, Extent = grid.Extent, Styles = [measure == Measure.Depth && source.IntensityScale is null or 1 ? "depth" : measure == Measure.ArrivalTime ? GridTable.ArrivalStyle : "grid"] },
            target,
            run.Cancellation);
    }

    private (GridScale, string?) Intensity(DateTime? time, DateTime? reference)
    {
        if (source.TimeUnit is not null || (source.Measure is null && HazardTypes.Letters(input.Layer.Name).Contains("arrival", StringComparison.Ordinal)))
        {
            throw new InputException($"{source.Source} seems to hold arrival times. Give --measure {Measure.ArrivalTime}, or the measure that it does hold.");
        }

        if (run.Job.MaxEta is { } hours && time is null)
        {
            run.Remarks.Warn($"{input.Subject}: the grid has no time (--time), so --max-eta {hours} left nothing out.");
        }
        else if ((time - reference)?.TotalHours > run.Job.MaxEta)
        {
            throw new InputException("The grid's time is later than --max-eta allows, which leaves no hazard.");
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
