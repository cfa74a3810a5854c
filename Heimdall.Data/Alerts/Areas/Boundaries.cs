using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Alerts.Areas;

/// <summary>A municipality, a county or the like, which may be several features. <paramref name="Words"/> are its codes and names, folded.</summary>
internal sealed record Boundary(Layer Layer, BoundaryLayer? Registered, string Code, string Name, long[] Ids, IReadOnlyList<string> Words)
{
    /// <summary>What names it and no other.</summary>
    public string Key => Registered is not null && Code != "" ? $"{Layer.Name}:{Code}" : $"{Layer.Name}:{(Code == "" || Code.Contains(',', StringComparison.Ordinal) ? $"#{Ids[0]}" : Code)}";

    public string Called => Name == "" ? Code : Name;

    public IReadOnlyList<NamedValue> Geocodes => (Registered is null && Code == "" ? Name : Code) is not "" and var value ? [new(Registered?.Scheme ?? Layer.Name, value)] : [];

    public override string ToString() => $"{Key} ({Excerpt.Printable(Called)})";
}

/// <summary>Finds boundaries in the layers that one caller sees. Registered layers are asked first.</summary>
internal sealed class Boundaries(PlaceRows rows, LayerSet layers, IReadOnlyList<BoundaryLayer> registered)
{
    private const int MaxCommas = 2;

    public IReadOnlyList<BoundaryLayer> Registered => registered;

    private IEnumerable<Layer> Others => layers.Where(layer => PlaceRows.IsOwn(layer) && layer.Families.Contains(GeometryFamily.Areas) && !registered.Any(each => each.Layer.Name == layer.Name));

    /// <summary>The pieces were between commas, which some names hold too.</summary>
    public async Task<List<Boundary>> GetAsync(IReadOnlyList<string> pieces)
    {
        var (found, read) = (new List<Boundary>(), new Dictionary<string, ILookup<string, Boundary>>());
        var texts = pieces.Select(piece => Scoped(piece).Text).ToList();
        async Task<List<Boundary>> ExactAsync(string given)
        {
            var (scopes, text) = Scoped(given);
            foreach (var scope in scopes)
            {
                var matches = new List<Boundary>();
                foreach (var layer in scope)
                {
                    read[layer.Name] = read.GetValueOrDefault(layer.Name) ?? (await SiftAsync(layer, texts.Exists(each => each.StartsWith('#')) ? [] : texts))
                        .SelectMany(each => each.Words.Concat(each.Ids.Select(id => $"#{id}")).Select(word => (word, each))).ToLookup(pair => pair.word, pair => pair.each);
                    matches.AddRange(read[layer.Name][text.StartsWith('#') && text != given ? text : PlaceWords.Folded(text)]);
                }

                if (matches.Count > 0)
                {
                    // A town is meant by its name, and not the county of which it is the capital.
                    bool Is(string word) => PlaceWords.Folded(word) == PlaceWords.Folded(text);
                    return matches.Exists(each => Is(each.Name)) ? matches.FindAll(each => Is(each.Name) || Is(each.Code)) : matches;
                }
            }

            return [];
        }

        for (var at = 0; at < pieces.Count;)
        {
            var (count, matches) = (Math.Min(MaxCommas + 1, pieces.Count - at) + 1, new List<Boundary>());
            while (matches.Count == 0 && --count > 0)
            {
                // Only a name that has the comma itself, or "1, 2" would be taken for the code 1.2.
                matches = (await ExactAsync(string.Join(", ", pieces.Skip(at).Take(count)))).FindAll(each => each.Name.Count(c => c == ',') >= count - 1);
            }

            found.Add(matches switch
            {
                [var only] => only,
                [] => throw await UnknownAsync(pieces[at]),
                _ => throw new InputException($"{Excerpt.Of(pieces[at])} could be any of several areas. Give one of: {PlaceRows.Listed(matches.Select(Choice(matches)))}."),
            });
            at += count;
        }

        return found;
    }

    /// <summary>Those whose code or name holds the text, the likeliest first. With no registered layer, all layers of areas are searched.</summary>
    public async Task<List<Boundary>> SearchAsync(string text, string? level)
    {
        var scope = level is not null ? AtLevel(level).Select(each => each.Layer) : registered.Count > 0 ? registered.Select(each => each.Layer) : Others;
        return await LikeAsync(scope, text);
    }

    public List<BoundaryLayer> AtLevel(string level) => registered.Where(each => PlaceWords.Folded(each.Level) == PlaceWords.Folded(level)).ToList() is [_, ..] found ? found
        : throw new InputException($"There is no level {Excerpt.Of(level)}. " + (registered.Count == 0 ? "'heimdall alert boundaries add' makes one." : $"There are: {PlaceRows.Listed(registered.Select(each => each.Level))}."));

    public async Task<List<Boundary>> SiftAsync(Layer layer, IReadOnlyList<string> texts) => await OfAsync(layer, await rows.SiftAsync(layer, FieldsOf(layer), texts), null);

    /// <summary><paramref name="fields"/> narrows those that may be its code and its name.</summary>
    public async Task<List<Boundary>> TouchingAsync(Layer layer, Geometry shape, string? nameField = null, Func<Field, bool>? fields = null) =>
        await OfAsync(layer, await rows.TouchingAsync(layer, [.. FieldsOf(layer).Where(fields ?? (_ => true))], shape), nameField);

    public Task<Geometry> ShapeAsync(Boundary boundary) => rows.ShapeAsync(boundary.Layer, boundary.Ids, boundary.Called);

    private static Func<Boundary, string> Choice(List<Boundary> all) =>
        each => all.Count(other => other.Key == each.Key) > 1 ? $"{each with { Code = "", Registered = null }}" : $"{each}";

    private BoundaryLayer? EntryOf(Layer layer) => registered.FirstOrDefault(each => each.Layer.Name == layer.Name);

    private List<Field> FieldsOf(Layer layer) => EntryOf(layer) is { } entry ? [.. new[] { layer.GetField(entry.CodeField), layer.GetField(entry.NameField) }.Distinct()]
        : [.. layer.Fields.Where(field => field.Type == FieldType.Text || field.Name == layer.IdField || (field.IsNumeric && PlaceWords.IsCode(field)))];

    /// <summary>A prefix is a layer's name, a scheme or a level. The layers are in groups, of which the first with a match counts.</summary>
    private (List<Layer>[] Scopes, string Text) Scoped(string given)
    {
        for (var colon = given.LastIndexOf(':'); colon > 0; colon = given.LastIndexOf(':', colon - 1))
        {
            var prefix = PlaceWords.Folded(given[..colon]);
            List<Layer> named = layers.Find(given[..colon].Trim()) is { } exact && exact.Families.Contains(GeometryFamily.Areas) ? [exact]
                : [.. registered.Where(each => new[] { each.Scheme, each.Level, each.Layer.Name }.Any(word => PlaceWords.Folded(word) == prefix)).Select(each => each.Layer), .. Others.Where(layer => PlaceWords.Folded(layer.Name) == prefix)];
            if (named.Count > 0)
            {
                return ([named], given[(colon + 1)..].Trim());
            }
        }

        return ([[.. registered.Select(each => each.Layer)], [.. Others]], given);
    }

    private async Task<List<Boundary>> LikeAsync(IEnumerable<Layer> scope, string text)
    {
        var (found, wanted) = (new List<Boundary>(), PlaceWords.Folded(text));
        foreach (var layer in scope)
        {
            found.AddRange((await SiftAsync(layer, [text])).Where(each => wanted == "" || each.Words.Any(word => word.Contains(wanted, StringComparison.Ordinal))));
        }

        return [.. found.OrderBy(each => each.Words.Contains(wanted) ? 0 : each.Words.Any(word => $" {word}".Contains($" {wanted}", StringComparison.Ordinal)) ? 1 : 2)
            .ThenBy(each => PlaceWords.Folded(each.Called), StringComparer.Ordinal)];
    }

    private async Task<InputException> UnknownAsync(string given)
    {
        var (scopes, text) = Scoped(given);
        var (all, longest) = (scopes.SelectMany(scope => scope).ToList(), PlaceWords.Folded(text).Split(' ').MaxBy(word => word.Length)!);
        var like = longest == "" ? [] : await LikeAsync(all, text) is [_, ..] some ? some : await LikeAsync(all, longest[..Math.Min(longest.Length, 5)]);
        return new($"No area has the code or name {Excerpt.Of(given)}. " + (like.Count > 0 ? $"Like it are: {PlaceRows.Listed(like.Select(each => $"{each}"))}."
            : all.Count > 0 ? $"It was looked for in: {PlaceRows.Listed(all.Select(layer => layer.Name))}." : "Import a layer of boundaries first."));
    }

    private async Task<List<Boundary>> OfAsync(Layer layer, List<PlaceRow> found, string? nameField)
    {
        if (found.Count == 0)
        {
            return [];
        }

        var (entry, read) = (EntryOf(layer), found[0].Values.Keys.ToList());
        var telling = entry is null ? await rows.TellingAsync(layer, read) : read;
        var code = entry is not null ? layer.GetField(entry.CodeField) : telling.Find(field => field.Name == layer.IdField) ?? telling.Where(PlaceWords.IsCode).OrderBy(field => field.IsNumeric).FirstOrDefault();
        var name = read.Find(field => field == layer.FindField(entry?.NameField ?? nameField ?? "")) ?? telling.Find(PlaceWords.IsName)
            ?? read.Find(field => field.Name.Equals("name", StringComparison.OrdinalIgnoreCase)) ?? telling.Find(field => field != code && field.Type == FieldType.Text);
        return [.. found.GroupBy(row => (Code: row[code], Name: row[name], Alone: row[code] == "" ? row.Id : 0)).Select(same => new Boundary(
            layer, entry, same.Key.Code, same.Key.Name, [.. same.Select(row => row.Id)], [.. same.SelectMany(row => telling.Append(name).Select(field => PlaceWords.Folded(row[field]))).Where(word => word != "").Distinct()]))];
    }
}
