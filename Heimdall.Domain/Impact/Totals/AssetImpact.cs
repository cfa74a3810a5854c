using System.Globalization;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>A source's feature, and its geometry in the hazard's plane: null when it has none or was too far away to be worth bringing there.</summary>
internal readonly record struct PlacedFeature(Feature Feature, byte[]? InPlane);

/// <summary>What is hit of one asset, or of its part inside one GOI. A null share of damage or loss is unknown.</summary>
internal readonly record struct Exposure(Reach Reach, Level Risk, double Metres, double SquareMetres, double? Damage, double? Loss);

/// <summary>An asset at risk, with its row in the result layer.</summary>
internal sealed record AssetAtRisk(Feature Result, Level Criticality, Exposure Exposure, (int Goi, Exposure Exposure)[]? InGois, Cascade[]? Cascades);

/// <summary>What the overlay found of one asset.</summary>
internal readonly record struct AssetOutcome(Coverage Coverage, Mending Mending, double? People, AssetAtRisk? AtRisk = null);

/// <summary>What all the overlays of one run share.</summary>
internal sealed record Scene(HazardOverlay Overlay, RatingRules Rules, ResultFields Fields, Gois Gois, bool HasDepths)
{
    /// <summary>The water alone, when the hazard is more than that: a road that only burns has no flood damage.</summary>
    public HazardOverlay? Flooded { get; init; }
}

/// <summary>Overlays the features of one asset layer, from any number of threads.</summary>
internal sealed class AssetImpact
{
    // Water in any part of a building damages all of it; in a field, only that part.
    private const double LargestBuilding = 10_000;

    private readonly Scene scene;
    private readonly HazardOverlay overlay;
    private readonly PlaceKinds kinds;
    private readonly double? unitValue;
    private readonly int peopleIndex;
    private readonly int valueIndex;
    private readonly int classIndex;
    private readonly int nameIndex;

    public AssetImpact(Layer source, AssetSource settings, Field? people, Scene scene)
    {
        (Source, Label, PeopleField, this.scene, overlay, unitValue) = (source, settings.Label!, people, scene, scene.Overlay, settings.UnitValue);
        ClassField = settings.ClassField is { } named ? source.GetField(named) : PlaceFields.Class(source, scene.Rules.KindFields);
        var value = settings.ValueField is { } worth ? source.GetField(worth) : null;
        var curve = settings.Curve is not { } name ? null : scene.Rules.Curves.FirstOrDefault(known => HazardTypes.Letters(known.Name) == HazardTypes.Letters(name))
            ?? throw new InputException($"There is no damage curve {Excerpt.Of(name)}. There are: {string.Join(", ", scene.Rules.Curves.Select(known => known.Name))}.");
        kinds = new PlaceKinds(scene.Rules, source, Label, settings.Criticality, curve, ClassField);
        int IndexOf(Field? field) => field is null ? -1 : source.IndexOf(field.Name);
        (peopleIndex, classIndex, nameIndex) = (IndexOf(people), IndexOf(ClassField), IndexOf(PlaceFields.Name(source)));
        valueIndex = value is null or { IsNumeric: true } ? IndexOf(value) : throw new InputException($"The value field '{value.Name}' of {Label} must hold numbers.");
        (HasLines, HasAreas) = (source.Families.Contains(GeometryFamily.Lines), source.Families.Contains(GeometryFamily.Areas));
    }

    public Layer Source { get; }

    public string Label { get; }

    public Field? PeopleField { get; }

    public Field? ClassField { get; }

    public bool HasLines { get; }

    public bool HasAreas { get; }

    public bool HasDepths => scene.HasDepths;

    public IReadOnlyList<Field> AddedFields =>
    [
        .. scene.Fields.OfHazards, .. ResultFields.OfRisk,
        .. new[] { HasLines ? ResultFields.Length : null, HasAreas ? ResultFields.Area : null, PeopleField is null ? null : ResultFields.People }.OfType<Field>(),
        .. HasDepths ? new Field[] { new("damage", FieldType.Real), new("loss", FieldType.Real) } : [],
    ];

    public string? ClassOf(Feature feature) => classIndex < 0 || feature.Values[classIndex] is not { } value ? null : value as string ?? CombinedFields.Text(value);

    public string? NameOf(Feature feature) => nameIndex < 0 ? null : feature.Values[nameIndex]?.ToString();

    public AssetOutcome Assess(PlacedFeature placed)
    {
        var (feature, wkb) = placed;
        var people = PeopleField is null ? null : PopulationField.People(feature.Values[peopleIndex], PeopleField);
        var bounds = wkb is null ? Geometries.Box.Empty : Figure.BoundsOf(wkb);
        if (bounds.IsEmpty)
        {
            return new(wkb is null && feature.Wkb is not null ? overlay.Hazard.Beyond.Coverage : 0, Mending.None, people);
        }

        if (overlay.Dismiss(bounds) is { } dismissed)
        {
            return new(dismissed.Coverage, Mending.None, people);
        }

        var figure = overlay.Plane.Admit(wkb!, out var mending);
        var (reach, coverage) = overlay.Hazard.Touch(figure);
        return new(coverage, mending, people, reach.IsHit ? AtRisk(feature, figure, reach, people) : null);
    }

    private AssetAtRisk AtRisk(Feature feature, Figure figure, in Reach reach, double? people)
    {
        var kind = kinds.Of(feature);
        var whole = Expose(feature, figure, figure, reach, kind);
        ReadOnlySpan<object?> length = HasLines ? [Figures.Kilometres(whole.Metres)] : [];
        ReadOnlySpan<object?> area = HasAreas ? [Figures.Hectares(whole.SquareMetres)] : [];
        ReadOnlySpan<object?> persons = PeopleField is null ? [] : [people];
        ReadOnlySpan<object?> damage = HasDepths ? [Figures.Share(whole.Damage), Figures.Money(whole.Loss)] : [];
        object?[] values = [.. feature.Values, .. scene.Fields.Values(reach, figure), kind.Criticality.Word(), whole.Risk.Word(), .. length, .. area, .. persons, .. damage];
        return new(feature with { Values = values }, kind.Criticality, whole, InGois(feature, figure, whole, kind), kind.Cascades.Length == 0 ? null : Cascades(feature, figure, kind));
    }

    private (int, Exposure)[]? InGois(Feature feature, Figure figure, in Exposure whole, PlaceKind kind)
    {
        if (scene.Gois.PartsOf(figure) is not { } parts)
        {
            return null;
        }

        var exposures = new List<(int, Exposure)>(parts.Count);
        foreach (var (goi, part) in parts)
        {
            var exposure = ReferenceEquals(part, figure) ? whole : Expose(feature, figure, part, overlay.Hazard.Touch(part).Reach, kind);
            exposures.AddRange(exposure.Reach.IsHit ? [(goi, exposure)] : []);
        }

        return [.. exposures];
    }

    private Cascade[] Cascades(Feature feature, Figure figure, PlaceKind kind)
    {
        var hits = scene.Fields.PartsHitting(figure);
        var cause = (NameOf(feature) ?? ClassOf(feature)) is { } name ? $"{name} ({Label} {feature.Id})" : $"{Label} {feature.Id}";
        return [.. kind.Cascades
            .Select(rule => (rule, Reach: hits.Where(hit => hit.Part.Type is null || rule.Hazards is null or [] || rule.Hazards.Contains(hit.Part.Type)).Aggregate(Reach.None, (all, hit) => all.With(hit.Reach))))
            .Where(each => each.Reach.IsHit && each.Reach.Level >= each.rule.Level)
            .Select(each => new Cascade($"{each.rule.Name}:{Label}:{IdentityOf(feature)}", each.rule.Name, cause, each.rule.Effect, each.Reach, figure.Geometry.InteriorPoint.Coordinate))];
    }

    private string IdentityOf(Feature feature) => CombinedFields.Text(Source.IdField is { } id ? feature.Values[Source.IndexOf(id)] ?? feature.Id : feature.Id);

    private Exposure Expose(Feature feature, Figure whole, Figure part, in Reach reach, PlaceKind kind)
    {
        var (metres, squareMetres) = (HasLines ? overlay.HitMetres(part) : 0, HasAreas ? overlay.HitArea(part).Hit : 0);
        var damage = HasDepths && overlay.Hazard.Intensity(reach) is { } depth ? kind.Curve?.At(depth) : null;
        double? loss = null;
        if (damage is not null)
        {
            var (area, length) = (overlay.Ground.Area(whole.Area), overlay.Metres(whole));
            var (size, affected) = area > LargestBuilding ? (area, Math.Min(squareMetres, scene.Flooded?.HitArea(part).Hit ?? squareMetres))
                : area > 0 ? (area, overlay.Ground.Area(part.Area))
                : length > 0 ? (length, Math.Min(metres, scene.Flooded?.HitMetres(part) ?? metres))
                : (1, 1);
            var stated = valueIndex < 0 || feature.Values[valueIndex] is not { } value ? double.NaN : Convert.ToDouble(value, CultureInfo.InvariantCulture);
            loss = damage * (stated is >= 0 and < double.PositiveInfinity ? stated : unitValue * size) * affected / size;
        }

        return new(reach, scene.Rules.Risk(reach.Level, kind.Criticality), metres, squareMetres, damage, loss);
    }
}
