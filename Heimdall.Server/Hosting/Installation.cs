using Heimdall.Data.Access;
using Heimdall.Data.Alerts.Areas;
using Heimdall.Data.Corrections;
using Heimdall.Data.Evolution;
using Heimdall.Data.Following;
using Heimdall.Data.Impact;
using Heimdall.Data.Import;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Data.Publishing;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Data.Scenarios;
using Heimdall.Ogc.Export;
using Heimdall.Ogc.OgcApi;
using Heimdall.Ogc.Tiles;
using Heimdall.Ogc.Wfs;
using Heimdall.Ogc.Wms;
using Heimdall.Server.Configuration;
using Heimdall.Server.Matching;
using Heimdall.Server.ReceivedAlerts;
using Heimdall.Server.Reports;
using Heimdall.Server.SensorPicture;
using Heimdall.Server.SensorRules;
using Heimdall.Server.Sensors;

namespace Heimdall.Server.Hosting;

/// <summary>One installation, open: its settings, its database, and the stores over it. Commands and the server start here.</summary>
internal sealed class Installation : IAsyncDisposable
{
    private readonly Database database;
    private readonly ServiceProvider services;

    private Installation(Settings settings, Database database)
    {
        (Settings, this.database) = (settings, database);
        services = Register(new ServiceCollection()).BuildServiceProvider();
    }

    public Settings Settings { get; }

    public static async Task<Installation> OpenAsync(Settings settings, CancellationToken cancellation) =>
        new(settings, await Database.OpenAsync(settings.ConnectionString, settings.DataDirectory, cancellation));

    /// <summary>A registered store, or any class whose constructor needs only those.</summary>
    public T Get<T>() => ActivatorUtilities.GetServiceOrCreateInstance<T>(services);

    public IServiceCollection Register(IServiceCollection collection) => collection
        .AddSingleton(Settings)
        .AddSingleton(Settings.Limits)
        .AddSingleton(Settings.Identity)
        .AddSingleton(Settings.Evolution)
        .AddSingleton(Settings.Phrases)
        .AddSingleton(Settings.Signer)
        .AddSingleton(database)
        .AddSingleton<ChangeFeed>()
        .AddSingleton<AccountStore>()
        .AddSingleton<Credentials>()
        .AddSingleton<CrsRegister>()
        .AddSingleton<Reprojection>()
        .AddSingleton<LayerCatalogue>()
        .AddSingleton<LayerStore>()
        .AddSingleton<ShapePlacement>()
        .AddSingleton<FeatureStore>()
        .AddSingleton<LiveLayers>()
        .AddSingleton<FollowStore>()
        .AddSingleton<Rerunner>()
        .AddSingleton<FileImporter>()
        .AddSingleton<AssessmentRunner>()
        .AddSingleton<AssessmentStore>()
        .AddSingleton<CorrectionStore>()
        .AddSingleton<EvolutionStore>()
        .AddSingleton<RecordStore>()
        .AddSingleton<DossierStore>()
        .AddSingleton<SnapshotStore>()
        .AddSingleton<AlertAreas>()
        .AddSingleton<BoundaryStore>()
        .AddSingleton<Demo.ExerciseRecords>()
        .AddSingleton<Demo.GaugeFeed>()
        .AddSingleton<GeoPackageExport>()
        .AddMatching(Settings.Matching)
        .AddOgcApi()
        .AddProcesses(Settings)
        .AddReceivedAlerts()
        .AddReports(Settings)
        .AddSensorRules()
        .AddSensors()
        .AddSensorPicture()
        .AddTiles(Settings.Limits)
        .AddWfs()
        .AddWms();

    public async ValueTask DisposeAsync()
    {
        await services.DisposeAsync();
        await database.DisposeAsync();
    }
}
