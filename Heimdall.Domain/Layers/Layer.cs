using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Rasters;

namespace Heimdall.Domain.Layers;

internal enum LayerKind
{
    Vector,

    /// <summary>Rows without geometry.</summary>
    Table,
    Raster,
}

/// <summary>Where a layer's rows are. A scratch layer's schema is <c>pg_temp</c>.</summary>
internal sealed record LayerTable(string Schema, string Name, string IdColumn = "fid", string GeometryColumn = "geom")
{
    public const string PublishedSchema = "heimdall_published";
    public const string RecordsSchema = "heimdall_records";
    public const string SensorLatest = "sensor_latest", SensorHealth = "sensor_health", SensorHistory = "sensor_history";
    public const string Alerts = "alerts", AlertHistory = "alert_history";
}

/// <summary>Those rows of a layer that one audience may see.</summary>
internal sealed record AudienceShare(int Audience, Visibility Visibility, long Count, Box? Extent);

/// <summary>
/// The one description of anything that the server publishes. It is an immutable picture of one version:
/// an edit makes a new one.
/// </summary>
internal sealed record Layer(string Name, LayerKind Kind)
{
    /// <summary>What every protocol calls a feature's geometry. No field may bear this name.</summary>
    public const string GeometryName = "geometry";

    public string? Title { get; init; }

    public string? Abstract { get; init; }

    public IReadOnlyList<Field> Fields { get; init; } = [];

    public GeometryType GeometryType { get; init; }

    /// <summary>The families present; more than one makes the layer a mix.</summary>
    public IReadOnlyList<GeometryFamily> Families { get; init; } = [];

    /// <summary>Set on the <c>_points</c>, <c>_lines</c> and <c>_areas</c> views of a mixed layer.</summary>
    public GeometryFamily? Part { get; init; }

    /// <summary>Heights are stored, but features are served in two dimensions.</summary>
    public bool HasHeights { get; init; }

    /// <summary>The CRS in which the layer is stored: an EPSG code, but for a grid in a CRS that has none; 0 for a table.</summary>
    public int Srid { get; init; }

    /// <summary>In the layer's CRS; null when it holds no geometry.</summary>
    public Box? Extent { get; init; }

    public Box? LonLatExtent { get; init; }

    /// <summary>For a part of a mixed layer, that of the whole.</summary>
    public long FeatureCount { get; init; }

    public Grid? Grid { get; init; }

    /// <summary>The field by which a feature is known across versions and runs.</summary>
    public string? IdField { get; init; }

    /// <summary>The date or time field that places a feature in time.</summary>
    public string? TimeField { get; init; }

    /// <summary>Names of styles, the default first. With none, the layer is drawn by its geometry type.</summary>
    public IReadOnlyList<string> Styles { get; init; } = [];

    /// <summary>The assessment that made this layer, if one did.</summary>
    public string? Assessment { get; init; }

    public Visibility Visibility { get; init; } = Visibility.SignedIn;

    public LayerTable Table { get; init; } = new("", "");

    /// <summary>
    /// Whether the rows are the agency's own, served where they are. Heimdall never writes them, and they change without
    /// a new <see cref="Version"/>, so the count and extent are only as last seen and nothing drawn from them keeps for long.
    /// </summary>
    public bool IsLive => Table.Schema == LayerTable.PublishedSchema;

    /// <summary>Whether the rows are records of Heimdall's own, such as scenarios. They are in longitude and latitude, and each has its own audience.</summary>
    public bool IsOfRecords => Table.Schema == LayerTable.RecordsSchema;

    /// <summary>Whether the rows are worked out from observations and the clock at each reading. Nothing drawn from them keeps at all.</summary>
    public bool IsOfSensors => IsOfRecords && Table.Name is LayerTable.SensorLatest or LayerTable.SensorHealth or LayerTable.SensorHistory;

    /// <summary>Whether the rows are the alerts in force, which come and go by the clock alone.</summary>
    public bool IsOfAlerts => IsOfRecords && Table.Name == LayerTable.Alerts;

    /// <summary>Whether it shows how things stand at one time, which is the present unless <see cref="At"/> gives another.</summary>
    public bool IsOfTheMoment => IsOfSensors || IsOfAlerts;

    /// <summary>Whether the rows change without a new <see cref="Version"/>, so that they may lie outside the extent.</summary>
    public bool ChangesUnannounced => IsLive || IsOfTheMoment;

    /// <summary>Of a layer of the moment, the time as of which it is read; null for the present.</summary>
    public DateTime? AsOf { get; init; }

    /// <summary>Of the alerts, set to get all that were in force at some time from this one up to <see cref="AsOf"/>.</summary>
    public DateTime? Since { get; init; }

    /// <summary>Of a layer of records, the rows that can be read through this picture of it.</summary>
    public IReadOnlyList<AudienceShare> Shares { get; init; } = [];

    /// <summary>Rises with every change to the layer, and is never shared by two layers.</summary>
    public long Version { get; init; }

    public DateTime Modified { get; init; }

    /// <summary>Null if the caller sees nothing of it. A layer of records is narrowed to the caller's rows, and its count and extent with it.</summary>
    public Layer? For(Caller caller) => !IsOfRecords ? (caller.Sees(Visibility) ? this : null)
        : Shares.Where(share => caller.Sees(share.Visibility)).ToList() is { Count: > 0 } seen ? With(seen)
        : null;

    /// <summary>A layer of the moment as it was at a time. For sensors, one that has not come yet gives the present.</summary>
    public Layer At(DateTime time) => this with { AsOf = IsOfAlerts || time < DateTime.UtcNow ? time : null };

    public Layer With(IReadOnlyList<AudienceShare> shares)
    {
        Box? extent = shares.Aggregate(Box.Empty, (all, share) => all.Including(share.Extent ?? Box.Empty)) is { IsEmpty: false } box ? box : null;
        var visibility = Visibility.MostRestricted([.. shares.Select(share => share.Visibility)]);
        return this with { Shares = shares, FeatureCount = shares.Sum(share => share.Count), Extent = extent, LonLatExtent = extent, Visibility = visibility };
    }

    public int IndexOf(string field)
    {
        for (var i = 0; i < Fields.Count; i++)
        {
            if (Fields[i].Name == field)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Finds a field as a person would name it: in any letter case, or as the source file did.</summary>
    public Field? FindField(string name) =>
        Fields.FirstOrDefault(field => field.Name == name)
        ?? Fields.FirstOrDefault(field => field.SourceName == name)
        ?? Fields.FirstOrDefault(field => string.Equals(field.Name, name, StringComparison.OrdinalIgnoreCase));

    public Field GetField(string name) => FindField(name) ?? throw new InputException(
        $"{Name} has no field {Excerpt.Of(name)}. " +
        (Fields.Count == 0 ? "It has no fields at all." : $"Its fields are: {string.Join(", ", Fields.Select(field => field.Name))}."))
    { Locator = name };

    /// <summary>Views for clients that can show only one geometry type in a layer. Empty unless the layer is a mix.</summary>
    public IEnumerable<Layer> Parts() => Part is not null || Families.Count < 2 ? [] : Families.Select(family =>
    {
        var suffix = family.ToString().ToLowerInvariant();
        return this with
        {
            Name = $"{Name}_{suffix}",
            Title = Title is null ? null : $"{Title} ({suffix})",
            Part = family,
            Families = [family],
            GeometryType = family.Multi(),
        };
    });
}
