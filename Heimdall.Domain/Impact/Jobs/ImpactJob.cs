using System.Text.Json.Serialization;
using Heimdall.Domain.Access;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Times;

namespace Heimdall.Domain.Impact.Jobs;

/// <summary>Everything that says what an assessment is to do. The command line's options are shorthand for one of these.</summary>
internal sealed partial record ImpactJob
{
    public required string Name { get; init; }

    public string? Title { get; init; }

    public required IReadOnlyList<HazardSource> Hazard { get; init; }

    public string? HazardType { get; init; }

    public IReadOnlyList<AssetSource> Assets { get; init; } = [];

    public GoiSource? Gois { get; init; }

    public PopulationSource? Population { get; init; }

    /// <summary>The field of the assets that holds their people, when there is no <see cref="Population"/>.</summary>
    public string? PopulationField { get; init; }

    /// <summary>Picks, among several population fields, the one for the day or for the night.</summary>
    public Period? Period { get; init; }

    /// <summary>Ground that earlier hazards struck, for the rules on one hazard preparing the next.</summary>
    public IReadOnlyList<EarlierSource>? Earlier { get; init; }

    /// <summary>A table of depths and, in a column for each curve, shares of damage.</summary>
    public TableSource? DamageCurves { get; init; }

    public RuleOverrides? Rules { get; init; }

    /// <summary>In hours.</summary>
    public double? MaxEta { get; init; }

    /// <summary>A time, or "now".</summary>
    public string? ReferenceTime { get; init; }

    public string? TimeZone { get; init; }

    public DateOrder? DateOrder { get; init; }

    public bool Public { get; init; }

    public bool SignedIn { get; init; }

    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>Null leaves it to the inputs.</summary>
    [JsonIgnore]
    public Visibility? Visibility => Public ? Visibility.Public : SignedIn ? Visibility.SignedIn : Groups.Count > 0 ? Visibility.ToGroups(Groups) : null;
}

internal abstract record JobSource
{
    /// <summary>A layer's name or, on the command line only, a file.</summary>
    [JsonPropertyOrder(-1)]
    public required string Source { get; init; }

    /// <summary>Which of a file's layers.</summary>
    public string? Layer { get; init; }

    public string? Crs { get; init; }

    /// <summary>A CQL filter.</summary>
    public string? Where { get; init; }

    public string? IdField { get; init; }
}

internal enum Period
{
    Day,
    Night,
}

internal enum TimeUnit
{
    Seconds = 1,
    Minutes = 60,
    Hours = 3600,
}

internal sealed record HazardSource : JobSource
{
    /// <summary>Where it differs from the job's.</summary>
    public string? HazardType { get; init; }

    public string? TimeField { get; init; }

    /// <summary>The time of all its footprints, the start of an arrival-time grid, or "none".</summary>
    public string? Time { get; init; }

    public string? TimeZone { get; init; }

    /// <summary>Of an arrival-time grid's values.</summary>
    public TimeUnit? TimeUnit { get; init; }

    public string? IntensityField { get; init; }

    public string? Measure { get; init; }

    /// <summary>What each intensity is multiplied by to be in its measure's unit.</summary>
    public double? IntensityScale { get; init; }

    public double? MinIntensity { get; init; }

    /// <summary>In metres.</summary>
    public double? Buffer { get; init; }
}

internal sealed record AssetSource : JobSource
{
    public string? Label { get; init; }

    public string? PopulationField { get; init; }

    public Level? Criticality { get; init; }

    /// <summary>The field by whose values the totals are broken down, such as a road's class or the land cover.</summary>
    public string? ClassField { get; init; }

    /// <summary>The damage curve of all its features.</summary>
    public string? Curve { get; init; }

    /// <summary>The field that holds what a feature is worth.</summary>
    public string? ValueField { get; init; }

    /// <summary>Failing that, the worth of a square metre of an area, a metre of a line, or a point.</summary>
    public double? UnitValue { get; init; }
}

internal sealed record EarlierSource : JobSource
{
    public required string HazardType { get; init; }
}

internal sealed record TableSource : JobSource;

internal sealed record GoiSource : JobSource
{
    /// <summary>The field by which the summary calls a GOI.</summary>
    public string? NameField { get; init; }

    /// <summary>In metres.</summary>
    public double? Buffer { get; init; }
}

internal sealed record PopulationSource : JobSource
{
    public string? Field { get; init; }

    /// <summary>What each value is multiplied by to give people.</summary>
    public double? Scale { get; init; }

    /// <summary>A table that holds the people of the source's areas.</summary>
    public TableSource? Table { get; init; }

    /// <summary>The field that both have, or AREAS_FIELD=TABLE_FIELD.</summary>
    public string? Key { get; init; }
}
