using System.Security.Cryptography;
using System.Text;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>One rule applying to one cause, at a place in the hazard's plane.</summary>
internal sealed record Cascade(string Key, string Rule, string Cause, string Effect, Reach Reach, Coordinate Place);

/// <summary>Ground that a hazard has struck, before the present one or together with it.</summary>
internal sealed record StruckGround(string Type, string Key, string Description, Figure Figure);

/// <summary>The cascading effects of an assessment, as entries and as a layer of points.</summary>
internal static class Cascades
{
    private const int Listed = 100;

    /// <summary>Where a hazard meets ground that another has prepared.</summary>
    public static IEnumerable<Cascade> OfSequences(IEnumerable<StruckGround> struck, Scene scene) =>
        from ground in struck
        from rule in scene.Rules.Sequences
        where rule.First == ground.Type
        let reach = scene.Overlay.Parts.Where(part => part.Type is null || rule.Then.Contains(part.Type)).Aggregate(Reach.None, (all, part) => all.With(part.Hazard.Touch(ground.Figure).Reach))
        where reach.IsHit
        select new Cascade($"{rule.Name}:{ground.Key}", rule.Name, ground.Description, rule.Effect, reach, ground.Figure.Geometry.InteriorPoint.Coordinate);

    public static List<Cascade> InOrder(IEnumerable<Cascade> cascades) =>
        [.. cascades.DistinctBy(cascade => cascade.Key).OrderByDescending(cascade => cascade.Reach.Level).ThenBy(cascade => cascade.Reach.Eta)];

    public static List<CascadingEffect> Entries(IEnumerable<Cascade> cascades) =>
        [.. cascades.Take(Listed).Select(cascade => new CascadingEffect(cascade.Key, cascade.Rule, cascade.Cause, cascade.Effect, Figures.Time(cascade.Reach.Eta), cascade.Reach.Level))];

    public static Layer Draft(string name) => new(name, LayerKind.Vector)
    {
        Srid = Crs.LonLat,
        GeometryType = GeometryType.Point,
        IdField = "key",
        Fields = [.. "key rule cause effect".Split(' ').Select(field => new Field(field, FieldType.Text)), .. ResultFields.OfReach, new("risk_level", FieldType.Text)],
    };

    /// <summary><paramref name="lonLat"/> holds their places, transformed. Whatever can set off another hazard is rated as highly critical.</summary>
    public static IEnumerable<Feature> Features(IEnumerable<Cascade> cascades, double[] lonLat, Scene scene) => cascades.Select((cascade, i) => new Feature(
        IdOf(cascade.Key),
        Wkb.Write(new Point(lonLat[2 * i], lonLat[(2 * i) + 1])),
        [
            cascade.Key, cascade.Rule, cascade.Cause, cascade.Effect,
            .. scene.Fields.Values(cascade.Reach with { Severity = double.NegativeInfinity }), scene.Rules.Risk(cascade.Reach.Level, Level.High).Word(),
        ]));

    /// <summary>The same in every run, so that an edit from a view that is out of date cannot land on another entry. It fits a double.</summary>
    private static long IdOf(string key) => (long)(BitConverter.ToUInt64(SHA256.HashData(Encoding.UTF8.GetBytes(key))) >> 12);
}
