using Heimdall.Data.Import.Features;
using Heimdall.Domain.Tables;

namespace Heimdall.Data.Sensors.Import;

/// <summary>A download from the US Geological Survey, given as a long table. Its RDB and its JSON name a series alike, so that one continues the other.</summary>
internal abstract class UsgsSource : FeatureSource
{
    private const string Instant = "00000";

    private static readonly Dictionary<string, string> Units = new()
    {
        ["00010"] = "degC",
        ["00020"] = "degC",
        ["00035"] = "mph",
        ["00036"] = "deg",
        ["00045"] = "in",
        ["00052"] = "%",
        ["00054"] = "acre-ft",
        ["00060"] = "ft3/s",
        ["00065"] = "ft",
    };

    protected UsgsSource(string format)
        : base(format)
    {
        Array.ForEach(["site", "site name", "datetime", "tz_cd", "parameter", "unit", "value", "qualifiers"], heading => AddColumn(heading, TextMayBe.Anything));
        Crs = "EPSG:4326";
    }

    /// <summary>What the file calls each property.</summary>
    public Dictionary<string, string> Descriptions { get; } = [];

    public override string PlaceName => "line";

    /// <summary>The parameter's code comes last, which is where the dictionary looks. <paramref name="instrument"/> is given where a site has several for it.</summary>
    protected (string Property, string? Unit) Parameter(string code, string? statistic, string? instrument, string? description, string? unit)
    {
        var property = string.Join(':', new[] { "USGS", statistic is null or Instant ? null : $"statistic-{statistic}", instrument is null ? null : $"series-{instrument}", code }.OfType<string>());
        Descriptions[property] = description ?? code;
        return (property, Units.GetValueOrDefault(code) ?? unit);
    }
}
