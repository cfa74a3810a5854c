using System.Xml.Linq;
using Heimdall.Data.Filters;
using Heimdall.Data.Gml;
using Heimdall.Data.Layers;
using Heimdall.Data.Xml;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Operations;

/// <summary>The stored queries. One that names a layer hidden from the caller is as absent as that layer, and each runs with its caller's rights.</summary>
internal sealed class StoredQueryLibrary(StoredQueryStore store, LayerStore layers, QueryResolver resolver)
{
    /// <summary>With no ids, all that the caller may see.</summary>
    public async Task<IReadOnlyList<StoredQuery>> ListAsync(IReadOnlyList<string> ids, FeatureTypes types, CancellationToken cancellation)
    {
        List<StoredQuery> all = [.. StoredQuery.ByIdNames.Select(StoredQuery.ById), .. await VisibleAsync(null, types, cancellation)];
        return ids.Count == 0 ? all : [.. ids.Distinct().Select(id => all.Find(query => query.Id == id) ?? throw Unknown(id))];
    }

    /// <summary>Gives a selection that calls a stored query its queries. Any other stays as it is.</summary>
    public async Task<Selection> ExpandAsync(Selection selection, FeatureTypes types, CancellationToken cancellation)
    {
        if (selection.Call is not { } call)
        {
            return selection;
        }

        var isById = StoredQuery.ByIdNames.Contains(call.Id);
        var stored = isById ? StoredQuery.ById(call.Id) : await GetAsync(call.Id, types, cancellation);
        if (call.Conditions.Except(stored.Parameters.Select(parameter => parameter.Name), StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } extra)
        {
            throw OwsException.Invalid(extra, $"A stored query cannot be combined with {extra}.");
        }

        var arguments = stored.Parameters.ToDictionary(parameter => parameter.Name, parameter => Typed(parameter, call.Argument(parameter.Name) ?? throw OwsException.Missing(parameter.Name)));
        var crs = stored.Parameters.Any(parameter => parameter.Name.Equals("srsName", StringComparison.OrdinalIgnoreCase)) ? null : RequestNames.Crs(call.Argument("srsName")?.Value);
        return isById
            ? new([new Query(null) { SrsName = crs }]) { ResourceIds = [arguments["id"].Value], IsSingle = true }
            : new([.. stored.Expand(arguments).Select(query => query with { SrsName = crs ?? query.SrsName })])
            {
                CallPairs =
                [
                    ("STOREDQUERY_ID", call.Id), ("SRSNAME", crs?.Text),
                    .. arguments.Select(pair => (pair.Key, (string?)(pair.Value.HasElements ? string.Concat(pair.Value.Elements().Select(XmlScope.Text)) : pair.Value.Value))),
                ],
            };
    }

    public async Task<CreateStoredQuery> CreateAsync(CreateStoredQuery request, FeatureTypes types, CancellationToken cancellation)
    {
        await using var transaction = await layers.BeginAsync(types.Caller, cancellation);
        foreach (var query in request.Queries)
        {
            foreach (var name in query.TypeNames)
            {
                types.Get(name);
            }

            // With parameters, what a filter means is known only when it is called.
            if (query.Parameters.Count == 0)
            {
                await resolver.ResolveAsync(new(query.Expand(new Dictionary<string, XElement>())), request.Version, types, cancellation);
            }

            if (StoredQuery.ByIdNames.Contains(query.Id) || !await StoredQueryStore.AddAsync(transaction, query.Id, XmlScope.Text(query.Definition), cancellation))
            {
                throw new OwsException("DuplicateStoredQueryIdValue", $"The id {Excerpt.Of(query.Id)} is taken.", query.Id);
            }
        }

        await transaction.CommitAsync(cancellation);
        return request;
    }

    public async Task<DropStoredQuery> DropAsync(DropStoredQuery request, FeatureTypes types, CancellationToken cancellation)
    {
        await using var transaction = await layers.BeginAsync(types.Caller, cancellation);
        var query = StoredQuery.ByIdNames.Contains(request.Id) ? throw OwsException.Invalid("id", "GetFeatureById cannot be dropped.") : await GetAsync(request.Id, types, cancellation);
        await StoredQueryStore.RemoveAsync(transaction, query.Id, cancellation);
        await transaction.CommitAsync(cancellation);
        return request;
    }

    private static OwsException Unknown(string id) =>
        OwsException.Invalid("STOREDQUERY_ID", $"There is no stored query {Excerpt.Of(id)}. ListStoredQueries names those that there are.");

    /// <summary>A name loses its prefix, which is bound only where it was written. In an address, GML comes as text.</summary>
    private static XElement Typed(StoredParameter parameter, XElement argument) => argument switch
    {
        { HasElements: true } => argument,
        _ when XmlText.Carriable(argument.Value) != argument.Value => throw OwsException.Invalid(parameter.Name, "An argument cannot hold control characters."),
        _ when parameter.Type == Xmlns.Xsd + "QName" => new("argument", RequestNames.Type(argument.Value, argument)),
        _ when GmlGeometryReader.IsGml(parameter.Type.Namespace) && argument.Value.TrimStart().StartsWith('<') =>
            OwsException.Blaming(parameter.Name, () => XmlInput.Parse($"<argument xmlns:gml=\"{GmlGeometryReader.Gml32}\">{argument.Value}</argument>", parameter.Name)),
        _ => argument,
    };

    private async Task<StoredQuery> GetAsync(string id, FeatureTypes types, CancellationToken cancellation) =>
        (await VisibleAsync(id, types, cancellation)).FirstOrDefault() ?? throw Unknown(id);

    /// <summary>An administrator also sees those whose layers are gone, and so can drop them.</summary>
    private async Task<IEnumerable<StoredQuery>> VisibleAsync(string? id, FeatureTypes types, CancellationToken cancellation) =>
        (await store.DefinitionsAsync(id, cancellation)).Select(text => StoredQuery.Read(XmlInput.Parse(text, "The stored query")))
            .Where(query => types.Caller.Role == Role.Admin || query.TypeNames.All(name => types.Find(name) is not null));
}
