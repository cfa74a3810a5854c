using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>The fields that an assessment adds to its sources' own.</summary>
internal sealed class ResultFields(IHazard hazard, DateTime? reference, IReadOnlyList<HazardPart> parts)
{
    public const string Eta = "eta";

    // One hazard needs neither list: its type is the assessment's, and its measure is in "intensity".
    private readonly string[] measures = Several(parts.Select(part => part.Measure).Where(measure => measure != Measure.ArrivalTime));
    private readonly string[] types = Several(parts.Select(part => part.Type));

    public static IReadOnlyList<Field> OfReach { get; } =
        [new(Eta, FieldType.DateTime), new("eta_hours", FieldType.Real), new("intensity", FieldType.Real), new("hazard_level", FieldType.Text)];

    public static IReadOnlyList<Field> OfRisk { get; } = [new("criticality", FieldType.Text), new("risk_level", FieldType.Text)];

    public static Field Length { get; } = new("length_km", FieldType.Real);

    public static Field Area { get; } = new("area_ha", FieldType.Real);

    public static Field People { get; } = new("people_at_risk", FieldType.Real);

    /// <summary><see cref="OfReach"/> and, with several hazards, the worst of each measure and the types that hit.</summary>
    public IReadOnlyList<Field> OfHazards =>
        [.. OfReach, .. measures.Select(measure => new Field("max_" + Names.ForField(measure).Replace('-', '_'), FieldType.Real)), .. types.Take(1).Select(_ => new Field("hazards", FieldType.Text))];

    /// <summary>A result layer with the source's fields and then the added ones. A source field that is in the way gets the prefix source_.</summary>
    public static Layer Extend(Layer source, string name, IReadOnlyList<Field> added)
    {
        var results = added.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var taken = results.Concat(source.Fields.Select(field => field.Name)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var own = source.Fields.Select(field => results.Contains(field.Name) ? new Field(Names.Unique("source_" + field.Name, taken), field.Type) : field).ToList();
        return new Layer(name, LayerKind.Vector)
        {
            Fields = [.. own, .. added],
            Srid = source.Srid,
            GeometryType = source.GeometryType,
            IdField = source.IdField is { } id ? own[source.IndexOf(id)].Name : null,
        };
    }

    /// <summary>The values of <see cref="OfReach"/>.</summary>
    public object?[] Values(in Reach reach)
    {
        var eta = Figures.Time(reach.Eta);
        return [eta, (eta - reference)?.TotalHours, hazard.Intensity(reach), reach.Level.Word()];
    }

    /// <summary>The values of <see cref="OfHazards"/>.</summary>
    public object?[] Values(in Reach reach, Figure? figure)
    {
        if (measures.Length + types.Length == 0)
        {
            return Values(reach);
        }

        var hits = reach.IsHit ? PartsHitting(figure!) : [];
        return
        [
            .. Values(reach),
            .. measures.Select(measure => (object?)hits.Where(hit => hit.Part.Measure == measure).Max(hit => hit.Part.Hazard.Intensity(hit.Reach))),
            .. types.Take(1).Select(_ => hits.Count == 0 ? null : string.Join(", ", hits.Select(hit => hit.Part.Type ?? "other").Distinct())),
        ];
    }

    public List<(HazardPart Part, Reach Reach)> PartsHitting(Figure figure) => [.. parts.Select(part => (part, part.Hazard.Touch(figure).Reach)).Where(hit => hit.Reach.IsHit)];

    private static string[] Several(IEnumerable<string?> names) => names.OfType<string>().Distinct().ToArray() is [_, _, ..] several ? several : [];
}
