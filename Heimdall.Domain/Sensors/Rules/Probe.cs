using Heimdall.Domain.Sensors.Harmonisation;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Sensors.Rules;

/// <summary>A series, with what is known of its sensor and its feature. <paramref name="Extent"/> is the shape of what it stands for.</summary>
internal sealed record Station(Series Series, Geometry? Extent = null)
{
    /// <summary>Where a value with no position of its own was taken.</summary>
    public Geometry? Home { get; init; }

    public bool IsMoving { get; init; }

    public bool IsActive { get; init; } = true;

    public string? Sampled { get; init; }

    public string? BoundLayer { get; init; }

    public string? BoundKey { get; init; }
}

/// <summary>What a series says of a condition from <paramref name="Time"/> through <paramref name="Until"/>, unless a later step comes first. A null verdict is "unknown".</summary>
internal sealed record Step(DateTime Time, DateTime Until, bool? Verdict)
{
    /// <summary>Null for the end of a reported event's valid time.</summary>
    public Observation? Observation { get; init; }

    public Geometry? Place { get; init; }

    public bool IsFlagged { get; init; }

    /// <summary>In the source's unit, for an hour.</summary>
    public double? Rate { get; init; }
}

/// <summary>One source's condition, applied to one series.</summary>
internal sealed class Probe
{
    public const string Silent = "silent", Flagged = "flagged", NoData = "no data", Inactive = "inactive", NoUnit = "unit not convertible";
    public const string NoPosition = "no position", NoRange = "no range", WrongType = "wrong result type", NoRate = "no earlier value";

    /// <summary>How far apart two values of a sensor that reports events may be, to give a rate.</summary>
    public static readonly TimeSpan EventReach = TimeSpan.FromDays(1);

    private static readonly Conversion Same = new("", 1, 0);

    private readonly bool takesFlagged;
    private readonly Conversion ofValues = Same, ofLimits = Same;
    private readonly double? above, below, equal;
    private readonly TimeSpan over;

    public Probe(Source source, Station station, SensorDictionary dictionary, bool takesFlagged, bool needsPlace = false)
    {
        (Source, Station, this.takesFlagged, over) = (source, station, takesFlagged, source.RateSpan);
        var (series, isConvertible) = (station.Series, true);
        if (series.IsNumeric && (source.Phenomenon is not null || (source.Unit is not null && source.Unit != series.Key.Unit)))
        {
            // Values and limits meet in the phenomenon's unit, so that 10 ft is exactly 10 ft however it was sent.
            var common = series.Meaning.Conversion is { } known ? dictionary.UnitNamed(known.Unit) : source.Phenomenon is null ? dictionary.MatchUnit(series.Key.Unit ?? "") : null;
            var asked = common is null || source.Unit is null ? common : dictionary.MatchUnit(source.Unit, common.Quantity);
            isConvertible = asked is not null;
            (ofValues, ofLimits) = isConvertible ? (series.Meaning.Conversion ?? Same, SensorDictionary.Between(asked!, common!)) : (Same, Same);
        }

        double? Limit(double? given) => given is { } limit ? ofLimits.Apply(limit) : null;
        (above, below) = (Limit(source.Above), Limit(source.Below));
        equal = series.Key.Type != ResultType.Truth ? Limit(source.EqualNumber) : source.Equal?.Trim().ToLowerInvariant() switch { "true" or "yes" or "1" => 1, "false" or "no" or "0" => 0, _ => null };
        Unit = !series.IsNumeric ? null : isConvertible ? source.Unit ?? series.Key.Unit : series.Key.Unit;
        Fault = series.Key.Type == ResultType.Geometry || (source.NeedsNumbers ? !series.IsNumeric : series.Key.Type is not (ResultType.Category or ResultType.Text) && equal is null) ? WrongType
            : !isConvertible && ((above ?? below ?? equal) is not null || source.HasRate) ? NoUnit
            : source.HasShare && series.Meaning.Range is null ? NoRange
            : !station.IsActive ? Inactive
            : null;
        NeedsPlace = needsPlace || source.Area is not null;
    }

    public Source Source { get; }

    public Station Station { get; }

    public Series Series => Station.Series;

    public bool NeedsPlace { get; }

    /// <summary>Of what <see cref="Shown"/> gives.</summary>
    public string? Unit { get; }

    /// <summary>Why none of its values can be judged.</summary>
    public string? Fault { get; }

    /// <summary>A late value is passed over, so that it makes no hole between good ones. Any other flag leaves the series unknown until its next value.</summary>
    public bool Heeds(Observation observation) => observation.Copy == 0 && (observation.Flags & Quality.Future) == 0 && (takesFlagged || observation.Flags != Quality.Late);

    public double? Shown(Observation? observation) => Series.IsNumeric && observation?.Value is { } value && ofLimits.Undo(ofValues.Apply(value)) is var shown && double.IsFinite(shown) ? shown : null;

    public string? Said(Observation? observation) => Series.Key.Type == ResultType.Truth && observation?.Value is { } truth ? truth != 0 ? "true" : "false" : observation?.Text;

    /// <summary>By the value alone, without the rate.</summary>
    public bool? Verdict(Observation observation)
    {
        var place = observation.Geometry ?? Station.Home;
        return Fault is not null || !IsUsable(observation) || (NeedsPlace && place is null) ? null : Passes(observation) && (!Station.IsMoving || Source.Area?.Intersects(place) != false);
    }

    public static DateTime Until(Observation observation, TimeSpan? patience) =>
        patience is not { } wait ? DateTime.MaxValue : observation.ValidUntil > observation.Time + wait ? observation.ValidUntil.Value : observation.Time + wait;

    /// <summary>The observations are in the order of time.</summary>
    public List<Step> Steps(IEnumerable<Observation> observations, TimeSpan? patience)
    {
        var (steps, usable, earlier) = (new List<Step>(), new List<Observation>(), -1);
        void Expire(DateTime before)
        {
            // A reported event that has run out is over, whereas a steady sensor that stops is unknown.
            if (patience is null && steps is [.., { Verdict: not null, Observation.ValidUntil: { } end } last] && end < before)
            {
                steps.Add(new(end > last.Time ? end : last.Time, DateTime.MaxValue, false) { Place = last.Place });
            }
        }

        foreach (var observation in observations.Where(Heeds))
        {
            Expire(observation.Time);
            var (verdict, rate) = (Verdict(observation), (double?)null);
            if (Source.HasRate && Fault is null && IsUsable(observation))
            {
                while (earlier + 1 < usable.Count && usable[earlier + 1].Time <= observation.Time - over)
                {
                    earlier++;
                }

                rate = earlier >= 0 && usable[earlier].Time + (patience ?? EventReach) >= observation.Time - over ? RateOf(usable[earlier], observation) : null;
                verdict = verdict != true ? verdict : rate is null ? null : rate >= Source.Rising || -rate >= Source.Falling;
                usable.Add(observation);
            }

            steps.Add(new(observation.Time, Until(observation, patience), verdict) { Observation = observation, Place = observation.Geometry ?? Station.Home, IsFlagged = !IsUsable(observation), Rate = rate });
        }

        Expire(DateTime.MaxValue);
        return steps;
    }

    /// <summary>Why nothing is known at a time, or null if something is. <paramref name="newest"/> may be one that was passed over.</summary>
    public string? Doubt(Step? step, Observation? newest, DateTime at) =>
        Fault ?? (step is { Verdict: not null } && step.Until >= at ? null
        : newest is not null && !Heeds(newest) ? Flagged
        : step is null ? NoData
        : step.Until < at ? Silent
        : step.IsFlagged ? Flagged
        : NeedsPlace && step.Place is null ? NoPosition
        : NoRate);

    private bool IsUsable(Observation observation) => (takesFlagged || observation.Flags == Quality.Good) && (observation.Value is not null || observation.Text is not null);

    private double RateOf(Observation first, Observation last) =>
        Math.Round((ofValues.Apply(last.Value!.Value) - ofValues.Apply(first.Value!.Value)) / ofLimits.Factor / (last.Time - first.Time).TotalHours, 9);

    private bool Passes(Observation observation)
    {
        if (observation.Value is not { } sent)
        {
            return string.Equals(observation.Text?.Trim(), Source.Equal?.Trim(), StringComparison.OrdinalIgnoreCase);
        }

        var value = ofValues.Apply(sent);
        double? share = Source.HasShare && Series.Meaning.Range is { } range ? Math.Round(100 * (sent - range.Min) / (range.Max - range.Min), 9) : null;
        return !(value <= above || value >= below || share <= Source.ShareAbove || share >= Source.ShareBelow) && (equal is null || value == equal);
    }
}
