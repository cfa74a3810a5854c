using Heimdall.Domain.Faults;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Domain.Filters;

/// <summary>The units in which filters give distances, by name or by EPSG code.</summary>
internal static class DistanceUnits
{
    public static double Metres(string unit) => unit[(unit.LastIndexOfAny([':', '/', '#']) + 1)..].Trim().ToLowerInvariant() switch
    {
        "m" or "meter" or "meters" or "metre" or "metres" or "9001" => 1,
        "km" or "kilometer" or "kilometers" or "kilometre" or "kilometres" or "9036" => 1000,
        "ft" or "foot" or "feet" or "[ft_i]" or "9002" => 0.3048,
        "mi" or "mile" or "miles" or "statute miles" or "[mi_i]" or "9093" => 1609.344,
        "nm" or "nmi" or "nautical miles" or "[nmi_i]" or "9030" => 1852,
        "deg" or "degree" or "degrees" or "9102" or "9122" => Crs.MetresPerDegree,
        _ => throw new InputException($"{Excerpt.Of(unit)} is not a unit of distance. Use meters, kilometers, feet, statute miles or nautical miles."),
    };
}
