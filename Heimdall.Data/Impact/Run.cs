using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Operation;
using Heimdall.Domain.Times;
using Npgsql;

namespace Heimdall.Data.Impact;

/// <summary>What an assessment takes from where it is run.</summary>
/// <param name="Rules">The agency's rules for rating.</param>
/// <param name="Zone">The zone of times that name none, unless the job gives another.</param>
/// <param name="LocateFile">Gives the path of a source that is a file. Only the command line has one: remote callers must never name the server's files.</param>
internal sealed record RunEnvironment(RatingRules Rules, TimeZoneInfo Zone, Func<string, string?>? LocateFile = null);

/// <summary>One run of an assessment, under way. All its inputs are read through one connection, in one snapshot.</summary>
internal sealed record Run(ImpactJob Job, RunEnvironment Environment, NpgsqlConnection Reading, IProgressLog Progress, CancellationToken Cancellation)
{
    public Remarks Remarks { get; } = new();

    /// <summary>The agency's, under the job's own.</summary>
    public RatingRules Rules { get; } = Job.Rules?.Over(Environment.Rules) ?? Environment.Rules;

    public TimeReading Times(string? zone = null) => new((zone ?? Job.TimeZone) is { } name ? TimeZones.Named(name) : Environment.Zone, Job.DateOrder);

    /// <summary>A time given as a setting, read as one in a file would be.</summary>
    public DateTime Time(string option, string text, string? zone = null)
    {
        if (text.Equals("now", StringComparison.OrdinalIgnoreCase))
        {
            return new DateTime(DateTime.UtcNow.Ticks / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond, DateTimeKind.Utc);
        }

        var (times, warnings) = TimeColumn.Read(option, [text], Times(zone));
        foreach (var warning in warnings)
        {
            Remarks.Warn(warning);
        }

        return times[0] ?? throw new InputException($"{option} is empty. Give a time, such as 2018-11-08T06:30Z.");
    }
}
