using System.Data;
using Heimdall.Data.Following;
using Heimdall.Data.Impact;
using Heimdall.Data.Import;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Processes;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Operation;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Isas;

/// <summary>The layer describes the features, which are in longitude and latitude. It has no table.</summary>
internal sealed record SpotImpact(Layer Layer, IReadOnlyList<Feature> Features, IReadOnlyList<string> Warnings);

/// <summary>Answers for locations drawn on the spot: it runs an assessment's job with them as the GOIs, in a transaction that is never committed.</summary>
internal sealed class SpotAssessor(Database database, LayerStore store, FileImporter importer, CrsRegister register, Reprojection reprojection, RunEnvironment environment) : IDisposable
{
    // No layer's name has a space.
    private const string Drawn = "drawn location";

    // Each takes all cores, and as much memory as the assessment did.
    private readonly SemaphoreSlim turns = new(2);

    public async Task<SpotImpact> AssessAsync(StoredAssessment stored, PostedFeatures locations, double? buffer, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.RunProcesses);
        var (job, summary) = (ImpactJson.ReadJob(stored.Job), stored.Summary);
        if (summary.Inputs.FirstOrDefault(input => input is { Version: null, Role: not "gois" }) is { } file)
        {
            throw new InputException($"{stored.Name} read {file.Source} from a file, which the server does not have. Import it, and run the assessment on layers.");
        }

        // "Now" must stay the time of the run that is being asked about.
        var reference = (job.Follow || job.ReferenceTime is not null) && summary.ReferenceTime is { } time ? IsoTime.Format(time) : job.ReferenceTime;
        job = JobRules.Checked(job with { Gois = new GoiSource { Source = Drawn, Buffer = buffer }, ReferenceTime = reference });
        using var uploads = new Uploads();
        await uploads.AddAsync(Drawn, locations.AsGeoJson(), cancellation);
        await turns.WaitAsync(cancellation);
        try
        {
            await using var discarded = await store.BeginAsync(caller, cancellation);
            await using var reading = await database.ConnectAsync(cancellation);
            await using var snapshot = await reading.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
            var (run, layers) = (new Run(job, environment with { LocateFile = uploads.Locate }, reading, new Unwatched(), cancellation), await LayerCatalogue.ReadAsync(reading, caller, cancellation));
            var assessment = new Assessment(run, new Inputs(run, importer, layers), new PlaneReader(run, register, reprojection), discarded.Connection);
            var warnings = (await assessment.RunAsync()).Warnings;
            var gois = assessment.Layers.Single(layer => layer.Name == $"{job.Name}_gois");
            var changed = FollowedAssessment.ChangedAmong(summary.Inputs.Where(input => input.Role != "gois"), layers);
            return new SpotImpact(
                gois,
                await FeatureStore.ReadAsync(discarded.Connection, new FeatureQuery(gois) { Srid = Crs.LonLat }, cancellation).ToListAsync(cancellation),
                [.. changed.Select(name => $"{name} has changed since {stored.Name} ran. This answer is from the layer as it is now."), .. warnings]);
        }
        catch (InputException mistake)
        {
            throw new InputException(uploads.WithoutFolder(mistake.Message), mistake);
        }
        finally
        {
            turns.Release();
        }
    }

    public void Dispose() => turns.Dispose();
}
