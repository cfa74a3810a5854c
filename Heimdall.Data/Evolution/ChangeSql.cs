using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Evolution;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;
using static Heimdall.Domain.Evolution.EvolutionLayer;

namespace Heimdall.Data.Evolution;

/// <summary>Writes the one statement that joins a label's earlier result (o) with its later one (n), and keeps the rows that changed.</summary>
internal sealed class ChangeSql(Comparison comparison, string label)
{
    public const string EtaEarlier = "eta earlier";
    public const string EtaLater = "eta later";

    private static readonly string Scale = $"ARRAY[{string.Join(", ", Enum.GetValues<Level>().Skip(1).Select(level => $"'{level.Word()}'"))}]";

    private readonly Sql sql = new();
    private readonly Layer before = comparison.Before.Layers.GetValueOrDefault(label) ?? comparison.After.Layers[label];
    private readonly Layer after = comparison.After.Layers.GetValueOrDefault(label) ?? comparison.Before.Layers[label];

    /// <summary><paramref name="slot"/> numbers the label, and is below 128.</summary>
    public Sql Insert(Layer target, int slot)
    {
        var trends = Trends();
        var (worse, better) = (string.Join(" OR ", trends.Select(trend => trend.Worse.When)), string.Join(" OR ", trends.Select(trend => trend.Better.When)));
        var detail = string.Join(", ", trends.Select(trend => trend.Worse).Concat(trends.Select(trend => trend.Better)).Select(each => $"CASE WHEN {each.When} THEN '{each.Words}' END"));
        var isGois = label == Comparison.Gois;
        var (wasHit, isHit) = isGois ? ($"{Old("at_risk")} IS TRUE", $"{New("at_risk")} IS TRUE") : ("o.fid IS NOT NULL", "n.fid IS NOT NULL");
        var isClear = isGois ? $"{New("at_risk")} IS FALSE AND {New("assessed")} = 'wholly'" : $"{comparison.AbsenceIn(label) != Absence.Unknown}";
        var isLessKnown = isGois ? $"{New("assessed")} <> 'wholly' AND {Old("assessed")} = 'wholly'" : "FALSE";
        var change = $"""
            CASE WHEN NOT {wasHit} THEN CASE WHEN {isHit} THEN '{NewlyHit}' END
                 WHEN NOT {isHit} THEN CASE WHEN {isClear} THEN '{NoLongerHit}' ELSE '{NotAssessed}' END
                 WHEN {worse} THEN '{Worse}'
                 WHEN {better} THEN CASE WHEN {isLessKnown} THEN '{NotAssessed}' ELSE '{Better}' END END
            """;
        var (oldKey, newKey) = Keys();
        var name = sql.Bind(label);
        var key = $"{name}::text || ':' || coalesce({newKey}, {oldKey})";

        // An id that follows from the feature's own stays the same from run to run, so an edit from a stale view cannot land on another row.
        const string Fid = "coalesce(n.fid, o.fid)";
        var id = $"CASE WHEN {Fid} BETWEEN 0 AND {(1L << 44) - 1} THEN {Fid} * 256 + {2 * slot} + (n.fid IS NULL)::int ELSE hashtextextended({key}, 0) & {(1L << 52) - 1} | {1L << 52} END";
        return sql.Append($"""
            INSERT INTO {target.TableSql()}
            SELECT {id}, coalesce({Geometry("n", after, target)}, {Geometry("o", before, target)}), {key}, {name}, coalesce({Name("n", after, comparison.After)}, {Name("o", before, comparison.Before)}),
                {change}, CASE WHEN {wasHit} AND {isHit} THEN concat_ws(', ', {detail}) END, date_part('epoch', {Old("eta")} - {New("eta")}) / 3600,
                {string.Join(", ", Compared.Select(field => $"{Old(field.Name)}, {New(field.Name)}"))}
            FROM {Rows(before, comparison.Before)} AS o FULL JOIN {Rows(after, comparison.After)} AS n ON {oldKey} = {newKey}
            WHERE {change} IS NOT NULL
            """);
    }

    private static string Geometry(string side, Layer layer, Layer target) =>
        layer.Srid == target.Srid ? $"{side}.geom" : $"heimdall.try_transform({side}.geom, '{layer.Srid}', '{target.Srid}')";

    private string Rows(Layer layer, Situation side) => side.Layers.ContainsKey(label) ? layer.TableSql() : $"(SELECT * FROM {layer.TableSql()} WHERE FALSE)";

    private string Name(string side, Layer layer, Situation situation) =>
        layer.FindField(label == Comparison.Cascades ? "effect" : (label == Comparison.Gois ? situation.Job.Gois?.NameField : null) ?? "name") is { } field ? $"{side}.{field.ColumnSql()}::text" : "NULL";

    private string Old(string field) => Value("o", before, field);

    private string New(string field) => Value("n", after, field);

    /// <summary>Where the assessment did not compute a field, a source's own may bear its name.</summary>
    private string Value(string side, Layer layer, string name) => layer.ComputedFields(label).Find(field => field.Name == name) is { } computed
        ? $"{side}.{computed.ColumnSql()}"
        : $"NULL::{Compared.Single(field => field.Name == name).Type.TypeSql()}";

    private (string Old, string New) Keys()
    {
        if (comparison.IdField(label) is not { } id)
        {
            return ("o.fid", "n.fid");
        }

        var (old, now) = (before.GetField(id), after.GetField(id));
        var cast = old.Type == now.Type ? "" : "::text";
        return ($"o.{old.ColumnSql()}{cast}", $"n.{now.ColumnSql()}{cast}");
    }

    private List<((string When, string Words) Worse, (string When, string Words) Better)> Trends()
    {
        // A value that was unknown and is known is news. One that has become unknown is no improvement.
        ((string, string), (string, string)) Amount(string field, string noun, double percent) => (
            ($"{New(field)} > coalesce({Old(field)}, 0) * {sql.Bind(1 + (percent / 100) + 1e-12)}", $"{noun} up"),
            ($"{New(field)} < {Old(field)} * {sql.Bind(1 - (percent / 100) - 1e-12)}", $"{noun} down"));
        string Risk(string order) => $"({New("risk_level")} <> {Old("risk_level")} AND array_position({Scale}, {New("risk_level")}) {order} array_position({Scale}, {Old("risk_level")}))";
        var (limits, margin) = (comparison.Thresholds, sql.Bind(TimeSpan.FromMinutes(comparison.Thresholds.EtaMinutes)));
        return
        [
            (($"coalesce({Old("eta")} - {New("eta")} > {margin}, {New("eta")} IS NOT NULL)", EtaEarlier), ($"{New("eta")} - {Old("eta")} > {margin}", EtaLater)),
            ((Risk(">"), "risk up"), (Risk("<"), "risk down")),
            .. comparison.ComparesIntensity ? new[] { Amount("intensity", "intensity", limits.IntensityPercent) } : [],
            Amount("people_at_risk", "people", limits.PeoplePercent), Amount("area_ha", "area", limits.AreaPercent), Amount("length_km", "length", limits.AreaPercent),
        ];
    }
}
