using System.Collections.Concurrent;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Rating;

/// <summary>What the rules make of a kind of place.</summary>
internal sealed record PlaceKind(Level Criticality, DamageCurve? Curve, CascadeRule[] Cascades);

/// <summary>Tells what kind of place each feature of one layer is: by its own fields where the rules know their words, else by the layer's label.</summary>
internal sealed class PlaceKinds
{
    private const int MaxRemembered = 10_000;

    private readonly RatingRules rules;
    private readonly int[] kindFields;
    private readonly int statedField;
    private readonly PlaceKind given;
    private readonly PlaceKind ofLayer;
    private readonly ConcurrentDictionary<string, PlaceKind> ofText = new();
    private int remembered;

    /// <summary>A criticality or a curve given for the layer holds for all its features.</summary>
    public PlaceKinds(RatingRules rules, Layer layer, string label, Level? criticality = null, DamageCurve? curve = null, Field? classField = null)
    {
        this.rules = rules;
        kindFields = [.. rules.KindFields.Select(layer.FindField).Prepend(classField).OfType<Field>().Distinct().Select(field => layer.IndexOf(field.Name))];
        statedField = layer.FindField("criticality") is { } stated ? layer.IndexOf(stated.Name) : -1;
        given = new(criticality ?? Level.None, curve, []);
        ofLayer = Over(given, Over(Match(label), new(rules.DefaultCriticality, null, [])));
    }

    public PlaceKind Of(Feature feature)
    {
        PlaceKind? own = null;
        foreach (var field in kindFields)
        {
            if (feature.Values[field] is string text && Remembered(text) is var kind and not { Criticality: Level.None, Curve: null, Cascades: [] })
            {
                own = own is null ? kind : Over(own, kind) with { Criticality = Levels.Max(own.Criticality, kind.Criticality) };
            }
        }

        var found = own is null ? ofLayer : Over(given, Over(own, ofLayer));
        return statedField >= 0 && given.Criticality == Level.None && feature.Values[statedField] is string word && Stated(word) is { } level ? found with { Criticality = level } : found;
    }

    /// <summary>A level, or the classes of strategic, critical and European critical infrastructure.</summary>
    private static Level? Stated(string word) => word.Trim().ToUpperInvariant() switch
    {
        "SI" => Level.High,
        "CI" or "ECI" or "ECIS" => Level.VeryHigh,
        _ => Levels.TryParse(word),
    };

    private static PlaceKind Over(PlaceKind first, PlaceKind second) => first is { Criticality: Level.None, Curve: null, Cascades: [] } ? second : new(
        first.Criticality == Level.None ? second.Criticality : first.Criticality,
        first.Curve ?? second.Curve,
        first.Cascades.Length == 0 ? second.Cascades : [.. first.Cascades.Union(second.Cascades)]);

    private PlaceKind Remembered(string text)
    {
        if (!ofText.TryGetValue(text, out var kind))
        {
            kind = Match(text);
            _ = Interlocked.Increment(ref remembered) <= MaxRemembered && ofText.TryAdd(text, kind);
        }

        return kind;
    }

    /// <summary>Whole words only, singular or plural: "Fire_Stations" is a fire station, but "hospitality" is no hospital.</summary>
    private PlaceKind Match(string text)
    {
        var words = Words(text);
        bool Holds(string phrase) => Words(phrase) is { Length: > 2 } wanted && words.Contains(wanted, StringComparison.Ordinal);
        return new(
            rules.Kinds.Where(kinds => kinds.Phrases.Any(Holds)).Select(kinds => kinds.Level).DefaultIfEmpty().Max(),
            rules.Curves.FirstOrDefault(curve => Holds(curve.Name)) ?? rules.Curves.FirstOrDefault(curve => curve.Places?.Any(Holds) == true),
            [.. rules.Cascades.Where(rule => rule.Places.Any(Holds))]);
    }

    private static string Words(string text) => $" {string.Join(' ', string.Concat(text.Select(c => char.IsLetter(c) ? char.ToLowerInvariant(c) : ' '))
        .Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.TrimEnd('s')))} ";
}
