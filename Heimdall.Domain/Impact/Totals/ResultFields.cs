using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>The fields that an assessment adds to its sources' own.</summary>
internal sealed class ResultFields(IHazard hazard, DateTime? reference)
{
    public const string Eta = "eta";

    public static IReadOnlyList<Field> OfReach { get; } =
        [new(Eta, FieldType.DateTime), new("eta_hours", FieldType.Real), new("intensity", FieldType.Real), new("hazard_level", FieldType.Text)];

    public static IReadOnlyList<Field> OfRisk { get; } = [new("criticality", FieldType.Text), new("risk_level", FieldType.Text)];

    public static Field Length { get; } = new("length_km", FieldType.Real);

    public static Field Area { get; } = new("area_ha", FieldType.Real);

    public static Field People { get; } = new("people_at_risk", FieldType.Real);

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
}
