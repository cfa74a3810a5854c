using System.Text.Json.Nodes;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;

namespace Heimdall.Server.JsonApi;

/// <summary>The filter, order and page that a request for a collection asks for. A layer describes the attributes, whether or not it is a stored one.</summary>
internal sealed class JsonApiQuery
{
    private const int DefaultSize = 100, MaxSize = 1000;
    private const string PageNumber = "page[number]", PageSize = "page[size]", SortBy = "sort", Where = "filter";

    private readonly JsonApiRequest request;
    private readonly Layer layer;
    private readonly Func<string, string, string> spelt;
    private readonly long number;

    /// <summary><paramref name="fieldOf"/> gives the field that an attribute's name stands for, and <paramref name="spelt"/> a field's own spelling of a value.</summary>
    public JsonApiQuery(JsonApiRequest request, Layer layer, Func<string, string> fieldOf, Func<string, string, string>? spelt = null)
    {
        (this.request, this.layer, this.spelt) = (request, layer, spelt ?? ((_, value) => value));
        var kvp = request.Http.Kvp;
        (number, Size) = request.WholeUpTo is { } most ? (1, most) : (kvp.Whole(PageNumber, 1, int.MaxValue) ?? 1, (int)(kvp.Whole(PageSize, 1, MaxSize) ?? DefaultSize));
        foreach (var key in kvp.All.Keys.Except(request.OwnParameters, StringComparer.OrdinalIgnoreCase))
        {
            Filter = Filter.Both(Filter, OwsException.Blaming(key, () => (key.ToLowerInvariant(), kvp[key]) switch
            {
                (PageNumber or PageSize or SortBy, _) or (Where, null) => null,
                (Where, { } text) => new FilterBinder(layer).Bind(JsonApiFilter.Parse(text, fieldOf)),
                ([.., ']'], { } values) when key.StartsWith(Where + '[', StringComparison.OrdinalIgnoreCase) => AnyOf(fieldOf(key[(Where.Length + 1)..^1]), values),

                // A misspelt filter must not pass for none.
                _ => throw new InputException($"{Excerpt.Of(key)} is no parameter here, or has no value. There are filter, filter[NAME], sort, {PageNumber} and {PageSize}."),
            }));
        }

        Order = OwsException.Blaming(SortBy, () => (kvp[SortBy]?.Split(',', StringSplitOptions.TrimEntries) ?? [])
            .Select(key => new SortKey(layer.GetField(fieldOf(key.TrimStart('-'))), key.StartsWith('-'))).DistinctBy(key => key.Field).ToList());
    }

    /// <summary>Bound to the layer.</summary>
    public Filter? Filter { get; }

    public IReadOnlyList<SortKey> Order { get; }

    public int Size { get; }

    public long Offset => (number - 1) * Size;

    /// <summary>Answers from resources that are all at hand, each with its values for the layer's fields.</summary>
    public OwsResponse Answer(IEnumerable<(object?[] Values, JsonObject Resource)> all)
    {
        var (page, count) = Choose(all);
        return Page(page, count, []);
    }

    /// <summary>The page that is asked for of items that are all at hand, and how many pass the filter.</summary>
    public (List<T> Page, int Count) Choose<T>(IEnumerable<(object?[] Values, T Item)> all)
    {
        var evaluator = new FilterEvaluator();
        var passes = evaluator.Compile(Filter ?? new Filter.Constant(true));
        var rows = all.Where(row => passes(new Feature(0, null, [.. evaluator.Fields.Select(field => row.Values[layer.IndexOf(field.Name)])])) == true).ToList();
        var comparer = Comparer<object?>.Create((a, b) => a is string text ? string.CompareOrdinal(text, (string?)b) : Comparer<object?>.Default.Compare(a, b));
        var ordered = rows.OrderBy(_ => 0);
        foreach (var (key, index) in Order.Select(key => (key, layer.IndexOf(key.Field.Name))))
        {
            ordered = ordered.ThenBy(row => row.Values[index] is null).CreateOrderedEnumerable(row => row.Values[index], comparer, key.IsDescending);
        }

        return ([.. ordered.Skip((int)Math.Min(Offset, rows.Count)).Take(Size).Select(row => row.Item)], rows.Count);
    }

    public OwsResponse Page(IEnumerable<JsonObject> resources, long count, IEnumerable<string> warnings, JsonArray? included = null)
    {
        var pages = Math.Max(1, (count + Size - 1) / Size);
        var kept = request.Http.Kvp.All.Where(pair => !pair.Key.Equals(PageNumber, StringComparison.OrdinalIgnoreCase)).Select(pair => KeyValuePair.Create(pair.Key, (string?)pair.Value)).ToList();
        string Link(long page) => request.Self + QueryString.Create([.. kept, KeyValuePair.Create(PageNumber, (string?)$"{page}")]);
        var links = new JsonObject { ["first"] = Link(1), ["last"] = Link(pages), ["next"] = number < pages ? Link(number + 1) : null, ["prev"] = number > 1 ? Link(Math.Min(number - 1, pages)) : null };
        return JsonApiDocument.Of(new JsonArray([.. resources]), warnings, links, new() { ["pagination"] = new JsonObject { ["page"] = number, ["pages"] = pages, ["count"] = count } }, included);
    }

    private Filter AnyOf(string field, string values) => new FilterBinder(layer).Bind(
        new Filter.Or([.. values.Split(',').Select(value => new Filter.Comparison(ComparisonOperator.Equal, new Expression.Property(field), new Expression.Literal(spelt(field, value))))]));
}
