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

    private readonly Layer source;
    private readonly ResultFields fields;
    private readonly IReadOnlyList<AssetTotals> assets;
    private readonly Row[] rows;

    public GoiTotals(Layer source, Gois gois, HazardOverlay overlay, RatingRules rules, ResultFields fields, IReadOnlyList<AssetTotals> assets, PeopleTotals? people)
    {
        (this.source, this.fields, this.assets) = (source, fields, assets);
        var criticality = new Criticality(rules, source, source.Name, given: null);
        rows = new Row[gois.All.Count];
        Parallel.For(0, rows.Length, index =>
        {
            var goi = gois.All[index];
            var (reach, importance) = (goi.Contact.Reach, criticality.Of(goi.Feature));

            // A village is at least as much at risk as its hospital.
            var risk = assets.Aggregate(rules.Risk(reach.Level, importance), (worst, layer) => Levels.Max(worst, layer.In(index).Risk));
            rows[index] = new Row(index, goi, importance, risk, reach.IsHit ? overlay.HitArea(goi.Figure!).Hit : 0, reach.IsHit ? overlay.HitMetres(goi.Figure!) : 0)
            {
                People = people?.In(index, reach.IsHit ? goi.Figure!.Bounds.Within(overlay.Hazard.Extent) : Box.Empty) ?? (null, false),
            };
        });
    }

    public IReadOnlyList<Field> AddedFields =>
    [
        new("at_risk", FieldType.Boolean), new("assessed", FieldType.Text), .. ResultFields.OfReach, .. ResultFields.OfRisk,
        ResultFields.People, new("people_counted", FieldType.Text), .. Sums(0, 0, 0).Select(sum => sum.Field),
    ];

    public IEnumerable<Feature> Features() => rows.Select(row =>
    {
        var (feature, _, (reach, coverage)) = row.Goi;
        var isAssessed = row.Goi.IsAssessed;
        return feature with
        {
            Values =
            [
                .. feature.Values, isAssessed ? reach.IsHit : null, Completeness(isAssessed, coverage == Coverage.Data),
                .. fields.Values(reach), row.Criticality.Word(), row.Risk.Word(),
                isAssessed ? Figures.People(row.People.Count) : null, Completeness(isAssessed && row.People.Count is not null, row.People.IsWhole),
                .. Sums(row.Index, row.SquareMetres, row.Metres).Select(sum => isAssessed ? sum.Value : null),
            ],
        };
    });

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

    private IEnumerable<(Field Field, object? Value)> Sums(int goi, double squareMetres, double metres)
    {
        yield return (ResultFields.Area, Figures.Hectares(squareMetres));
        if (source.Families.Contains(GeometryFamily.Lines))
        {
            yield return (ResultFields.Length, Figures.Kilometres(metres));
        }

        foreach (var layer in assets)
        {
            var (label, sums) = (layer.Impact.Label, layer.In(goi));
            yield return (new($"{label}_at_risk", FieldType.Integer), (int)sums.Count);
            if (layer.Impact.HasLines)
            {
                yield return (new($"{label}_{ResultFields.Length.Name}", FieldType.Real), Figures.Kilometres(sums.Metres));
            }

            if (layer.Impact.HasAreas)
            {
                yield return (new($"{label}_{ResultFields.Area.Name}", FieldType.Real), Figures.Hectares(sums.SquareMetres));
            }
        }
    }

    [GeneratedRegex("name|nom|nama", RegexOptions.IgnoreCase)]
    private static partial Regex NameLike();

    private sealed record Row(int Index, Goi Goi, Level Criticality, Level Risk, double SquareMetres, double Metres)
    {
        public (double? Count, bool IsWhole) People { get; init; }
    }
}
