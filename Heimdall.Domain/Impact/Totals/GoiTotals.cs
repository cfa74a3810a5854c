using System.Text.Json;
using System.Text.RegularExpressions;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Jobs;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>Puts together what each GOI holds, once the assets and the people have been overlaid.</summary>
internal sealed partial class GoiTotals
{
    private const int Listed = 10;

    private static readonly JsonSerializerOptions InOneLine = new(ImpactJson.Options) { WriteIndented = false };

    private readonly Layer source;
    private readonly Scene scene;
    private readonly IReadOnlyList<AssetTotals> assets;
    private readonly Row[] rows;
    private readonly List<(Field Field, Func<Row, object?> Value)> sums;

    public GoiTotals(Layer source, Scene scene, IReadOnlyList<AssetTotals> assets, PeopleTotals? people)
    {
        (this.source, this.scene, this.assets) = (source, scene, assets);
        var (overlay, kinds) = (scene.Overlay, new PlaceKinds(scene.Rules, source, source.Name));
        rows = new Row[scene.Gois.All.Count];
        Parallel.For(0, rows.Length, index =>
        {
            var goi = scene.Gois.All[index];
            var (reach, criticality) = (goi.Contact.Reach, kinds.Of(goi.Feature).Criticality);

            // A village is at least as much at risk as its hospital.
            var risk = assets.Aggregate(scene.Rules.Risk(reach.Level, criticality), (worst, layer) => Levels.Max(worst, layer.In(index).Risk));
            rows[index] = new Row(index, goi, criticality, risk, reach.IsHit ? overlay.HitArea(goi.Figure!).Hit : 0, reach.IsHit ? overlay.HitMetres(goi.Figure!) : 0)
            {
                People = people?.In(index, reach.IsHit ? goi.Figure!.Bounds.Within(overlay.Hazard.Extent) : Box.Empty) ?? (null, false),
            };
        });
        sums = [.. Sums(people)];
    }

    public IReadOnlyList<Field> AddedFields =>
    [
        new("at_risk", FieldType.Boolean), new("assessed", FieldType.Text), .. scene.Fields.OfHazards, .. ResultFields.OfRisk,
        new("priority", FieldType.Boolean), new("people_counted", FieldType.Text), .. sums.Select(sum => sum.Field),
    ];

    public IEnumerable<Feature> Features()
    {
        var flags = source.Fields.Index().Where(each => each.Item.Name.ToLowerInvariant() is "priority" or "priority_action_point").Select(each => each.Index).ToList();
        return rows.Select(row =>
        {
            var (feature, figure, (reach, coverage)) = row.Goi;
            var isAssessed = row.Goi.IsAssessed;
            return feature with
            {
                Values =
                [
                    .. feature.Values, isAssessed ? reach.IsHit : null, Completeness(isAssessed, coverage == Coverage.Data),
                    .. scene.Fields.Values(reach, figure), row.Criticality.Word(), row.Risk.Word(),
                    row.Risk >= scene.Rules.PriorityRisk || flags.Exists(flag => feature.Values[flag] is true),
                    Completeness(isAssessed && row.People.Count is not null, row.People.IsWhole), .. sums.Select(sum => isAssessed ? sum.Value(row) : null),
                ],
            };
        });
    }

    public GoiSummary Finish(Field? naming, Remarks remarks)
    {
        var coverage = new CoverageCount();
        Array.ForEach(Array.FindAll(rows, row => !row.Goi.Contact.Reach.IsHit), row => coverage.Add(row.Goi.Contact.Coverage));
        coverage.Report("gois", remarks);

        naming ??= NameField();
        var atRisk = Array.FindAll(rows, row => row.Goi.Contact.Reach.IsHit);
        var worst = atRisk
            .OrderByDescending(row => row.People.Count ?? double.Epsilon).ThenByDescending(row => row.Risk).ThenBy(row => row.Goi.Contact.Reach.Eta).ThenByDescending(row => row.SquareMetres)
            .Take(Listed)
            .Select(row => new GoiEntry(
                row.Goi.Feature.Id,
                naming is null ? null : row.Goi.Feature.Values[source.IndexOf(naming.Name)]?.ToString(),
                Figures.Time(row.Goi.Contact.Reach.Eta),
                row.Risk,
                Figures.People(row.People.Count),
                Figures.Hectares(row.SquareMetres),
                assets.ToDictionary(layer => layer.Impact.Label, layer => layer.In(row.Index).Count)));
        return new GoiSummary(rows.Length, atRisk.Length, coverage.NotAssessed, [.. worst]);
    }

    private static string Completeness(bool isKnown, bool isWhole) => !isKnown ? "no" : isWhole ? "wholly" : "partly";

    /// <summary>Of the fields named like a name, the one that tells most GOIs apart: the district's, not its province's.</summary>
    private Field? NameField()
    {
        var texts = source.Fields.Where(field => field.Type == FieldType.Text).ToList();
        return source.FindField("name") ?? (texts.Exists(field => NameLike().IsMatch(field.Name)) ? texts.FindAll(field => NameLike().IsMatch(field.Name)) : texts)
            .MaxBy(field => rows.DistinctBy(row => row.Goi.Feature.Values[source.IndexOf(field.Name)]).Count());
    }

    private IEnumerable<(Field Field, Func<Row, object?> Value)> Sums(PeopleTotals? people)
    {
        static (Field, Func<Row, object?>) Real(string name, Func<Row, double?> value) => (new(name, FieldType.Real), row => value(row));
        static (Field, Func<Row, object?>) Whole(string name, Func<Row, long?> value) => (new(name, FieldType.Integer), row => (int?)value(row));
        static (Field, Func<Row, object?>) Json<T>(string name, Func<Row, IReadOnlyCollection<T>> value) =>
            (new(name, FieldType.Text), row => value(row) is { Count: > 0 } some ? JsonSerializer.Serialize(some, some.GetType(), InOneLine) : null);

        yield return Real(ResultFields.People.Name, row => Figures.People(row.People.Count));
        foreach (var level in people is null ? [] : Enum.GetValues<Level>()[1..])
        {
            yield return Real($"people_{level.Word()!.Replace(' ', '_')}", row => row.People.Count is null ? null : Figures.People(people!.In(row.Index, level)));
        }

        yield return Real(ResultFields.Area.Name, row => Figures.Hectares(row.SquareMetres));
        if (source.Families.Contains(GeometryFamily.Lines))
        {
            yield return Real(ResultFields.Length.Name, row => Figures.Kilometres(row.Metres));
        }

        foreach (var layer in assets)
        {
            var impact = layer.Impact;
            (bool IsWanted, (Field, Func<Row, object?>) Sum)[] offered =
            [
                (true, Whole($"{impact.Label}_at_risk", row => layer.In(row.Index).Count)),
                (impact.HasDepths, Whole($"{impact.Label}_damaged", row => layer.In(row.Index).Damage.Summary().Damaged)),
                (impact.HasLines, Real($"{impact.Label}_{ResultFields.Length.Name}", row => Figures.Kilometres(layer.In(row.Index).Metres))),
                (impact.HasAreas, Real($"{impact.Label}_{ResultFields.Area.Name}", row => Figures.Hectares(layer.In(row.Index).SquareMetres))),
                (impact.ClassField is not null, Json($"{impact.Label}_by_class", row => layer.In(row.Index).ByClass!)),
            ];
            foreach (var (_, sum) in offered.Where(each => each.IsWanted))
            {
                yield return sum;
            }
        }

        if (scene.HasDepths && assets.Count > 0)
        {
            DamageSummary Damage(Row row) => assets.Aggregate(default(DamageSums), (all, layer) => all.With(layer.In(row.Index).Damage)).Summary();
            yield return Real("damage_min", row => Damage(row).Min);
            yield return Real("damage_mean", row => Damage(row).Mean);
            yield return Real("damage_max", row => Damage(row).Max);
            yield return Real("loss", row => Damage(row).Loss);
            yield return Whole("loss_unknown", row => Damage(row).LossUnknown);
        }

        if (assets.Count > 0)
        {
            yield return Json("critical_infrastructure", row => AssetSums.Ranked(assets.SelectMany(layer => layer.In(row.Index).Critical)));
        }
    }

    [GeneratedRegex("name|nom|nama", RegexOptions.IgnoreCase)]
    private static partial Regex NameLike();

    private sealed record Row(int Index, Goi Goi, Level Criticality, Level Risk, double SquareMetres, double Metres)
    {
        public (double? Count, bool IsWhole) People { get; init; }
    }
}
