using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Npgsql;

namespace Heimdall.Data.Impact;

/// <summary>The steps of one run: open the inputs, index the hazard, overlay GOIs, assets and people, and write each result's table.</summary>
internal sealed class Assessment(Run run, Inputs inputs, PlaneReader planes, NpgsqlConnection writing)
{
    private readonly ImpactJob job = run.Job;
    private readonly List<Layer> layers = [];

    /// <summary>The result layers, written but not yet published: the hazard, the assets in the job's order, then the GOIs.</summary>
    public IReadOnlyList<Layer> Layers => layers;

    public static IEnumerable<string> LayerNames(ImpactJob job) =>
        job.Assets.Select(source => source.Label).Prepend("hazard").Concat(job.Gois is null ? [] : ["gois"]).Select(label => $"{job.Name}_{label}");

    public async Task<ImpactSummary> RunAsync()
    {
        var hazards = new List<(HazardSource Source, Input Input)>();
        foreach (var source in job.Hazard)
        {
            var subject = job.Hazard.Count == 1 ? "hazard" : $"hazard {Path.GetFileName(source.Source)}";
            hazards.Add((source, await inputs.OpenAsync(source, "hazard", subject, run.Times(source.TimeZone))));
        }

        var assets = new List<Input>();
        foreach (var source in job.Assets)
        {
            assets.Add(await inputs.OpenAsync(source, "assets", source.Label!, run.Times()));
        }

        var goiInput = job.Gois is null ? null : await inputs.OpenAsync(job.Gois, "gois", "gois", run.Times());
        var population = job.Population is null ? null : new PopulationPass(run, planes, job.Population, await inputs.OpenAsync(job.Population, "population", "population", run.Times()));
        var peopleFields = AssetPeople.Fields(run, assets);

        using var hazard = await LoadAsync(hazards);
        var inhabited = population is null ? null : await VicinityAsync(hazard, population.Layer, "population");
        var overlay = new HazardOverlay(hazard.Hazard, hazard.Plane, await GroundAsync(hazard, population?.Layer, inhabited));
        var fields = new ResultFields(hazard.Hazard, hazard.Reference);
        run.Progress.Report("Measuring the hazard");
        var area = overlay.WholeArea(run.Cancellation);
        var hasTimes = area.ByEta.Any(part => part.Key != Reach.NoTime) || (hazard.Reference is not null && area.Hit == 0);
        layers.Add(await hazard.WriteAsync(writing, $"{job.Name}_hazard") with { Title = Title("hazard") });

        var gois = goiInput is null ? Gois.None : await PlaceGoisAsync(goiInput, hazard);
        var people = population is not null ? await population.CountAsync(overlay, gois, inhabited!) : peopleFields.Any(field => field is not null) ? new PeopleTotals() : null;
        var totals = new List<AssetTotals>();
        foreach (var (source, input, field) in job.Assets.Zip(assets, peopleFields))
        {
            var impact = new AssetImpact(input.Layer, source, field, overlay, run.Rules, fields, gois);
            totals.Add(new AssetTotals(impact, hazard.Hazard, field is null ? null : people));
            Add(await OverlayAsync(totals[^1], hazard), $"{source.Label} at risk", hasTimes, hasTimes ? ["assets-eta", "assets-risk"] : ["assets-risk"]);
        }

        var assetSummaries = totals.ToDictionary(layer => layer.Impact.Label, layer => layer.Finish(run.Remarks));
        GoiSummary? goiSummary = null;
        if (goiInput is not null)
        {
            var goiTotals = new GoiTotals(goiInput.Layer, gois, overlay, run.Rules, fields, totals, people);
            var draft = ResultFields.Extend(goiInput.Layer, $"{job.Name}_gois", goiTotals.AddedFields);
            Add(await FeatureTable.WriteAsync(writing, draft, goiTotals.Features(), Lifetime.Lasting, run.Cancellation), "places of interest", false, hasTimes ? ["gois-risk", "gois-eta"] : ["gois-risk"]);
            goiSummary = goiTotals.Finish(job.Gois!.NameField is { } naming ? goiInput.Layer.GetField(naming) : null, run.Remarks);
        }

        var interval = hazard.Measure == Measure.ArrivalTime ? Timeline.IntervalFor(area) : TimeSpan.FromTicks(1);
        var timeline = Timeline.Of(area, people?.AtRisk is null ? null : people.Whole, totals.ToDictionary(layer => layer.Impact.Label, layer => layer.ByTime), interval);
        if (interval > TimeSpan.FromSeconds(1))
        {
            run.Remarks.Note($"The timeline gathers arrival times into intervals of {interval.TotalMinutes} min, each shown at its start.");
        }

        if (people?.Whole.NotAssessed >= 0.5)
        {
            run.Remarks.Warn($"{people.Whole.NotAssessed:N0} people were not assessed: they are outside the hazard grid, on cells with no data, or without a position.");
        }

        // Denser than any city quarter.
        if (population is not null && area.Hit > 100_000 && people!.Whole.Hit / area.Hit > 0.15)
        {
            run.Remarks.Warn($"That is {people.Whole.Hit / area.Hit * 1e6:N0} people to the km². If the population holds densities and not counts, give --population-scale.");
        }

        var etas = area.ByEta.Select(part => Figures.Time(part.Key)).ToList();
        return new ImpactSummary(
            job.Name, run.Time("the present", "now"), hazard.Reference,
            new HazardSummary(job.HazardType, hazard.Measure, Figures.Hectares(area.Hit), hazard.Footprints, etas.Min(), etas.Max()),
            Figures.People(people?.AtRisk), Figures.People(people?.Whole.NotAssessed),
            assetSummaries, goiSummary, timeline, [.. layers.Select(layer => layer.Name)], inputs.Versions, run.Remarks.Notes, run.Remarks.Warnings);
    }

    private Task<LoadedHazard> LoadAsync(List<(HazardSource Source, Input Input)> hazards) => hazards switch
    {
        [var (source, input)] when input.Layer.Kind == LayerKind.Raster => new GridLoader(run, planes, source, input).LoadAsync(),
        _ when hazards.TrueForAll(each => each.Input.Layer.Kind == LayerKind.Vector) => new FootprintLoader(run, planes).LoadAsync(hazards),
        _ => throw new InputException("A grid must be the only hazard of its assessment. Assess each grid under a name of its own."),
    };

    private async Task<Vicinity> VicinityAsync(LoadedHazard hazard, Layer layer, string subject, double metres = 0)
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
    private async Task<Ground> GroundAsync(LoadedHazard hazard, Layer? population, Vicinity? inhabited)
    {
        if (hazard.Plane.Srid == Crs.LonLat || hazard.Hazard.Extent.IsEmpty)
        {
            return Ground.LonLat;
        }

        var unit = (await planes.CrsAsync(hazard.Plane.Srid)).MetresPerUnit;
        var box = hazard.Hazard.Extent.Including(population is { Kind: LayerKind.Vector } ? await planes.ExtentAsync(population, hazard.Plane, inhabited!) : Box.Empty).Grown(1000 / unit, 1000 / unit);
        return new SurveyedGround(box, unit, await planes.Reprojection.PositionsAsync(SurveyedGround.Stations(box, unit), hazard.Plane.Srid, Crs.LonLat, run.Cancellation));
    }

    private async Task<Gois> PlaceGoisAsync(Input input, LoadedHazard hazard)
    {
        run.Progress.Report("Overlaying the GOIs");
        var buffer = job.Gois!.Buffer ?? 0;
        var vicinity = await VicinityAsync(hazard, input.Layer, input.Subject, buffer);
        var features = await FeatureStore.ReadAsync(run.Reading, new FeatureQuery(input.Layer), run.Cancellation).ToListAsync(run.Cancellation);
        var bounds = features.ConvertAll(feature => feature.Wkb is null ? Box.Empty : Figure.BoundsOf(feature.Wkb));
        var gois = features.Zip(bounds, (feature, box) => new Goi(feature, null, box.IsEmpty ? new Contact(Reach.None, 0) : hazard.Hazard.Beyond)).ToArray();
        var near = Enumerable.Range(0, gois.Length).Where(i => !bounds[i].IsEmpty && vicinity.Meets(bounds[i])).ToList();
        var placed = await planes.PlaceAsync(input, near.ConvertAll(i => features[i]), hazard.Plane, buffer);
        Parallel.For(0, near.Count, new ParallelOptions { CancellationToken = run.Cancellation }, n =>
            gois[near[n]] = new Goi(features[near[n]], placed[n].Figure, hazard.Hazard.Touch(placed[n].Figure)));
        run.Remarks.Warn(input.Subject, new MendingCount(placed.Select(each => each.Mending)));
        return new Gois(gois);
    }

    /// <summary>Rows stream out of one connection, through all cores, and into the other.</summary>
    private async Task<Layer> OverlayAsync(AssetTotals totals, LoadedHazard hazard)
    {
        var (impact, cancellation) = (totals.Impact, run.Cancellation);
        var vicinity = await VicinityAsync(hazard, impact.Source, impact.Label);
        var layer = await FeatureTable.CreateAsync(writing, ResultFields.Extend(impact.Source, $"{job.Name}_{impact.Label}", impact.AddedFields), Lifetime.Lasting, cancellation);
        var countsFarPeople = impact.PeopleField is not null && hazard.Hazard.Beyond.Coverage != Coverage.Data;
        var rows = await planes.StreamAsync(impact.Source, impact.Source.Fields, hazard.Plane, vicinity, countsFarPeople);
        await using (var copy = await FeatureCopy.BeginAsync(writing, layer, cancellation))
        {
            var done = 0L;
            foreach (var outcomes in rows.BySize(row => row.InPlane?.Length ?? 0).InParallel(batch => batch.ConvertAll(impact.Assess), cancellation))
            {
                foreach (var outcome in outcomes)
                {
                    totals.Add(outcome);
                    if (outcome.Result is { } result)
                    {
                        copy.Write(result);
                    }
                }

                run.Progress.Report($"Overlaying {impact.Label}", done += outcomes.Count, impact.Source.FeatureCount);
            }

            await copy.CompleteAsync(cancellation);
        }

        // The type stays the source's, so that a client's layer fits the next run too.
        var finished = await FeatureTable.FinishAsync(writing, layer, cancellation);
        return finished with { GeometryType = impact.Source.GeometryType, Families = impact.Source.Families };
    }

    private void Add(Layer layer, string title, bool hasTimes, string[] styles) =>
        layers.Add(layer with { Title = Title(title), Styles = styles, TimeField = hasTimes ? ResultFields.Eta : null });

    private string Title(string part) => $"{job.Title ?? job.Name}: {part}";
}
