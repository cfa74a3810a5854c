using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>A footprint as it was overlaid: repaired, buffered and in the hazard's plane.</summary>
internal sealed record Footprint(Layer Source, Feature Feature, Figure Figure, Reach Reach)
{
    public string? Type { get; init; }

    public string? Measure { get; init; }
}

/// <summary>The footprints that an assessment used, as one layer with the fields of all their sources.</summary>
internal sealed class FootprintLayer(IReadOnlyList<Layer> sources, IReadOnlyList<Footprint> footprints, int srid, ResultFields results)
{
    private readonly CombinedFields fields = new(sources);

    public Layer Draft(string name)
    {
        var source = sources[0] with { Fields = fields.Fields, Srid = srid, GeometryType = GeometryType.MultiPolygon, IdField = sources.Count == 1 ? sources[0].IdField : null };
        var hasTimes = footprints.Any(footprint => footprint.Reach.Eta != Reach.NoTime);
        return ResultFields.Extend(source, name, ResultFields.OfReach) with
        {
            TimeField = hasTimes ? ResultFields.Eta : null,
            Styles = hasTimes ? ["hazard-time", "hazard-level"] : ["hazard-level"],
        };
    }

    // What a repair leaves of a spike is overlaid, but would only turn the layer into a mix of areas and lines.
    public IEnumerable<Feature> Features() => footprints.Select((footprint, i) => new Feature(
        sources.Count == 1 ? footprint.Feature.Id : i + 1,
        Wkb.Write(footprint.Figure.Area.Length > 0 ? Polygons.Of(footprint.Figure.Geometry) : footprint.Figure.Geometry),
        [.. fields.Values(footprint.Source, footprint.Feature), .. results.Values(footprint.Reach)]));
}
