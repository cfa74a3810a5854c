using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>A source's feature, and its geometry in the hazard's plane: null when it has none or was too far away to be worth bringing there.</summary>
internal readonly record struct PlacedFeature(Feature Feature, byte[]? InPlane);

/// <summary>What is hit of one asset, or of its part inside one GOI.</summary>
internal readonly record struct Exposure(Reach Reach, Level Risk, double Metres, double SquareMetres);

/// <summary>What the overlay found of one asset. <paramref name="Result"/> is its row in the result layer, when it is at risk.</summary>
internal readonly record struct AssetOutcome(
    Coverage Coverage, Mending Mending, Exposure Exposure, double? People, Feature? Result, (int Goi, Exposure Exposure)[]? InGois);

/// <summary>Overlays the features of one asset layer, from any number of threads.</summary>
internal sealed class AssetImpact
{
    private readonly HazardOverlay overlay;
    private readonly RatingRules rules;
    private readonly ResultFields fields;
    private readonly Gois gois;
    private readonly Criticality criticality;
    private readonly int peopleIndex;

    public AssetImpact(Layer source, AssetSource settings, Field? people, HazardOverlay overlay, RatingRules rules, ResultFields fields, Gois gois)
    {
        (Source, Label, PeopleField) = (source, settings.Label!, people);
        (this.overlay, this.rules, this.fields, this.gois) = (overlay, rules, fields, gois);
        criticality = new Criticality(rules, source, Label, settings.Criticality);
        peopleIndex = people is null ? -1 : source.IndexOf(people.Name);
        (HasLines, HasAreas) = (source.Families.Contains(GeometryFamily.Lines), source.Families.Contains(GeometryFamily.Areas));
    }

    public Layer Source { get; }

    public string Label { get; }

    public Field? PeopleField { get; }

    public bool HasLines { get; }

    public bool HasAreas { get; }

    public IReadOnlyList<Field> AddedFields =>
    [
        .. ResultFields.OfReach, .. ResultFields.OfRisk,
        .. new[] { HasLines ? ResultFields.Length : null, HasAreas ? ResultFields.Area : null, PeopleField is null ? null : ResultFields.People }.OfType<Field>(),
    ];

    public AssetOutcome Assess(PlacedFeature placed)
    {
        var (feature, wkb) = placed;
        var people = PeopleField is null ? null : PopulationField.People(feature.Values[peopleIndex], PeopleField);
        var bounds = wkb is null ? Geometries.Box.Empty : Figure.BoundsOf(wkb);
        if (bounds.IsEmpty)
        {
            return new(wkb is null && feature.Wkb is not null ? overlay.Hazard.Beyond.Coverage : 0, Mending.None, default, people, null, null);
        }

        if (overlay.Dismiss(bounds) is { } dismissed)
        {
            return new(dismissed.Coverage, Mending.None, default, people, null, null);
        }

        var figure = overlay.Plane.Admit(wkb!, out var mending);
        var (reach, coverage) = overlay.Hazard.Touch(figure);
        if (!reach.IsHit)
        {
            return new(coverage, mending, default, people, null, null);
        }

        var importance = criticality.Of(feature);
        var whole = Expose(figure, reach, importance);
        var inGois = gois.PartsOf(figure)
            ?.Select(part => (part.Index, Exposure: ReferenceEquals(part.Part, figure) ? whole : Expose(part.Part, overlay.Hazard.Touch(part.Part).Reach, importance)))
            .Where(part => part.Exposure.Reach.IsHit)
            .ToArray();
        return new(coverage, mending, whole, people, Result(feature, whole, importance, people), inGois);
    }

    private Exposure Expose(Figure figure, in Reach reach, Level importance) =>
        new(reach, rules.Risk(reach.Level, importance), HasLines ? overlay.HitMetres(figure) : 0, HasAreas ? overlay.HitArea(figure).Hit : 0);

    private Feature Result(Feature feature, in Exposure exposure, Level importance, double? people)
    {
        ReadOnlySpan<object?> length = HasLines ? [Figures.Kilometres(exposure.Metres)] : [];
        ReadOnlySpan<object?> area = HasAreas ? [Figures.Hectares(exposure.SquareMetres)] : [];
        ReadOnlySpan<object?> persons = PeopleField is null ? [] : [people];
        return feature with { Values = [.. feature.Values, .. fields.Values(exposure.Reach), importance.Word(), exposure.Risk.Word(), .. length, .. area, .. persons] };
    }
}
