using System.Collections.Concurrent;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Rating;

/// <summary>How much it matters that a feature of one layer is hit: by its own kind if the rules know it, else by the layer's label.</summary>
internal sealed class Criticality
{
    private const int MaxRemembered = 10_000;

    private readonly RatingRules rules;
    private readonly int[] kindFields;
    private readonly Level ofLayer;
    private readonly ConcurrentDictionary<string, Level> ofKind = new();
    private int remembered;

    /// <summary>A level given for the layer holds for all its features.</summary>
    public Criticality(RatingRules rules, Layer layer, string label, Level? given)
    {
        this.rules = rules;
        kindFields = given is null ? [.. rules.KindFields.Select(layer.FindField).OfType<Field>().Select(field => layer.IndexOf(field.Name))] : [];
        ofLayer = given ?? (Match(label) is not Level.None and var byLabel ? byLabel : rules.DefaultCriticality);
    }

    public Level Of(Feature feature)
    {
        var level = Level.None;
        foreach (var field in kindFields)
        {
            if (feature.Values[field] is string kind)
            {
                if (!ofKind.TryGetValue(kind, out var found))
                {
                    found = Match(kind);
                    _ = Interlocked.Increment(ref remembered) <= MaxRemembered && ofKind.TryAdd(kind, found);
                }

                level = Levels.Max(level, found);
            }
        }

        return level == Level.None ? ofLayer : level;
    }

    /// <summary>Whole words only, singular or plural: "Fire_Stations" is a fire station, but "hospitality" is no hospital.</summary>
    private Level Match(string text)
    {
        var words = Words(text);
        return rules.Kinds
            .Where(kinds => kinds.Phrases.Any(phrase => words.Contains(Words(phrase), StringComparison.Ordinal)))
            .Select(kinds => kinds.Level)
            .DefaultIfEmpty()
            .Max();
    }

    private static string Words(string text) => $" {string.Join(' ', string.Concat(text.Select(c => char.IsLetter(c) ? char.ToLowerInvariant(c) : ' '))
        .Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.TrimEnd('s')))} ";
}
