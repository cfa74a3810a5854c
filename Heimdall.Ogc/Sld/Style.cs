using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;

namespace Heimdall.Ogc.Sld;

/// <summary>A style as read for one layer: its names are looked up and its expressions are ready to run.</summary>
/// <param name="Name">What requests call it.</param>
/// <param name="Title">What people see.</param>
/// <param name="FeatureTypeStyles">Each is drawn for all features before the next begins.</param>
/// <param name="Fields">The values that its rules and parameters expect of a feature, in order.</param>
internal sealed record Style(string Name, string Title, IReadOnlyList<FeatureTypeStyle> FeatureTypeStyles, IReadOnlyList<Field> Fields)
{
    public string? Abstract { get; init; }

    /// <summary>What the document asks for and does not get.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IEnumerable<FeatureTypeStyle> At(double scaleDenominator) => FeatureTypeStyles
        .Select(all => new FeatureTypeStyle([.. all.Rules.Where(rule => rule.MinScale <= scaleDenominator && scaleDenominator < rule.MaxScale)]))
        .Where(active => active.Rules.Any(rule => rule.Symbolizers.Length > 0));
}

internal sealed record FeatureTypeStyle(Rule[] Rules)
{
    public IEnumerable<Symbolizer> Symbolizers => Rules.SelectMany(rule => rule.Symbolizers);

    /// <summary>Passes every feature that some rule draws, so that the database can leave the others out.</summary>
    public Filter? Filter => Rules.Any(rule => rule.Filter is null) ? null : new Filter.Or([.. Rules.Select(rule => rule.Filter!)]);

    /// <summary>Fills the list with what is drawn for a feature, lowest first.</summary>
    public void Select(Feature feature, List<Symbolizer> chosen)
    {
        chosen.Clear();
        var isMatched = false;
        foreach (var rule in Rules)
        {
            if (!rule.IsElse && rule.Test(feature) == true)
            {
                chosen.AddRange(rule.Symbolizers);
                isMatched = true;
            }
        }

        if (!isMatched)
        {
            chosen.AddRange(Rules.Where(rule => rule.IsElse).SelectMany(rule => rule.Symbolizers));
        }
    }
}

internal sealed record Rule(Filter? Filter, Func<Feature, bool?> Test, Symbolizer[] Symbolizers)
{
    public string? Name { get; init; }

    public string? Title { get; init; }

    public bool IsElse { get; init; }

    public double MinScale { get; init; }

    public double MaxScale { get; init; } = double.PositiveInfinity;
}

/// <summary>A value of a symbol. Where it depends on the feature, <paramref name="Constant"/> is for legends and for features without one.</summary>
internal sealed record Parameter<T>(T Constant, Func<Feature, T?>? Varying = null)
    where T : struct
{
    public T For(Feature? feature) => feature is null ? Constant : Varying?.Invoke(feature) ?? Constant;
}
