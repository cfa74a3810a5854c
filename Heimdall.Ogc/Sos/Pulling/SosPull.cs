using System.Collections.Concurrent;
using Heimdall.Data.Outbound;
using Heimdall.Data.Sensors;
using Heimdall.Data.Sensors.Sources;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Swe.Reading;

namespace Heimdall.Ogc.Sos.Pulling;

/// <summary>How one run ended. <paramref name="Next"/> is null when a period with an end has all been pulled.</summary>
internal sealed record PullReport(Receipt Receipt, IReadOnlyList<PullState> Procedures, IReadOnlyList<string> Warnings, DateTime? Next)
{
    public string? Failure => Procedures.Where(each => each.Failure is not null).ToList() is [var first, ..] failed
        ? $"{failed.Count:N0} of {Procedures.Count:N0} procedure(s) failed, such as {Excerpt.Of(first.Procedure)}: {first.Failure}"
        : null;
}

internal sealed class SosPuller(OutboundHttp http, SwePlaces places, SensorStore store)
{
    public SosPull Open(SourceSettings settings, PeerCredentials? credentials)
    {
        var line = new PeerLine(http, settings.Url, credentials);
        var catalogue = new PeerCatalogue(line, settings, places);
        return new(store, settings, line, catalogue, new(line, catalogue, settings, places));
    }
}

/// <summary>Pulls one source's procedures, each in windows of time that shrink when the peer cannot answer them. No transaction is open while the peer is waited for.</summary>
internal sealed class SosPull(SensorStore store, SourceSettings settings, PeerLine line, PeerCatalogue catalogue, PeerObservations observations)
{
    private const int AtOnce = 4, Tries = 4, WidenAfter = 3;
    private const double WidestWindow = 3660 * 86_400, NarrowestAfterMishap = 60;

    // One sensor's long past must not keep the others' present waiting.
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(10), Pause = TimeSpan.FromMilliseconds(250);

    private readonly Lock counting = new();
    private Receipt receipt = Receipt.None;
    private bool hasRun;

    /// <summary>With a lease it pulls what is due and notes how far it came. Without one it pulls the whole period.</summary>
    public async Task<PullReport> RunAsync(SourceLease? lease, CancellationToken cancellation)
    {
        receipt = Receipt.None;
        var procedures = await ListAsync(cancellation);

        // After a start or a change of settings, nothing waits for a time that the old pace or an old failure set.
        var known = (lease?.Source.Pulls ?? []).Select(state => hasRun || state.Due is null ? state : state with { Due = DateTime.UnixEpoch }).ToDictionary(state => state.Procedure);
        hasRun = true;
        var states = new ConcurrentDictionary<string, PullState>(procedures.ToDictionary(each => each.Identifier, each => known.GetValueOrDefault(each.Identifier) ?? new(each.Identifier)));
        var (now, closed) = (DateTime.UtcNow, (PeerException?)null);
        var due = procedures.Where(each => states[each.Identifier].Due <= now).OrderBy(each => states[each.Identifier].Due);
        await Parallel.ForEachAsync(due, new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancellation }, async (procedure, token) =>
        {
            try
            {
                await (closed is null ? PullAsync(procedure, states, lease, token) : throw new PeerException(closed.Fault, closed.Message));
            }
            catch (InputException failure)
            {
                closed ??= failure is PeerException { Fault: PeerFault.Closed } shut ? shut : null;
                var state = states[procedure.Identifier];
                state = states[procedure.Identifier] = state with { Failures = state.Failures + 1, Failure = line.Safe(failure.Message), Due = DateTime.UtcNow + PullState.Backoff(state.Failures + 1) };
                await (lease?.SaveAsync(state, token) ?? Task.CompletedTask);
            }
        });
        if (catalogue.Latest < settings.From && states.Values.All(state => state.Newest is null))
        {
            line.Warn("period", $"The period begins at {IsoTime.Format(settings.From)}, but the service announces nothing after {IsoTime.Format(catalogue.Latest.Value)}.");
        }

        var next = states.Values.Min(state => state.Due);
        return new(receipt, [.. procedures.Select(each => states[each.Identifier])], line.TakeWarnings(), next > catalogue.Expires ? catalogue.Expires : next);
    }

    private async Task<List<PeerProcedure>> ListAsync(CancellationToken cancellation)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                return await catalogue.ProceduresAsync(cancellation);
            }
            catch (PeerException failure) when (failure.Fault == PeerFault.Passing && tries < 2)
            {
                await Task.Delay(Pause, cancellation);
            }
        }
    }

    private async Task PullAsync(PeerProcedure procedure, ConcurrentDictionary<string, PullState> states, SourceLease? lease, CancellationToken cancellation)
    {
        var (state, now) = (states[procedure.Identifier], DateTime.UtcNow);
        var (begin, goal, isFirst) = (state.Begin(settings, now), settings.To < now ? settings.To.Value : now, !state.HasCaughtUp);
        var (swept, mishaps, successes) = (state.IsSweepDue(now) ? now : state.Swept, 0, 0);
        if (begin > goal)
        {
            states[procedure.Identifier] = state with { Due = begin };
            return;
        }

        while (true)
        {
            var end = (goal - begin).TotalSeconds > state.Window ? begin.AddSeconds(state.Window) : goal;
            List<ObservationBatch> batches;
            try
            {
                batches = await observations.GetAsync(procedure, begin.AddSeconds(-state.LongestPeriod), end, cancellation);
            }
            catch (PeerException failure) when (failure.Fault == PeerFault.TooLarge ? end - begin > TimeSpan.FromSeconds(1) : failure.Fault == PeerFault.Passing && ++mishaps < Tries)
            {
                var half = (end - begin).TotalSeconds / 2;
                (state, successes) = (states[procedure.Identifier] = state with { Window = failure.Fault == PeerFault.TooLarge ? half : Math.Max(half, NarrowestAfterMishap) }, 0);
                await Task.Delay(Pause * (failure.Fault == PeerFault.TooLarge ? 0 : mishaps), cancellation);
                continue;
            }

            var (all, isThrough) = (batches.SelectMany(batch => batch.Observations).ToList(), end == goal);
            (mishaps, successes) = (0, successes + 1);
            state = states[procedure.Identifier] = await StoreAsync(procedure, batches, isFirst ? Arrival.Archive : Arrival.Live, lease, now, state with
            {
                Cursor = end,
                IsBehind = !isThrough,
                HasCaughtUp = state.HasCaughtUp || isThrough,
                Swept = swept,
                Newest = all.Where(each => each.Time <= now).Select(each => (DateTime?)each.Time).Append(state.Newest).Max(),
                LongestPeriod = Math.Min(all.Select(each => (each.Time - each.Start)?.TotalSeconds ?? 0).Append(state.LongestPeriod).Max(), 366 * 86_400),
                Window = isThrough || all.Count == 0 || successes % WidenAfter == 0 ? Math.Min(2 * state.Window, WidestWindow) : state.Window,
                Failures = 0,
                Failure = null,
            }, cancellation);
            if (isThrough || (lease is not null && DateTime.UtcNow - now > Turn))
            {
                return;
            }

            begin = end;
        }
    }

    private async Task<PullState> StoreAsync(PeerProcedure procedure, List<ObservationBatch> batches, Arrival arrival, SourceLease? lease, DateTime began, PullState state, CancellationToken cancellation)
    {
        // An offering's procedure may be a network, whose observations name its members.
        var sensors = new List<(PeerSensor Sensor, IEnumerable<ObservationBatch> Batches)>();
        foreach (var own in batches.GroupBy(batch => batch.Series.Procedure).OrderBy(own => own.Key, StringComparer.Ordinal))
        {
            sensors.Add(((await catalogue.DetailsAsync(own.Key, cancellation)).Sensor, own));
        }

        // One that has been silent so far sets its pace all the same.
        var described = Domain.Sensors.Harmonisation.Answers.Seconds((await catalogue.DetailsAsync(procedure.Identifier, cancellation)).Sensor.Description.Frequency ?? "");
        var (added, saved) = await store.ChangeAsync(Caller.CommandLine, async transaction =>
        {
            var (total, frequencies) = (Receipt.None, new List<double?>());
            foreach (var (sensor, own) in sensors)
            {
                var (stored, frequency) = await PulledSensors.StoreAsync(transaction, settings, sensor, own, arrival);
                total += stored;
                frequencies.Add(frequency);
            }

            if (lease is not null && arrival == Arrival.Archive && state.HasCaughtUp && !(state.Cursor >= settings.To))
            {
                await PulledSensors.CatchUpAsync(transaction, settings, sensors.Select(each => each.Sensor.Description.Identifier).Append(procedure.Identifier));
            }

            var paced = state with { Frequency = frequencies.Min() ?? state.Frequency ?? described };
            paced = paced with { Due = state.IsBehind ? DateTime.UtcNow : state.Cursor >= settings.To ? null : began + paced.Pace(settings) };
            await (lease?.SaveAsync(transaction.Connection, paced, total.Stored, cancellation) ?? Task.CompletedTask);
            return (total, paced);
        }, cancellation);
        lock (counting)
        {
            receipt += added;
        }

        return saved;
    }
}
