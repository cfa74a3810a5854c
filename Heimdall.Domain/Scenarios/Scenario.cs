using System.Text.Json.Serialization;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Scenarios;

/// <summary>What a scenario and each of its records have. Geometries are in longitude and latitude, and times in UTC.</summary>
internal abstract record ScenarioRecord
{
    /// <summary>Its number on this server. In a dossier that is yet to be stored, the numbers only tie its records together.</summary>
    public long Id { get; init; }

    /// <summary>The same on every server that the record has been sent to. One that is left empty gets a new one when stored.</summary>
    public Guid Uid { get; init; }

    public string? Author { get; init; }
}

/// <summary>A real or imagined incident. Its JSON names, which are its members' in lower case, are a public contract and a stored format.</summary>
internal sealed record Scenario(string Name, string Type, string HazardType) : ScenarioRecord
{
    public const string Real = "real", Simulated = "simulated";
    public const string ForestFire = "Forest fire", Flood = "Flood", FlashFlood = "Flash flood", Landslide = "Landslide", OtherHazard = "Other";

    public string? Description { get; init; }

    public bool? Ongoing { get; init; }

    /// <summary>SA, PF or PE: situation assessment, plan formation or plan execution.</summary>
    public string? Phase { get; init; }

    /// <summary>As in CAP. Messages bear <see cref="MessageStatus"/>.</summary>
    public string? Status { get; init; }

    /// <summary>As in CAP.</summary>
    public string? Urgency { get; init; }

    public DateTime? HazardTime { get; init; }

    /// <summary>A point or an area.</summary>
    public Geometry? HazardLocation { get; init; }

    /// <summary>Metres around the location.</summary>
    public double? HazardBuffer { get; init; }

    public HazardBehaviour? HazardBehaviour { get; init; }

    /// <summary>In the order of their horizons, of which no two are the same.</summary>
    public IReadOnlyList<Conditions> Conditions { get; init; } = [];

    /// <summary>From 1 to 5.</summary>
    public int? Impact { get; init; }

    /// <summary>From "very low" to "very high".</summary>
    public string? RiskLevel { get; init; }

    public int? Casualties { get; init; }

    public int? Injured { get; init; }

    /// <summary>Hectares burnt, flooded or buried.</summary>
    public double? AffectedArea { get; init; }

    /// <summary>A percentage.</summary>
    public double? Credibility { get; init; }

    /// <summary>Who sent it, or the file that it was loaded from.</summary>
    public string? Origin { get; init; }

    public IReadOnlyList<Product> Products { get; init; } = [];

    /// <summary>Nothing that is simulated goes out as Actual.</summary>
    [JsonIgnore]
    public string MessageStatus => Status is null or "Actual" ? (Type == Real ? "Actual" : "Exercise") : Status;

    [JsonIgnore]
    public bool IsExercise => Type != Real || Status == "Exercise";
}

/// <summary>A fire has the first five, a flood depth and velocity, and a landslide those and a volume.</summary>
internal sealed record HazardBehaviour
{
    /// <summary>Wind-driven, Topographic, Convective, or the agency's own word.</summary>
    public string? FireType { get; init; }

    /// <summary>Of the fire line, in kW/m.</summary>
    public double? Intensity { get; init; }

    /// <summary>In km/h.</summary>
    public double? RateOfSpread { get; init; }

    public bool? Spotting { get; init; }

    /// <summary>In metres.</summary>
    public double? SpottingDistance { get; init; }

    /// <summary>In metres.</summary>
    public double? Depth { get; init; }

    /// <summary>In m/s.</summary>
    public double? Velocity { get; init; }

    /// <summary>In cubic metres.</summary>
    public double? Volume { get; init; }
}

/// <summary>The weather <paramref name="Horizon"/> hours ahead; 0 is the present.</summary>
internal sealed record Conditions(double Horizon)
{
    /// <summary>In °C.</summary>
    public double? Temperature { get; init; }

    /// <summary>Relative, as a percentage.</summary>
    public double? Humidity { get; init; }

    /// <summary>In km/h.</summary>
    public double? WindSpeed { get; init; }

    /// <summary>Where the wind comes from, in degrees clockwise from north.</summary>
    public double? WindDirection { get; init; }

    /// <summary>In mm/h.</summary>
    public double? Precipitation { get; init; }

    /// <summary>Who or what observed or forecast it.</summary>
    public string? Source { get; init; }
}

/// <summary>Something kept elsewhere that a scenario links to. Heimdall never fetches it.</summary>
internal sealed record Product(string Kind, string Href)
{
    public static IReadOnlyList<string> Kinds { get; } =
        ["eo-products", "aerial-products", "landslide-products", "crowd-products", "simulations", "rva-products", "isa", "des", "sensor-events"];

    public string? Title { get; init; }
}
