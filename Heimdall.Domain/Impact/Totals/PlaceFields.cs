using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>The fields by which an asset is named and classed, when the job names none.</summary>
internal static class PlaceFields
{
    private static readonly string[] ClassFields = ["class", "highway", "landuse", "landcover", "land_cover"];

    public static Field? Name(Layer layer) => layer.FindField("name") ?? layer.FindField("nom") ?? layer.FindField("nombre");

    public static Field? Class(Layer layer, IEnumerable<string> kindFields) =>
        ClassFields.Concat(kindFields).Select(layer.FindField).FirstOrDefault(field => field?.Type == FieldType.Text);
}
