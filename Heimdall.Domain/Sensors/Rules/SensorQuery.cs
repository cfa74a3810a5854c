using System.Globalization;
using System.Text.Json.Serialization;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Sensors.Rules;

/// <summary>Some series, and what must be so of a value of theirs. All tests that are given must pass. Its JSON is a stored format.</summary>
internal record Source
{
    public string? Phenomenon { get; init; }

    public string? Property { get; init; }

    public IReadOnlyList<string>? Sensors { get; init; }

    public Geometry? Area { get; init; }

    public string? Unit { get; init; }

    public double? Above { get; init; }

    public double? Below { get; init; }

    /// <summary>A number, a category or a truth.</summary>
    public string? Equal { get; init; }

    /// <summary>In per cent of the sensor's measurement range.</summary>
    public double? ShareAbove { get; init; }

    public double? ShareBelow { get; init; }

    /// <summary>At least so much in an hour.</summary>
    public double? Rising { get; init; }

    public double? Falling { get; init; }

    /// <summary>The time over which a rate is taken; without it, since the value before.</summary>
    public string? Over { get; init; }

    /// <summary>Of a second source: how many metres it may be from the first.</summary>
    public double? Within { get; init; }

    [JsonIgnore]
    public bool HasRate => Rising is not null || Falling is not null;

    [JsonIgnore]
    public bool HasShare => ShareAbove is not null || ShareBelow is not null;

    [JsonIgnore]
    public bool NeedsNumbers => Above is not null || Below is not null || HasRate || HasShare;

    [JsonIgnore]
    public double? EqualNumber => double.TryParse(Equal, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    [JsonIgnore]
    public TimeSpan RateSpan => SpanOf(Over);

    /// <summary>The area is not looked at here, since a sensor may move into it.</summary>
    public bool Selects(Series series) => (Phenomenon is null ? series.Key.Property == Property : series.Meaning.Phenomenon == Phenomenon) && Sensors?.Contains(series.Key.Procedure) != false;

    protected static TimeSpan SpanOf(string? text) => TimeSpan.FromMilliseconds(Math.Round(1000 * (text is null ? 0 : Harmonisation.Answers.Seconds(text) ?? 0)));
}

/// <summary>A condition on a first source, perhaps joined to a second. Each series of the first is a subject, which matches or has events by itself.</summary>
internal sealed record SensorQuery : Source
{
    public Source? LocatedOn { get; init; }

    public Source? Near { get; init; }

    public string? HeldFor { get; init; }

    public bool? IncludeFlagged { get; init; }

    [JsonIgnore]
    public Source? Second => LocatedOn ?? Near;

    [JsonIgnore]
    public IEnumerable<Source> Sources => Second is null ? [this] : [this, Second];

    [JsonIgnore]
    public TimeSpan Hold => SpanOf(HeldFor);
}
