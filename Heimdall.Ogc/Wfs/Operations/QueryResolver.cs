using System.Globalization;
using System.Xml.Linq;
using Heimdall.Data.Layers;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;
using SortKey = Heimdall.Data.Layers.SortKey;

namespace Heimdall.Ogc.Wfs.Operations;

/// <summary>What to read for one query, and how its features are to appear.</summary>
internal sealed record ResolvedQuery(FeatureQuery Query, FeatureView View)
{
    public bool WantsGmlProperties { get; init; }

    /// <summary>The one property that GetPropertyValue gives.</summary>
    public Expression? Value { get; init; }
}

/// <summary>Turns a selection into queries on layers. Each mistake is found here, and blamed on the parameter that holds it.</summary>
internal sealed class QueryResolver(CrsRegister register, FeatureStore store)
{
    public async Task<IReadOnlyList<ResolvedQuery>> ResolveAsync(Selection selection, WfsVersion version, FeatureTypes types, CancellationToken cancellation)
    {
        var ids = selection.ResourceIds?.Select(ResourceId.Parse).ToList();
        var owners = (ids ?? []).Select(id => id.LayerName).Distinct().Select(types.Find).OfType<Layer>().ToList();
        var targets = selection.Queries.SelectMany(query => (query.TypeName is null ? owners : [types.Get(query.TypeName)]).Select(layer => (Query: query, Layer: layer))).ToList();
        if (targets.Count > Selection.MaxQueries)
        {
            throw OwsException.Invalid("typeNames", $"A request can hold {Selection.MaxQueries} queries.");
        }

        if (owners.Find(owner => !targets.Exists(target => target.Layer.Name == owner.Name)) is { } stranger)
        {
            throw OwsException.Invalid("RESOURCEID", $"An id is of {stranger.Name}, which is not among the type names.");
        }

        List<ResolvedQuery> resolved = [];
        foreach (var (i, (query, layer)) in targets.Index())
        {
            Filter?[] conditions =
            [
                ids is null ? null : new Filter.ResourceIds(ids),
                await BoundAsync("filter", layer, query.Filter, async filter => new FesReader(await ContextAsync(layer, filter, null, version, cancellation)).Read(filter)),
                await BoundAsync("bbox", layer, selection.Box, box => BoxAsync(layer, box, version, cancellation)),
                await BoundAsync("cql_filter", layer, selection.Cql, cql => Task.FromResult(NthCql(cql, layer, i, targets.Count))),
            ];
            resolved.Add(await ResolveAsync(query, layer, conditions.Aggregate(Filter.Both), version, cancellation));
        }

        return resolved;
    }

    /// <summary>The filter of a transaction's action. In WFS 1.0 its geometries are east first, like the action's values.</summary>
    public Task<Filter?> EditFilterAsync(XElement? given, Layer layer, WfsVersion version, CancellationToken cancellation) => BoundAsync("filter", layer, given, async filter =>
    {
        var read = new FesReader(await ContextAsync(layer, filter, null, version, cancellation) with { IsAlwaysEastFirst = version == WfsVersion.V100 }).Read(filter);
        return SparesStrangers(read, layer, isNegated: false) ? throw new InputException($"An id under Not is none of {layer.Name}'s, so it would spare no feature. Write ids as {layer.Name}.17.") : read;
    });

    /// <summary>A misspelt id matches nothing, which is harmless until it is negated.</summary>
    private static bool SparesStrangers(Filter filter, Layer layer, bool isNegated) => filter switch
    {
        Filter.And and => and.Operands.Any(operand => SparesStrangers(operand, layer, isNegated)),
        Filter.Or or => or.Operands.Any(operand => SparesStrangers(operand, layer, isNegated)),
        Filter.Not not => SparesStrangers(not.Operand, layer, !isNegated),
        Filter.ResourceIds ids => isNegated && !ids.Values.All(id => id.CanBeIn(layer.Name)),
        _ => false,
    };

    private static async Task<T> BlamingAsync<T>(string parameter, Func<Task<T>> read)
    {
        try
        {
            return await read();
        }
        catch (InputException mistake)
        {
            throw mistake is OperandException ? new("OperationProcessingFailed", mistake.Message, parameter) : OwsException.Invalid(parameter, mistake.Message);
        }
    }

    private static async Task<Filter?> BoundAsync<T>(string parameter, Layer layer, T? given, Func<T, Task<Filter>> read) =>
        given is null ? null : await BlamingAsync(parameter, async () => new FilterBinder(layer).Bind(await read(given)));

    private static Filter NthCql(string text, Layer layer, int index, int queries) => Cql.ParseList(text, layer.Srid) switch
    {
        [var only] => only,
        var each when each.Count == queries => each[index],
        var each => throw new InputException($"There are {each.Count} filters for {queries} type name(s). Give one for all, or one for each."),
    };

    private static SortKey SortKeyOf(Expression property, Layer layer, bool isDescending) => property switch
    {
        Expression.FieldValue value => new(value.Field, isDescending),
        Expression.FeatureId => new(new Field("fid", FieldType.Long) { Column = layer.Table.IdColumn }, isDescending),
        _ => throw new InputException("Features cannot be sorted by their geometry."),
    };

    private async Task<ResolvedQuery> ResolveAsync(Query query, Layer layer, Filter? filter, WfsVersion version, CancellationToken cancellation)
    {
        Expression Named(string name) => RequestNames.Bound(name, layer);
        var wanted = OwsException.Blaming("propertyName", () => query.Properties?.Select(Named).ToHashSet());
        var isVector = layer.Kind == LayerKind.Vector;
        var name = (isVector ? query.SrsName : null) ?? version.NameOf(layer.Srid);
        var read = new FeatureQuery(layer)
        {
            Filter = filter,
            Fields = [.. layer.Fields.Where(field => wanted?.Contains(new Expression.FieldValue(field)) ?? true)],
            WithGeometry = isVector && (wanted?.Contains(new Expression.FeatureGeometry()) ?? true),
            Srid = name.Srid,
            Order = OwsException.Blaming("sortBy", () => query.SortBy.Select(key => SortKeyOf(Named(key.Property), layer, key.IsDescending)).DistinctBy(key => key.Field).ToList()),
        };
        var isNorthFirst = isVector && name.IsNorthFirst(await BlamingAsync("srsName", () => register.GetAsync(name.Srid, cancellation)));
        return new(await store.PrepareAsync(read, cancellation), new FeatureView(layer.Name, read.Fields, name, isNorthFirst))
        {
            WantsGmlProperties = wanted?.OfType<Expression.GmlProperty>().Any() ?? true,
        };
    }

    /// <summary>A geometry that names no CRS is in the one that the capabilities give for the layer, with that one's axis order.</summary>
    private async Task<FesContext> ContextAsync(Layer layer, XElement? filter, CrsName? named, WfsVersion version, CancellationToken cancellation) =>
        await FesContext.ForAsync(filter, register, named ?? (layer.Kind == LayerKind.Vector ? version.NameOf(layer.Srid) : null), cancellation) with { LayerName = layer.Name, HasGmlProperties = true };

    private async Task<Filter> BoxAsync(Layer layer, string text, WfsVersion version, CancellationToken cancellation)
    {
        var items = text.Split(',', StringSplitOptions.TrimEntries);
        var name = items.Length is 5 or 7 && items[^1].Length > 0 ? CrsName.Parse(items[^1]) : null;
        var numbers = items[..(items.Length / 2 * 2)]
            .Select(item => double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN).ToList();
        var box = numbers.Count is 4 or 6 && numbers.TrueForAll(double.IsFinite)
            ? new Box(numbers[0], numbers[1], numbers[numbers.Count / 2], numbers[(numbers.Count / 2) + 1])
            : throw new InputException($"BBOX takes four numbers and perhaps a CRS, not {Excerpt.Of(text)}.");
        var context = await ContextAsync(layer, null, name, version, cancellation);
        return new Filter.Spatial(SpatialOperator.Intersects, new Expression.Property(Layer.GeometryName), context.ShapeOf(box, name));
    }
}
