using Heimdall.Data.Layers;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Impact.Totals;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Npgsql;

namespace Heimdall.Data.Impact;

/// <summary>The steps of one run: open the inputs, index the hazard, overlay GOIs, people and assets, and write each result's table.</summary>
internal sealed class Assessment(Run run, Inputs inputs, PlaneReader planes, NpgsqlConnection writing)
{
    private readonly ImpactJob job = run.Job;
    private readonly List<Layer> layers = [];
    private bool hasTimes;

    /// <summary>The result layers, written but not yet published: the hazard, the assets in the job's order, the GOIs, the people, the cascading effects.</summary>
    public IReadOnlyList<Layer> Layers => layers;

    /// <summary>Every name that a run of the job may need.</summary>
    public static IEnumerable<string> LayerNames(ImpactJob job) => job.Hazard.Select((_, i) => HazardLoader.LayerName(job.Name, i)).Concat(
        new[] { job.Gois is null ? null : "gois", job.Population is null ? null : "people", "cascades" }
            .Concat(job.Assets.Select(source => source.Label)).OfType<string>().Select(label => $"{job.Name}_{label}"));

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
        var population = job.Population is null ? null : await PopulationPass.OpenAsync(run, inputs, planes, job.Population);
        var peopleFields = AssetPeople.Fields(run, assets);

        using var loader = new HazardLoader(run, planes);
        var hazard = await loader.LoadAsync(hazards);
        var around = new Surroundings(run, planes, hazard);
        var inhabited = population is null ? null : await around.VicinityAsync(population.Layer, "population");
        var overlay = new HazardOverlay(hazard.Hazard, hazard.Plane, await around.GroundAsync(population?.Layer, inhabited)) { Parts = hazard.Parts };
        var wholeArea = new Lazy<Tally>(() => overlay.WholeArea(spareCores: hazard.Hazard is FootprintHazard && assets.Count > 0 ? 1 : 0, run.Cancellation));
        hasTimes = hazard.HasTimes;
        layers.AddRange((await loader.WriteAsync(writing)).Select((layer, i) => layer with { Title = Title(i == 0 ? "hazard" : $"hazard {i + 1}") }));

        var gois = goiInput is null ? Gois.None : new Gois(await around.PlaceAsync(goiInput, job.Gois!.Buffer ?? 0));
        var hasDepths = hazard.Measure == Measure.Depth;
        var scene = new Scene(overlay, await RulesAsync(hasDepths), new ResultFields(hazard.Hazard, hazard.Reference, hazard.Parts), gois, hasDepths)
        {
            Flooded = hazard.Flooded is null ? null : overlay with { Hazard = hazard.Flooded },
        };
        var (people, peopleLayer) = population is not null ? await population.CountAsync(scene, inhabited!, writing) : (peopleFields.Any(field => field is not null) ? new PeopleTotals() : null, null);
        var totals = new List<AssetTotals>();
        foreach (var (source, input, field) in job.Assets.Zip(assets, peopleFields))
        {
            totals.Add(new AssetTotals(new AssetImpact(input.Layer, source, field, scene), hazard.Hazard, field is null ? null : people));
            Add(await OverlayAsync(totals[^1], hazard, await around.VicinityAsync(input.Layer, input.Subject), wholeArea), $"{source.Label} at risk", hasTimes, hasTimes ? ["assets-eta", "assets-risk"] : ["assets-risk"]);
        }

        var assetSummaries = totals.ToDictionary(layer => layer.Impact.Label, layer => layer.Finish(run.Remarks));
        var goiSummary = goiInput is null ? null : await WriteGoisAsync(goiInput.Layer, new GoiTotals(goiInput.Layer, scene, totals, people));
        if (peopleLayer is not null)
        {
            Add(peopleLayer, "people at risk", hasTimes, ["gois-eta"]);
        }

        var cascades = await WriteCascadesAsync([.. totals.SelectMany(layer => layer.Cascades), .. Cascades.OfSequences(await StruckAsync(hazard, around), scene)], scene);
        run.Progress.Report("Measuring the hazard");
        var area = wholeArea.Value;
        var timeline = TimelineOf(hazard, area, people, totals);
        RemarkOnPeople(people, population is null ? 0 : area.Hit);
        var etas = area.ByEta.Select(part => Figures.Time(part.Key)).ToList();
        var types = string.Join(", ", hazard.Parts.Select(part => part.Type).OfType<string>().Distinct());
        return new ImpactSummary(
            job.Name, run.Time("the present", "now"), hazard.Reference,
            new HazardSummary(types.Length > 0 ? types : job.HazardType, hazard.Measure, Figures.Hectares(area.Hit), hazard.Footprints?.Count, etas.Min(), etas.Max()),
            Figures.People(people?.AtRisk), Figures.People(people?.Whole.NotAssessed),
            assetSummaries, goiSummary, timeline, [.. layers.Select(layer => layer.Name)], inputs.Versions, run.Remarks.Notes, run.Remarks.Warnings)
        {
            Period = job.Period,
            PeopleByLevel = people?.AtRisk is null ? null : Enum.GetValues<Level>().Reverse().Where(level => people.Whole.At(level) > 0).ToDictionary(level => level.Word()!, level => Figures.People(people.Whole.At(level))),
            CriticalInfrastructure = AssetSums.Ranked(totals.SelectMany(layer => layer.Whole.Critical)),
            CascadingEffects = Cascades.Entries(cascades),
        };
    }

    private async Task<RatingRules> RulesAsync(bool hasDepths)
    {
        if (!hasDepths)
        {
            var wantsDamage = job.DamageCurves is not null || job.Assets.Any(source => source is not { Curve: null, ValueField: null, UnitValue: null });
            run.Remarks.Warn("hazard", wantsDamage ? ["it has no depths (--measure depth), so there is no damage or loss."] : []);
            return run.Rules;
        }

        var table = job.DamageCurves is { } source ? (await inputs.OpenAsync(source, Inputs.Table, "damage curves", run.Times())).Layer
            : run.Rules.CurveFile is { } path ? await inputs.OpenConfiguredAsync(path, "damage curves")
            : null;
        return table is null ? run.Rules : run.Rules with { Curves = await CurveTable.ReadAsync(run, table) };
    }

    /// <summary>Rows stream out of one connection, through all cores, and into the other.</summary>
    private async Task<Layer> OverlayAsync(AssetTotals totals, LoadedHazard hazard, Vicinity vicinity, Lazy<Tally> wholeArea)
    {
        var (impact, cancellation) = (totals.Impact, run.Cancellation);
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
                    if (outcome.AtRisk?.Result is { } result)
                    {
                        copy.Write(result);
                    }
                }

                run.Progress.Report($"Overlaying {impact.Label}", done += outcomes.Count, impact.Source.FeatureCount);
            }

            await copy.CompleteAsync(cancellation);
        }

        // The database builds its indexes on one core, which leaves the others to measure the hazard.
        var finishing = FeatureTable.FinishAsync(writing, layer, cancellation);
        await Task.WhenAll(finishing, Task.Run(() => wholeArea.Value, cancellation));

        // The type stays the source's, so that a client's layer fits the next run too.
        return await finishing with { GeometryType = impact.Source.GeometryType, Families = impact.Source.Families };
    }

    private async Task<GoiSummary> WriteGoisAsync(Layer source, GoiTotals totals)
    {
        var layer = await FeatureTable.WriteAsync(writing, ResultFields.Extend(source, $"{job.Name}_gois", totals.AddedFields), totals.Features(), Lifetime.Lasting, run.Cancellation);
        Add(layer, "places of interest", isTimed: false, hasTimes ? ["gois-risk", "gois-eta"] : ["gois-risk"]);
        return totals.Finish(job.Gois!.NameField is { } naming ? source.GetField(naming) : null, run.Remarks);
    }

    /// <summary>The job's earlier hazards near this one, and this one's own footprints, where one type may prepare another.</summary>
    private async Task<List<StruckGround>> StruckAsync(LoadedHazard hazard, Surroundings around)
    {
        static StruckGround Ground(string type, Layer layer, Feature feature, Figure figure) =>
            new(type, $"{layer.Name}:{feature.Id}", $"ground struck by {type.Replace('-', ' ')} ({layer.Name} {feature.Id})", figure);

        var struck = (hazard.Parts.Count > 1 ? hazard.Footprints ?? [] : []).Where(each => each.Type is not null).Select(each => Ground(each.Type!, each.Source, each.Feature, each.Figure)).ToList();
        foreach (var source in job.Earlier ?? [])
        {
            var input = await inputs.OpenAsync(source, "earlier", $"earlier {source.HazardType}", run.Times());
            struck.AddRange((await around.PlaceAsync(input, 0)).Where(each => each.Contact.Reach.IsHit).Select(each => Ground(source.HazardType, input.Layer, each.Feature, each.Figure!)));
            run.Remarks.Warn(input.Subject, run.Rules.Sequences.Any(rule => rule.First == source.HazardType) ? [] : ["no rule says what it prepares."]);
        }

        return struck;
    }

    /// <summary>The layer is made when there is something in it, and then stays, for the clients that have it open.</summary>
    private async Task<List<Cascade>> WriteCascadesAsync(IEnumerable<Cascade> found, Scene scene)
    {
        var (cascades, draft) = (Cascades.InOrder(found), Cascades.Draft($"{job.Name}_cascades"));
        if (cascades.Count > 0 || inputs.Exists(draft.Name))
        {
            double[] places = [.. cascades.SelectMany(cascade => new[] { cascade.Place.X, cascade.Place.Y })];
            var features = Cascades.Features(cascades, await planes.Reprojection.PositionsAsync(places, scene.Overlay.Plane.Srid, Crs.LonLat, run.Cancellation), scene);
            Add(await FeatureTable.WriteAsync(writing, draft, features, Lifetime.Lasting, run.Cancellation), "cascading effects", hasTimes, ["assets-risk"]);
        }

        return cascades;
    }

    private List<TimelineEntry> TimelineOf(LoadedHazard hazard, Tally area, PeopleTotals? people, List<AssetTotals> assets)
    {
        var interval = hazard.Parts.Any(part => part.Measure == Measure.ArrivalTime) ? Timeline.IntervalFor(area) : TimeSpan.FromTicks(1);
        if (interval > TimeSpan.FromSeconds(1))
        {
            run.Remarks.Note($"The timeline gathers arrival times into intervals of {interval.TotalMinutes} min, each shown at its start.");
        }

        return Timeline.Of(area, people?.AtRisk is null ? null : people.Whole, assets.ToDictionary(layer => layer.Impact.Label, layer => layer.ByTime), interval);
    }

    private void RemarkOnPeople(PeopleTotals? people, double squareMetres)
    {
        if (people?.Whole.NotAssessed >= 0.5)
        {
            run.Remarks.Warn($"{people.Whole.NotAssessed:N0} people were not assessed: they are outside the hazard grid, on cells with no data, or without a position.");
        }

        // Denser than any city quarter.
        if (squareMetres > 100_000 && people?.Whole.Hit / squareMetres is > 0.15 and var density)
        {
            run.Remarks.Warn($"That is {density * 1e6:N0} people to the km². If the population holds densities and not counts, give --population-scale.");
        }
    }

    private void Add(Layer layer, string title, bool isTimed, string[] styles) =>
        layers.Add(layer with { Title = Title(title), Styles = styles, TimeField = isTimed ? ResultFields.Eta : null });

    private string Title(string part) => $"{job.Title ?? job.Name}: {part}";
}
