using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Rasters;
using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace Heimdall.Data.Alerts.Areas;

/// <summary>Ground in longitude and latitude, the earliest time at which the hazard is on it, and its worst level.</summary>
internal sealed record ReachedPart(Geometry Shape, DateTime? Eta, Level Level);

/// <summary>Reads from an assessment's hazard layers what is reached by a time, by the rules that the run went by. What has no time is reached.</summary>
internal sealed class ReachedGround(Run run, ImpactSummary summary, DateTime until)
{
    public async Task<List<ReachedPart>> ReadAsync(LayerSet layers)
    {
        var names = run.Job.Hazard.Select((_, i) => HazardLoader.LayerName(summary.Name, i)).Where(summary.Layers.Contains);
        var own = names.Select(name => layers.Find(name) ?? throw new InputException($"The assessment's layer {name} is not there. Run it again.")).ToList();
        var (parts, unclaimed) = (new List<ReachedPart>(), run.Job.Hazard.ToList());
        foreach (var layer in own.Where(layer => layer.Kind == LayerKind.Vector))
        {
            var eta = layer.GetField(ResultFields.Eta).ColumnSql();
            parts.AddRange(await run.Reading.ListAsync(
                new Sql(
                    $"""
                    SELECT ST_AsBinary({PlaceRows.LonLatSql(layer.GeometrySql(), layer.Srid)}), {eta}, {layer.GetField("hazard_level").ColumnSql()} FROM {layer.TableSql()}
                    WHERE ({eta} > $1) IS NOT TRUE AND {layer.GeometryColumnSql()} IS NOT NULL
                    """,
                    until),
                row => new ReachedPart(Wkb.Read(row.GetFieldValue<byte[]>(0)), row.Optional<DateTime?>(1), Levels.TryParse(row.Optional<string>(2) ?? "") ?? run.Rules.Unmeasured),
                run.Cancellation));
        }

        var grids = own.Where(layer => layer.Kind == LayerKind.Raster).Select(layer => Claim(layer, unclaimed)).ToList();
        foreach (var grid in grids)
        {
            var clock = grid.IsArrival ? null : grids.Find(other => other.IsArrival && other.Type == grid.Type && (grid.Time is null || grid.Time == other.Time));
            var scale = ScaleOf(grid, isTimeless: clock is not null);
            var (shape, worst) = await CellsAsync(grid.Layer, scale, until.Ticks);
            if (clock is not null)
            {
                // Beside arrival times, it says how hard the hazard strikes. It adds only the ground of which those say nothing, and under --max-eta none.
                var timed = (await CellsAsync(clock.Layer, ScaleOf(clock, isTimeless: false), Reach.NoTime)).Shape;
                shape = run.Job.MaxEta is null ? OverlayNGRobust.Overlay(shape, timed, NetTopologySuite.Operation.Overlay.SpatialFunction.Difference) : Wkb.Factory.CreatePolygon();
            }

            var placed = await run.Reading.ScalarAsync<byte[]>(
                new Sql($"SELECT ST_AsBinary({PlaceRows.LonLatSql("shape", grid.Layer.Srid)}) FROM ST_GeomFromWKB($1, $2) AS shape", Wkb.Write(shape), grid.Layer.Srid), run.Cancellation);
            parts.Add(new(Wkb.Read(placed!), Figures.Time(worst.Eta), grid.IsArrival && grids.Count > 1 ? Level.None : worst.Level));
        }

        return parts;
    }

    private async Task<(Geometry Shape, Reach Worst)> CellsAsync(Layer layer, GridScale scale, long latest)
    {
        using var cells = await SpooledGrid.OpenAsync(run.Reading, layer, run.Cancellation);
        var worst = Reach.None;
        bool IsReached(double cell)
        {
            var reach = scale.Of(cell);
            var isReached = reach.IsHit && (reach.Eta <= latest || reach.Eta == Reach.NoTime);
            worst = isReached ? worst.With(reach) : worst;
            return isReached;
        }

        return (GridPatches.Of(cells, IsReached, run.Cancellation), worst);
    }

    /// <summary>A result says which layer it is a copy of, and the results are in their sources' order.</summary>
    private SourcedGrid Claim(Layer layer, List<HazardSource> unclaimed)
    {
        static string Plain(string? name) => Domain.Records.Shape.Letters(PlaceWords.Folded(name));
        var name = layer.Abstract is { } told && told.StartsWith("From ", StringComparison.Ordinal) ? told["From ".Length..].TrimEnd('.') : "";
        var sources = run.Job.Hazard.Count == 1 ? unclaimed : unclaimed.FindAll(each => new[] { each.Source, Path.GetFileNameWithoutExtension(each.Source), each.Layer }.Any(own => Plain(own) == Plain(name)));
        DateTime? TimeOf(HazardSource each) => each.Time is null || FootprintTimes.IsNone(each.Time) ? null
            : run.Job is { ReferenceTime: null, Hazard.Count: 1 } ? summary.ReferenceTime
            : each.Time.Equals("now", StringComparison.OrdinalIgnoreCase) ? summary.AssessedAt
            : run.Time("--time", each.Time, each.TimeZone);
        bool IsArrival(HazardSource each) => HazardMeasure.IsArrivalTime(each) || (each.Measure is null && HazardTypes.Letters(name).Contains("arrival", StringComparison.Ordinal));
        var source = sources.Find(each => IsArrival(each) || !((TimeOf(each) - summary.ReferenceTime)?.TotalHours > run.Job.MaxEta))
            ?? throw new InputException($"It is not clear which of the assessment's grids {layer.Name} is. Import the grids as layers, and assess those.");
        unclaimed.Remove(source);
        return new(layer, name, source, source.HazardType ?? run.Job.HazardType, TimeOf(source), IsArrival(source));
    }

    private GridScale ScaleOf(SourcedGrid each, bool isTimeless)
    {
        var (grid, source, reference) = (each.Layer.Grid!, each.Source, summary.ReferenceTime);
        if (!each.IsArrival)
        {
            var measure = HazardMeasure.Of(run, source, "hazard", each.Name, grid.Maximum ?? 0);
            return new IntensityScale(grid, measure, run.Rules.Unmeasured, source.MinIntensity, (isTimeless ? null : each.Time)?.Ticks ?? Reach.NoTime, source.IntensityScale ?? 1);
        }

        var (unit, start) = (TimeSpan.FromSeconds((int)(source.TimeUnit ?? TimeUnit.Hours)), each.Time ?? reference);
        return new ArrivalScale(grid, run.Rules.Unmeasured, start, unit, run.Job.MaxEta is { } hours ? (TimeSpan.FromHours(hours) + ((reference - start) ?? TimeSpan.Zero)) / unit : double.PositiveInfinity);
    }

    private sealed record SourcedGrid(Layer Layer, string Name, HazardSource Source, string? Type, DateTime? Time, bool IsArrival);
}
