using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Npgsql;

namespace Heimdall.Data.Impact;

/// <summary>A job's hazard, read and indexed.</summary>
/// <param name="Hazard">What is overlaid.</param>
/// <param name="Parts">The same by type and measure.</param>
/// <param name="Plane">Where it is overlaid.</param>
/// <param name="Reference">The time from which hours are counted.</param>
/// <param name="Measure">What its intensities are, when that is known.</param>
/// <param name="Footprints">Those that were used; null when it has only grids.</param>
internal sealed record LoadedHazard(IHazard Hazard, IReadOnlyList<HazardPart> Parts, Plane Plane, DateTime? Reference, string? Measure, IReadOnlyList<Footprint>? Footprints)
{
    public bool HasTimes { get; init; }

    /// <summary>The parts that have depths, when there are others too.</summary>
    public IHazard? Flooded { get; init; }
}

/// <summary>Reads a job's hazard sources, footprints and grids alike, into one plane. It must stay open while the hazard is in use.</summary>
internal sealed class HazardLoader(Run run, PlaneReader planes) : IDisposable
{
    private readonly List<GridLoader> grids = [];
    private FootprintLayer? footprintLayer;

    public static string LayerName(string assessment, int index) => index == 0 ? $"{assessment}_hazard" : $"{assessment}_hazard_{index + 1}";

    public async Task<LoadedHazard> LoadAsync(IReadOnlyList<(HazardSource Source, Input Input)> sources)
    {
        grids.AddRange(sources.Where(each => each.Input.Layer.Kind == LayerKind.Raster).Select(each => new GridLoader(run, each.Source, each.Input)));
        var vectors = sources.Where(each => each.Input.Layer.Kind == LayerKind.Vector).ToList();
        var loader = new FootprintLoader(run, planes);
        var first = grids.Select(grid => grid.Time).Append(await loader.ReadAsync(vectors)).Min();
        var reference = run.Job.ReferenceTime is { } given ? run.Time("--reference-time", given) : first;
        var plane = await PlaneAsync(vectors.ConvertAll(each => each.Input.Layer));

        var footprints = await loader.PlaceAsync(plane, reference);
        run.Progress.Report("Indexing the hazard");
        FootprintHazard Index(IEnumerable<Footprint> some) => new([.. some.Select(footprint => (footprint.Figure, footprint.Reach))], plane);
        var all = vectors.Count == 0 ? null : Index(footprints);
        var kinds = footprints.GroupBy(footprint => (footprint.Type, footprint.Measure)).ToList();
        List<HazardPart> parts = kinds.Count > 1 ? kinds.ConvertAll(kind => new HazardPart(Index(kind), kind.Key.Type, kind.Key.Measure))
            : all is null ? []
            : [new(all, kinds.FirstOrDefault()?.Key.Type, kinds.FirstOrDefault()?.Key.Measure)];
        foreach (var grid in grids)
        {
            parts.AddRange(await grid.LoadAsync(reference, isTimeless: SharesAStart(grid)) is { } part ? [Limited(part, grid)] : []);
        }

        if (parts.Count == 0)
        {
            throw new InputException("Every grid's time is later than --max-eta allows, which leaves no hazard.");
        }

        run.Remarks.Warn("hazard", footprints.Count == 0 && grids.Count == 0 ? ["No footprint is left, so nothing is at risk."] : []);

        // Damage goes by depth, so where there is one it is the intensity.
        var measure = parts.Select(part => part.Measure).OfType<string>().OrderBy(name => name == Measure.Depth ? 0 : name == Measure.ArrivalTime ? 2 : 1).FirstOrDefault();
        var hazard = parts is [var only] ? only.Hazard : new CombinedHazard(parts, all, measure, run.Rules.Unmeasured);
        var deep = parts.FindAll(part => part.Measure == Measure.Depth);
        var flooded = deep.Count is 0 || deep.Count == parts.Count ? null : new CombinedHazard(
            deep.ConvertAll(part => part with { OnlyDescribes = false }), Index(footprints.Where(footprint => footprint.Measure == Measure.Depth)), Measure.Depth, run.Rules.Unmeasured);
        if (parts.Select(part => part.Measure).OfType<string>().Distinct().Count() > 1 && sources.Select(each => each.Source.MinIntensity).Distinct().ToList() is [not null])
        {
            run.Remarks.Warn("hazard: one --min-intensity was applied to several measures. A job document gives each source its own.");
        }

        footprintLayer = all is null ? null : new FootprintLayer(vectors.ConvertAll(each => each.Input.Layer), footprints, plane.Srid, new ResultFields(all, reference, []));
        return new LoadedHazard(hazard, parts, plane, reference, measure, all is null ? null : footprints)
        {
            HasTimes = first is not null || (reference is not null && grids.Exists(grid => grid.IsArrival)),
            Flooded = flooded,
        };
    }

    /// <summary>Stores the footprints as one layer, and then each grid as one.</summary>
    public async Task<List<Layer>> WriteAsync(NpgsqlConnection target)
    {
        var (layers, job) = (new List<Layer>(), run.Job);
        if (footprintLayer is not null)
        {
            layers.Add(await FeatureTable.WriteAsync(target, footprintLayer.Draft(LayerName(job.Name, 0)), footprintLayer.Features(), Lifetime.Lasting, run.Cancellation));
        }

        foreach (var grid in grids.Where(grid => grid.IsLoaded))
        {
            layers.Add(await grid.WriteAsync(target, LayerName(job.Name, layers.Count)));
        }

        return layers;
    }

    public void Dispose() => grids.ForEach(grid => grid.Dispose());

    /// <summary>Beside an arrival-time grid, the time that both were given is the start of the run, and not when the other's cells are reached.</summary>
    private bool SharesAStart(GridLoader grid) => !grid.IsArrival && grids.Exists(other => other.IsArrival && other.Type == grid.Type && (grid.Time is null || grid.Time == other.Time));

    /// <summary>A simulator's flame lengths cover its whole run, so beside its arrival times they must not bring back what --max-eta left out.</summary>
    private HazardPart Limited(HazardPart part, GridLoader grid)
    {
        if (run.Job.MaxEta is null || grid.IsArrival)
        {
            return part;
        }

        var describes = SharesAStart(grid);
        if (describes || grid.Time is null)
        {
            run.Remarks.Warn(grid.Subject, [describes ? "with --max-eta, it counts only where the arrival-time grid is reached in time." : "the grid has no time (--time), so --max-eta left nothing out."]);
        }

        return part with { OnlyDescribes = describes };
    }

    /// <summary>A grid's CRS, since its cells cannot be moved; else the footprints' own, in which their edges stay exactly as drawn.</summary>
    private Task<Plane> PlaneAsync(List<Layer> vectors) => grids.Select(grid => grid.Layer.Srid).Distinct().ToList() switch
    {
        [] => planes.PlaneAsync(vectors.Select(layer => layer.Srid).Distinct().ToList() is [var only] ? only : Crs.LonLat),
        [var srid] => planes.PlaneAsync(srid, west: grids[0].Layer.Grid!.Extent.CentreX - 180),
        _ => throw new InputException("The hazard's grids are in different CRSs, and Heimdall never resamples one. Bring them into one CRS, or assess them apart."),
    };
}
