using Heimdall.Data.Postgres;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Layers;

/// <summary>How a layer's parts are spelled in SQL. Every name comes from the catalogue, none from a request.</summary>
internal static class LayerSql
{
    public const string Schema = "heimdall_layers";

    /// <summary>For a layer of records this gives only the rows of its shares, so that no reader can forget to ask.</summary>
    public static string TableSql(this Layer layer) =>
        layer.WholeTableSql() + (layer.IsLive ? "()" : layer.IsOfRecords ? $"('{{{string.Join(',', layer.Shares.Select(share => share.Audience))}}}'{AsOfSql(layer)})" : "");

    /// <summary>For writing.</summary>
    public static string WholeTableSql(this Layer layer) => $"{Sql.Quote(layer.Table.Schema)}.{Sql.Quote(layer.Table.Name)}";

    public static string IdSql(this Layer layer) => Sql.Quote(layer.Table.IdColumn);

    /// <summary>The bare column, which alone can use the spatial index.</summary>
    public static string GeometryColumnSql(this Layer layer) => Sql.Quote(layer.Table.GeometryColumn);

    public static string ColumnSql(this Field field) => Sql.Quote(field.Column);

    /// <summary>The geometry as readers get it: flat, and of the type that the layer declares.</summary>
    public static string GeometrySql(this Layer layer)
    {
        var geometry = layer.IsLive ? AsDescribed(layer) : layer.GeometryColumnSql();
        geometry = layer.HasHeights ? $"ST_Force2D({geometry})" : geometry;
        geometry = layer.Part is { } part ? $"ST_CollectionExtract({geometry}, {(int)part + 1})" : geometry;
        return layer.GeometryType.IsMulti() ? $"ST_Multi({geometry})" : geometry;
    }

    /// <summary>The condition for a row of the table to belong to the layer.</summary>
    public static string MembershipSql(this Layer layer) =>
        layer.Part is { } part ? $"NOT ST_IsEmpty(ST_CollectionExtract({layer.GeometryColumnSql()}, {(int)part + 1}))" : "TRUE";

    public static string TypeSql(this FieldType type) => type switch
    {
        FieldType.Integer => "integer",
        FieldType.Long => "bigint",
        FieldType.Real => "double precision",
        FieldType.Boolean => "boolean",
        FieldType.Date => "date",
        FieldType.DateTime => "timestamptz",
        _ => "text",
    };

    private static string AsOfSql(Layer layer) => !layer.IsOfTheMoment ? ""
        : (layer.AsOf is { } time ? $", '{IsoTime.Format(time)}'" : ", NULL") + (layer.Since is { } since ? $", '{IsoTime.Format(since)}'" : "");

    /// <summary>The agency may add a row that does not fit what is known of its table. That is an error that names the row, never a wrong answer.</summary>
    private static string AsDescribed(Layer layer)
    {
        var column = layer.GeometryColumnSql();
        var types = Enum.GetValues<GeometryType>()[1..].Where(type => layer.Part is not null || layer.GeometryType == GeometryType.Any || type == layer.GeometryType || type.Family()?.Multi() == layer.GeometryType);
        return $"""
            CASE WHEN {column} IS NULL OR (ST_SRID({column}) = {layer.Srid} AND ST_GeometryType({column}) IN ({string.Join(", ", types.Select(type => $"'ST_{type}'"))}))
                THEN {column} ELSE heimdall.unfit_geometry({column}, {layer.IdSql()}) END
            """;
    }
}
