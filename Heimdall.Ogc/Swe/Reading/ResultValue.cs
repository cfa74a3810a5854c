using Heimdall.Domain.Faults;
using Heimdall.Domain.Sensors;

namespace Heimdall.Ogc.Swe.Reading;

/// <summary>Reads a result that is written as text.</summary>
internal static class ResultValue
{
    private static readonly HashSet<string> Missing = new(["noData", "NaN", "null", "nil", "missing", "NA", "N/A"], StringComparer.OrdinalIgnoreCase);

    /// <summary>A blank, a usual word for no data or one of <paramref name="nils"/> gives an observation with no result, and that mark as its note.</summary>
    public static Observation At(DateTime time, ResultType type, ReadOnlySpan<char> written, IReadOnlyList<string> nils)
    {
        var token = written.Trim();
        if (nils.Count == 0 && type is ResultType.Measurement or ResultType.Count && SweXml.Number(token) is { } plain && double.IsFinite(plain))
        {
            return new(time) { Value = plain };
        }

        var (text, isWord) = (token.ToString(), type is ResultType.Text or ResultType.Category);
        var number = isWord ? null : SweXml.Number(text);
        return text is "" || (isWord ? text == "noData" : Missing.Contains(text)) || nils.Any(nil => nil == text || (number is not null && SweXml.Number(nil) == number)) || !double.IsFinite(number ?? 0)
            ? new(time) { Note = text is "" ? null : text }
            : type switch
            {
                _ when isWord => new(time) { Text = text },
                ResultType.Truth when text is "0" or "1" || bool.TryParse(text, out _) => new(time) { Value = text is "1" or ['t' or 'T', ..] ? 1 : 0 },
                ResultType.Measurement or ResultType.Count when number is not null => new(time) { Value = number },
                _ => throw new InputException($"The result {Excerpt.Of(text)} at {time:u} is not {(type == ResultType.Truth ? "true or false" : "a number")}.") { Locator = "result" },
            };
    }
}
