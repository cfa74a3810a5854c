using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Evolution;

/// <summary>The layer that holds a row for each feature that changed.</summary>
internal static class EvolutionLayer
{
    public const string Label = "evolution";

    public const string NewlyHit = "newly hit";
    public const string Worse = "worse";
    public const string Better = "better";
    public const string NoLongerHit = "no longer hit";
    public const string NotAssessed = "not assessed";

    /// <summary>The result fields that are compared. The layer has each as it was before, and as it is.</summary>
    public static IReadOnlyList<Field> Compared { get; } =
    [
        new("eta", FieldType.DateTime), new("risk_level", FieldType.Text), new("intensity", FieldType.Real),
        new("people_at_risk", FieldType.Real), new("area_ha", FieldType.Real), new("length_km", FieldType.Real),
    ];

    public static Layer Draft(string name, int srid) => new(name, LayerKind.Vector)
    {
        Srid = srid,
        IdField = "key",
        Styles = [Label],
        Fields =
        [
            .. "key layer name change detail".Split(' ').Select(field => new Field(field, FieldType.Text)), new("hours_earlier", FieldType.Real),
            .. Compared.SelectMany(field => new[] { field with { Name = field.Name + "_before" }, field }),
        ],
    };
}
