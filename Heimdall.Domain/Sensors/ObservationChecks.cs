using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Sensors;

/// <summary>Flags observations as they arrive. A flag never keeps one from being stored.</summary>
internal sealed class ObservationChecks(Series series, Arrival arrival, DateTime now)
{
    public const int MaxIdentifier = 500, MaxText = 100_000, MaxCopies = 100;

    /// <summary>Those that follow from the result and the series' meaning, and so are found again when that changes.</summary>
    public const Quality OfMeaning = Quality.OutOfRange | Quality.OutsideCodeList;

    private static readonly TimeSpan ClockSlack = TimeSpan.FromHours(1), LeastDelay = TimeSpan.FromMinutes(1);
    private static readonly DateTime Earliest = new(1800, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly DateTime furthest = now.AddYears(1);

    // An event is often worked on before it is published, so only a steady sensor can be slow.
    private readonly TimeSpan? delay = series is { Monitoring: not Sensor.Event, Frequency: { } seconds } ? TimeSpan.FromSeconds(Math.Max(2 * seconds, LeastDelay.TotalSeconds)) : null;

    public static string CheckedName(string? text, string what) =>
        string.IsNullOrWhiteSpace(text) ? throw new InputException($"The {what} needs an identifier.") { Locator = what }
        : text.Length > MaxIdentifier || text.Any(char.IsControl) ? throw new InputException($"The {what} {Excerpt.Of(text)} is over {MaxIdentifier} characters, or holds a control character.") { Locator = what }
        : text;

    public static bool HasSameResult(Observation first, Observation second) =>
        first.Value == second.Value && first.Text == second.Text && first.Start == second.Start && first.ValidUntil == second.ValidUntil
        && (first.Geometry is null ? second.Geometry is null : second.Geometry is not null && first.Geometry.EqualsExact(second.Geometry));

    /// <summary>The observation as it is to be stored, in the database's precision.</summary>
    public Observation Checked(Observation given)
    {
        var observation = Admitted(given);
        var flags = (given.Flags & Quality.Suspect) | Result(observation);
        flags |= observation.Time - now > ClockSlack ? Quality.Future : 0;
        flags |= observation.ValidUntil < now && series.Monitoring != Sensor.Continuous && arrival == Arrival.Live ? Quality.Expired : 0;
        flags |= arrival == Arrival.Live && (observation.ResultTime - observation.Time > delay || (series.Monitoring != Sensor.Event && observation.Time < series.Latest?.Time)) ? Quality.Late : 0;
        return flags == observation.Flags ? observation : observation with { Flags = flags };
    }

    /// <summary>
    /// Adds an observation to those stored for its time, the standing one first. A later result time is a revision and takes its place,
    /// as does a value where one was missing; any other new result is kept beside it.
    /// </summary>
    /// <returns>False if it was there already.</returns>
    public static bool Merge(List<Observation> present, Observation added)
    {
        if (present is not [var standing, ..])
        {
            present.Add(added);
            return true;
        }

        var isRevision = (added.ResultTime ?? added.Time) > (standing.ResultTime ?? standing.Time) || (standing.Flags & ~added.Flags & Quality.Missing) != 0;
        if (HasSameResult(standing, added) || (!isRevision && present.Exists(other => HasSameResult(other, added))))
        {
            return false;
        }

        var outvoted = isRevision ? standing : added;
        present.Add(present.Count >= MaxCopies
            ? throw new InputException($"The series has {MaxCopies} different results for {added.Time:u} already.")
            : outvoted with { Copy = (short)present.Count, Flags = outvoted.Flags | Quality.Duplicate });

        // It is no news that a revision comes after what it revises.
        present[0] = isRevision ? added with { Flags = (added.Flags & ~Quality.Late) | (standing.Flags & Quality.Late) } : standing;
        return true;
    }

    private static DateTime Exact(DateTime time) => new(time.Ticks - (time.Ticks % TimeSpan.TicksPerMicrosecond), DateTimeKind.Utc);

    private static DateTime? Exact(DateTime? time) => time is { } known ? Exact(known) : null;

    private static bool IsUnfit(string? text) => text is not null && (text.Length > MaxText || text.Contains('\0', StringComparison.Ordinal));

    private Observation Admitted(Observation given)
    {
        var fault = given.Time < Earliest || given.Time > furthest ? "is before 1800, or over a year from now"
            : given.Start > given.Time ? "ends before it begins"
            : given.ValidFrom > given.ValidUntil ? "has a valid time that ends before it begins"
            : IsUnfit(given.Text) || IsUnfit(given.Note) ? $"has a text of over {MaxText:N0} characters, or one with a NUL"
            : given.Value is { } count && series.Key.Type == ResultType.Count && double.IsFinite(count) && !double.IsInteger(count) ? $"is a count, and {count} is no whole number"
            : null;
        if (fault is not null)
        {
            throw new InputException($"The observation of {Excerpt.Of(series.Key.Property)} at {given.Time:u} {fault}.") { Locator = "observation" };
        }

        // Most are only a time and a number, and are not copied.
        return given is { Start: null, ResultTime: null, ValidFrom: null, ValidUntil: null, Identifier: null, Copy: 0, Time.Kind: DateTimeKind.Utc } && double.IsFinite(given.Value ?? 0) && Exact(given.Time) == given.Time
            ? given
            : given with
            {
                Time = Exact(given.Time),
                Start = given.Start == given.Time ? null : Exact(given.Start),
                ResultTime = given.ResultTime == given.Time ? null : Exact(given.ResultTime),
                ValidFrom = Exact(given.ValidFrom),
                ValidUntil = Exact(given.ValidUntil),
                Value = double.IsFinite(given.Value ?? 0) ? given.Value : null,
                Identifier = given.Identifier is null ? null : CheckedName(given.Identifier, "observation"),
                Copy = 0,
            };
    }

    private Quality Result(Observation observation) => series.Key.Type switch
    {
        ResultType.Geometry => observation.Geometry is null ? Quality.Missing : Quality.Good,
        ResultType.Text or ResultType.Category when observation.Text is null => Quality.Missing,
        ResultType.Category => series.Meaning.Codes?.Contains(observation.Text) == false ? Quality.OutsideCodeList : Quality.Good,
        ResultType.Text => Quality.Good,
        _ when observation.Value is null => Quality.Missing,
        _ => observation.Value < series.Meaning.Lowest || observation.Value > series.Meaning.Highest ? Quality.OutOfRange : Quality.Good,
    };
}
