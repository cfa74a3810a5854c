using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Alerts.Areas;

/// <summary>Finds an address or a named place in the layers that one caller sees.</summary>
internal sealed class Gazetteer(PlaceRows rows, LayerSet layers, IReadOnlyList<BoundaryLayer> registered)
{
    private const double GapMetres = 25;
    private const int MaxPieces = 2000;

    /// <summary>LAYER: before it narrows the search, LAYER:#ID is one feature, and LAYER:*NAME all of that name.</summary>
    public async Task<(Layer Layer, string Name, Geometry Shape)> GetAsync(string given)
    {
        var (scope, text) = given.Split(':', 2, StringSplitOptions.TrimEntries) is [var prefix, var rest] && layers.Find(prefix) is { Kind: LayerKind.Vector } named
            ? ([named], rest)
            : (layers.Where(PlaceRows.IsOwn).ToList(), given.Trim());
        var (wanted, id) = (PlaceWords.Folded(text), text != given.Trim() && text.StartsWith('#') && long.TryParse(text[1..], out var number) ? number : (long?)null);
        var near = wanted == "" ? throw new InputException($"{Excerpt.Of(given)} is not the name of a place.") : await NearAsync(scope, text, id);
        var exact = near.FindAll(each => id is null ? each.Is(wanted) : each.Id == id);
        if (exact is [var first, ..] && exact.Count <= MaxPieces && exact.TrueForAll(each => each.Layer.Name == first.Layer.Name))
        {
            // A street is drawn in many pieces, which are one place if they join up.
            var shape = await rows.ShapeAsync(first.Layer, exact.Select(each => each.Id), text);
            if (exact.Count == 1 || (text != given.Trim() && text.StartsWith('*')) || (shape is ILineal && Covering.Grown(shape, GapMetres) is Polygon))
            {
                return (first.Layer, first.Name, shape);
            }
        }

        if (exact.Count > 0)
        {
            var wholes = exact.GroupBy(each => each.Layer.Name).Where(same => same.Count() is > 1 and <= MaxPieces).Select(same => $" For all {same.Count():N0} in {same.Key}, give {same.Key}:*{Excerpt.Printable(text)}.");
            throw new InputException($"{Excerpt.Of(given)} could be any of several places. Give one of: {PlaceRows.Listed(exact.Select(each => $"{each}"))}.{string.Concat(wholes)}");
        }

        var words = wanted.Split(' ');
        var like = near.Count > 0 ? near : await NearAsync(scope, string.Concat(words.MaxBy(word => word.Length)!.Take(4)), null);

        // A street is offered whole: one of its pieces would leave out most of those who live on it.
        var offers = like.OrderByDescending(each => PlaceWords.Folded(each.Name).Split(' ').Intersect(words).Count()).GroupBy(each => (Layer: each.Layer.Name, each.Name, each.Locality))
            .Select(same => same.Count() == 1 ? $"{same.First()}" : $"{same.Key.Layer}:{Excerpt.Printable($"{same.Key.Name}, {same.Key.Locality}".Trim(',', ' '))}");
        throw new InputException($"No layer has the address or place {Excerpt.Of(given)}." + (like.Count == 0 ? "" : $" Like it are: {PlaceRows.Listed(offers)}."));
    }

    private async Task<List<Place>> NearAsync(List<Layer> scope, string text, long? id)
    {
        var found = new List<Place>();
        foreach (var layer in scope)
        {
            var number = layer.Fields.FirstOrDefault(PlaceWords.IsNumber);
            var streets = layer.Fields.Where(field => field != number && PlaceWords.IsStreet(field)).ToList();
            var names = layer.Fields.Where(field => PlaceWords.IsName(field) || registered.Any(each => each.Layer.Name == layer.Name && each.NameField == field.Name)).Except(streets).ToList();
            var localities = layer.Fields.Where(PlaceWords.IsLocality).ToList();
            List<Field> fields = [.. names.Concat(streets).Concat(localities).Append(number).OfType<Field>().Distinct()];
            foreach (var row in names.Count + streets.Count == 0 && id is null ? [] : await rows.SiftAsync(layer, fields, [text], id))
            {
                var addresses = streets.Where(street => row[street] != "").SelectMany(street => new[] { $"{row[street]} {row[number]}".Trim(), $"{row[number]} {row[street]}".Trim() });
                found.Add(new(layer, row.Id, [.. names.Select(name => row[name]).Concat(addresses).Where(form => form != "")], string.Join(' ', localities.Select(field => row[field])).Trim()));
            }
        }

        return found;
    }

    /// <summary><paramref name="Forms"/> are the ways to write it, any of which its town and postcode may follow.</summary>
    private sealed record Place(Layer Layer, long Id, List<string> Forms, string Locality)
    {
        public string Name => Forms.FirstOrDefault("");

        public bool Is(string wanted) => Forms.Select(PlaceWords.Folded).Any(form => form == wanted
            || (wanted.StartsWith($"{form} ", StringComparison.Ordinal) && !wanted[(form.Length + 1)..].Split(' ').Except(PlaceWords.Folded(Locality).Split(' ')).Any()));

        public override string ToString() => $"{Layer.Name}:#{Id} ({Excerpt.Printable($"{Name}, {Locality}".Trim(',', ' '))})";
    }
}
