using System.Globalization;
using Heimdall.Domain.Faults;
using Microsoft.AspNetCore.WebUtilities;

namespace Heimdall.Ogc.Ows;

/// <summary>A request's key-value pairs. Keys match in any letter case; values are kept as sent.</summary>
internal sealed class Kvp
{
    private const int MaxPairs = 1000;

    private readonly Dictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> contradicted = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Takes the query string, and after it the body of a form.</summary>
    public Kvp(params ReadOnlySpan<string?> encoded)
    {
        foreach (var text in encoded)
        {
            foreach (var pair in new QueryStringEnumerable(text))
            {
                // Some clients add their own '?' to an address that has one.
                var (key, value) = (pair.DecodeName().ToString().TrimStart('?'), pair.DecodeValue().ToString());
                if (!values.TryAdd(key, value) && !values[key].Equals(value, StringComparison.OrdinalIgnoreCase))
                {
                    // The last one is the client's own, where the first came with an address that its user pasted.
                    values[key] = value;
                    contradicted.Add(key);
                }

                if (values.Count > MaxPairs)
                {
                    throw new InputException($"The request has more than {MaxPairs:N0} parameters.");
                }
            }
        }
    }

    public IReadOnlyDictionary<string, string> All => values;

    /// <summary>The keys that were given twice, with different values.</summary>
    public IReadOnlySet<string> Contradicted => contradicted;

    /// <summary>Null when the key is absent or its value is empty. Two different filters are refused, since dropping one would widen the answer.</summary>
    public string? this[string key] => contradicted.Contains(key) && key.Contains("filter", StringComparison.OrdinalIgnoreCase)
        ? throw OwsException.Invalid(key, $"The parameter {key} is given twice, with different values.")
        : values.GetValueOrDefault(key) is { Length: > 0 } value ? value : null;

    public bool Has(string key) => values.ContainsKey(key);

    public string Required(string key) => this[key] ?? throw OwsException.Missing(key);

    public long? Whole(string key, long least = 0, long greatest = long.MaxValue) => this[key] switch
    {
        null => null,
        var text when long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) && number >= least && number <= greatest => number,
        var text => throw OwsException.Invalid(
            key, $"{key} must be a whole number from {least}{(greatest == long.MaxValue ? "" : $" to {greatest}")}, not {Excerpt.Of(text)}."),
    };
}
