using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Heimdall.Domain.Sensors;

namespace Heimdall.Ogc.Swe.Writing;

/// <summary>The identifiers of observations that came without one. The digest keeps them apart from those of another server's series of the same number.</summary>
internal sealed class ObservationId(Series series)
{
    private const string Start = "urn:heimdall:observation:", TimeFormat = "yyyyMMdd'T'HHmmss.FFFFFF'Z'";

    private readonly string stem = $"{Start}{series.Id}:{Digest(series.Key)}:";

    public static (int Series, DateTime Time)? Parse(string text) =>
        text.StartsWith(Start, StringComparison.Ordinal) && text[Start.Length..].Split(':') is [var number, _, var time, ..] && int.TryParse(number, out var id)
        && DateTime.TryParseExact(time, TimeFormat, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var instant)
            ? (id, instant)
            : null;

    public string Of(Observation observation) =>
        observation.Identifier ?? $"{stem}{observation.Time.ToString(TimeFormat, CultureInfo.InvariantCulture)}{(observation.Copy > 0 ? $":{observation.Copy}" : "")}";

    private static string Digest(SeriesKey key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{key.Procedure}\n{key.Property}\n{key.Feature.Identifier}")), 0, 4);
}
