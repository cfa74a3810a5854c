using System.Globalization;
using Heimdall.Data.Layers;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using NetTopologySuite.Geometries.Utilities;
using SortKey = Heimdall.Data.Layers.SortKey;

namespace Heimdall.Ogc.OgcApi;

/// <summary>Reads the parameters that select and order a collection's features.</summary>
internal sealed class ItemsReader(CrsRegister register, FeatureStore store)
{
    private static readonly Expression Geometry = new Expression.FeatureGeometry();

    public async Task<(FeatureQuery Query, ApiCrs Crs)> ReadAsync(Layer layer, Kvp kvp, Filter? ids, CancellationToken cancellation)
    {
        Task<ApiCrs> CrsAsync(ApiParameter parameter) => ApiCrs.ReadAsync(kvp, parameter, layer, register, cancellation);
        var (crs, boxCrs, filterCrs) = (await CrsAsync(ApiParameter.Crs), await CrsAsync(ApiParameter.BoxCrs), await CrsAsync(ApiParameter.FilterCrs));

        // The second name is a draft's, which GDAL and OWSLib still send.
        if (kvp[ApiParameter.FilterLanguage.Name] is not (null or "cql2-text" or "cql-text"))
        {
            throw new InputException("filter-lang can only be cql2-text.");
        }

        // A sensor's state lasts, so a time asks what it was then. Single observations are chosen by their times like any features.
        var period = kvp[ApiParameter.Time.Name] is { } time ? ApiPeriod.Parse(time) : null;
        if (period is not null && layer is { IsOfSensors: true, Table.Name: not LayerTable.SensorHistory })
        {
            (layer, period) = (layer.At(period.End), null);
        }
        else if (period is not null && layer.IsOfAlerts)
        {
            (layer, period) = (layer.At(period.End) with { Since = period.Begin }, null);
        }

        Filter?[] conditions =
        [
            ids,
            kvp[ApiParameter.Box.Name] is { } box ? Meeting(layer, BoxOf(box, boxCrs)) : null,
            period is null ? null : During(layer, period),
            kvp[ApiParameter.Filter.Name] is not { } cql ? null : filterCrs.IsNorthFirst ? EastFirst(Cql.Parse(cql), filterCrs.Srid) : Cql.Parse(cql, filterCrs.Srid),
        ];
        var order = kvp[ApiParameter.SortBy.Name]?.Split(',', StringSplitOptions.TrimEntries).Select(key => new SortKey(layer.GetField(key.TrimStart('+', '-')), key.StartsWith('-')));
        var query = new FeatureQuery(layer) { Filter = conditions.Aggregate(Filter.Both), Srid = crs.Srid, Order = [.. order?.DistinctBy(key => key.Field) ?? []] };
        return (await store.PrepareAsync(query, cancellation), crs);
    }

    private static Expression.Shape BoxOf(string text, ApiCrs crs)
    {
        var numbers = text.Split(',').Select(item => double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN).ToArray();
        if (numbers.Length is not (4 or 6) || !numbers.All(double.IsFinite))
        {
            throw new InputException($"bbox takes four numbers, or six with heights, not {Excerpt.Of(text)}.");
        }

        var (x, y, upper) = (crs.IsNorthFirst ? 1 : 0, crs.IsNorthFirst ? 0 : 1, numbers.Length / 2);
        var box = new Box(numbers[x], numbers[y], numbers[upper + x], numbers[upper + y]);

        // A zoomed-out map overshoots a pole, but a box wholly beyond one has its axes or its CRS wrong, and "no features" would mislead.
        return crs.IsGeographic && (box.MinY > 90 || box.MaxY < -90)
            ? throw new InputException($"The latitudes of bbox lie beyond a pole. {(crs.IsNorthFirst ? "Latitude" : "Longitude")} comes first, in degrees, unless bbox-crs says otherwise.")
            : BoxShape.Of(box, crs.Srid, crs.IsGeographic);
    }

    /// <summary>The standard has a box select the features that are nowhere too. A part of a mixed layer has none.</summary>
    private static Filter? Meeting(Layer layer, Expression.Shape box)
    {
        var meets = new Filter.Spatial(SpatialOperator.Intersects, Geometry, box);
        return layer.Kind != LayerKind.Vector ? null : layer.Part is null ? new Filter.Or([meets, new Filter.IsNull(Geometry)]) : meets;
    }

    /// <summary>Likewise a time selects those that have none. A feature with a date lasts all that day.</summary>
    private static Filter.Or? During(Layer layer, ApiPeriod period)
    {
        if (layer.TimeField is null || layer.FindField(layer.TimeField) is not { } field)
        {
            return null;
        }

        var time = new Expression.FieldValue(field);
        return new([new Filter.Temporal(TemporalOperator.AnyInteracts, time, field.Type == FieldType.Date ? period.Begin.Date : period.Begin, period.End), new Filter.IsNull(time)]);
    }

    /// <summary>Turns the shapes that named no CRS of their own.</summary>
    private static Filter EastFirst(Filter filter, int srid)
    {
        Expression Turned(Expression operand) => operand is Expression.Shape { Srid: null } shape
            ? new Expression.Shape(new AffineTransformation(0, 1, 0, 1, 0, 0).Transform(shape.Geometry), srid)
            : operand;
        return filter switch
        {
            Filter.And and => new Filter.And([.. and.Operands.Select(operand => EastFirst(operand, srid))]),
            Filter.Or or => new Filter.Or([.. or.Operands.Select(operand => EastFirst(operand, srid))]),
            Filter.Not not => new Filter.Not(EastFirst(not.Operand, srid)),
            Filter.Spatial spatial => spatial with { Left = Turned(spatial.Left), Right = Turned(spatial.Right) },
            _ => filter,
        };
    }
}
