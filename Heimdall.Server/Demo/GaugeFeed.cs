using Heimdall.Data.Sensors;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Server.Terminal;
using Npgsql;

namespace Heimdall.Server.Demo;

/// <summary>Sends the simulated gauges' values in, as their agencies would: they are checked, and rules see them.</summary>
internal sealed class GaugeFeed(SensorStore store)
{
    private const string Origin = "demo";

    private static readonly TimeSpan History = TimeSpan.FromHours(3), Step = TimeSpan.FromSeconds(Gauge.Seconds);

    /// <summary>Registers the gauges that are missing, and gives all their last hours.</summary>
    public Task StartAsync(CancellationToken cancellation) => store.ChangeAsync(Caller.CommandLine, async transaction =>
    {
        var present = await transaction.Reader.SensorsAsync("identifier = ANY($2)", [Gauges.All.Select(gauge => gauge.Identifier).ToArray()]);
        foreach (var gauge in Gauges.All.ExceptBy(present.Select(sensor => sensor.Identifier), gauge => gauge.Identifier))
        {
            await transaction.RegisterAsync(gauge.Description, null, Visibility.Public, Origin, $"exercise-{gauge.Agency}");
        }

        return await CatchUpAsync(transaction, Arrival.Archive);
    }, cancellation);

    /// <summary>Until it is cancelled. A failure costs nothing, since the next round sends what is missing.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(TimeSpan.FromTicks(Step.Ticks - (DateTime.UtcNow.Ticks % Step.Ticks)) + TimeSpan.FromMilliseconds(50), cancellation);
                await store.ChangeAsync(Caller.CommandLine, transaction => CatchUpAsync(transaction, Arrival.Live), cancellation);
            }
            catch (Exception failure) when (failure is OperationCanceledException or NpgsqlException or InputException)
            {
                Output.Warnings(cancellation.IsCancellationRequested ? [] : [$"The simulated gauges could not report this time: {failure.Message}"]);
            }
        }
    }

    /// <summary>A gauge that someone has removed stays away until the next start.</summary>
    private static async Task<Receipt> CatchUpAsync(SensorTransaction transaction, Arrival arrival)
    {
        var own = (await transaction.Reader.LockAsync("origin = $2", Origin)).ToDictionary(sensor => sensor.Identifier, sensor => sensor.Id);
        var sent = (await transaction.Reader.SeriesAsync("sensor = ANY($2)", own.Values.ToArray())).ToLookup(series => (series.Key.Procedure, series.Key.Property), series => series.Latest?.Time);
        var last = new DateTime(DateTime.UtcNow.Ticks / Step.Ticks * Step.Ticks, DateTimeKind.Utc);
        List<DateTime> times = [.. Enumerable.Range(0, (int)(History / Step) + 1).Select(i => last - History + (i * Step))];
        List<ObservationBatch> batches = [.. Gauges.All.Where(gauge => own.ContainsKey(gauge.Identifier)).SelectMany(gauge => gauge.Channels.Select(channel =>
        {
            var newest = sent[(gauge.Identifier, channel.Property)].Max();
            return new ObservationBatch(
                new(gauge.Identifier, channel.Property, new(gauge.Site.Identifier), channel.Type, channel.Unit),
                [.. times.Where(time => !(time <= newest)).Select(time => new Observation(time) { Value = channel.At((time - DateTime.UnixEpoch).TotalMinutes) }).Where(each => each.Value is not null)]);
        })).Where(batch => batch.Observations.Count > 0)];
        return batches.Count > 0 ? await transaction.AddAsync(batches, arrival) : Receipt.None;
    }
}
