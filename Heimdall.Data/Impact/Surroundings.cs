using Heimdall.Data.Layers;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Data.Impact;

/// <summary>Finds what lies around a hazard, and the ground under it.</summary>
internal sealed class Surroundings(Run run, PlaneReader planes, LoadedHazard hazard)
{
    public async Task<Vicinity> VicinityAsync(Layer layer, string subject, double metres = 0)
    {
        // A unit of the plane may be far shorter on the ground than its name says: a twelfth, at 85° of latitude.
        var margin = 12 * metres / (await planes.CrsAsync(hazard.Plane.Srid)).MetresPerUnit;
        var vicinity = await planes.VicinityAsync(hazard.Hazard.Extent.Grown(margin, margin), hazard.Plane, layer);
        if (vicinity.Boxes.Count == 0 && layer.Extent is not null && !hazard.Hazard.Extent.IsEmpty)
        {
            run.Remarks.Warn($"{subject}: all of it lies outside the hazard's bounds. If that is a surprise, check the CRS of both.");
        }

        return vicinity;
    }

    /// <summary>It must reach under all of each inhabited area, whose whole size gives its density.</summary>
    public async Task<Ground> GroundAsync(Layer? population, Vicinity? inhabited)
    {
        if (hazard.Plane.Srid == Crs.LonLat || hazard.Hazard.Extent.IsEmpty)
        {
            return Ground.LonLat;
        }

        var unit = (await planes.CrsAsync(hazard.Plane.Srid)).MetresPerUnit;
        var box = hazard.Hazard.Extent.Including(population is { Kind: LayerKind.Vector } ? await planes.ExtentAsync(population, hazard.Plane, inhabited!) : Box.Empty).Grown(1000 / unit, 1000 / unit);
        return new SurveyedGround(box, unit, await planes.Reprojection.PositionsAsync(SurveyedGround.Stations(box, unit), hazard.Plane.Srid, Crs.LonLat, run.Cancellation));
    }

    /// <summary>Every feature of an input that is held in memory, with how the hazard reaches it.</summary>
    public async Task<Goi[]> PlaceAsync(Input input, double buffer)
    {
        var vicinity = await VicinityAsync(input.Layer, input.Subject, buffer);
        var features = await FeatureStore.ReadAsync(run.Reading, new FeatureQuery(input.Layer), run.Cancellation).ToListAsync(run.Cancellation);
        var bounds = features.ConvertAll(feature => feature.Wkb is null ? Box.Empty : Figure.BoundsOf(feature.Wkb));
        var gois = features.Zip(bounds, (feature, box) => new Goi(feature, null, box.IsEmpty ? new Contact(Reach.None, 0) : hazard.Hazard.Beyond)).ToArray();
        var near = Enumerable.Range(0, gois.Length).Where(i => !bounds[i].IsEmpty && vicinity.Meets(bounds[i])).ToList();
        var placed = await planes.PlaceAsync(input, near.ConvertAll(i => features[i]), hazard.Plane, buffer);
        Parallel.For(0, near.Count, new ParallelOptions { CancellationToken = run.Cancellation }, n =>
            gois[near[n]] = new Goi(features[near[n]], placed[n].Figure, hazard.Hazard.Touch(placed[n].Figure)));
        run.Remarks.Warn(input.Subject, new MendingCount(placed.Select(each => each.Mending)));
        return gois;
    }
}
