using System.Text.Json.Nodes;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Alerts.Areas;

internal sealed record FoundArea(IReadOnlyList<AlertArea> Areas, IReadOnlyList<string> Warnings);

/// <summary>Turns what a person says of an alert's area into CAP's areas.</summary>
internal sealed class AlertAreas(Database database, LayerCatalogue catalogue)
{
    private const double DefaultRadiusKm = 0.5;

    public async Task<FoundArea> ResolveAsync(JsonNode given, Caller caller, CancellationToken cancellation)
    {
        var (warnings, layers) = (new List<string>(), await catalogue.ForAsync(caller, cancellation));
        var parts = new GivenAreas(warnings).Read(given);
        warnings.AddRange(parts.Any(part => part.Shape is { } shape && SeemsSwapped(shape.Coordinate, layers))
            ? ["A shape lies outside every layer, and would lie inside one with its axes swapped. circle and polygon take the latitude first; GeoJSON the longitude."] : []);
        var found = parts.Sum(part => part.Geocodes.Count) > 2 * GivenAreas.MaxAreas ? throw GivenAreas.TooMany
            : parts.TrueForAll(part => part.Shape is not null) ? parts.ConvertAll(part => (Area: part, Codes: (IReadOnlyList<NamedValue>)[]))
            : await LookUpAsync(parts, layers, warnings, cancellation);

        var (areas, budget) = (new List<AlertArea>(), Covering.Share(found.Count(each => each.Area.Shape is not IPuntal)));
        var (before, after, added) = (0, 0, (Own: 0.0, Whole: 0.0));
        foreach (var (area, codes) in found.Sum(each => each.Area.Shape is IPuntal ? each.Area.Shape.NumPoints : 1) > GivenAreas.MaxAreas ? throw GivenAreas.TooMany : found)
        {
            if (area.Shape is IPuntal)
            {
                areas.Add(AreaShapes.AreaOf(area.Description, area.Shape, area.Radius!.Value) with { Geocodes = codes });
                continue;
            }

            var shape = area.Radius is { } radius ? Covering.Grown(area.Shape!, radius * 1000) : area.Shape!;
            var cover = Covering.Of(shape, budget, cancellation);
            var own = Covering.Hectares(shape.IsValid ? Polygons.Collected(Polygons.Parts(shape).Select(Antimeridian.Unwrap)) : Covering.Filled(shape));
            (before, after, added) = (before + shape.NumPoints, after + cover.NumPoints, (added.Own + own, added.Whole + Covering.Hectares(cover)));
            areas.Add(AreaShapes.AreaOf(area.Description, cover) with { Geocodes = codes });
        }

        if (after < before)
        {
            warnings.Add($"The outlines were simplified from {before:N0} to {after:N0} positions, with holes filled. Nobody is left out: "
                + $"{added.Whole - added.Own:N1} ha ({100 * (added.Whole - added.Own) / added.Own:N1} %) were added.");
        }

        return new(areas, [.. warnings.Distinct()]);
    }

    /// <summary>In longitude and latitude, valid and in full detail. Null unless a registered layer of that scheme has the code.</summary>
    public Task<Geometry?> OutlineOfAsync(NamedValue geocode, Caller caller, CancellationToken cancellation) => WithBoundariesAsync<Geometry?>(caller, async boundaries =>
    {
        var shapes = new List<Geometry>();
        foreach (var entry in boundaries.Registered.Where(each => each.Scheme.Equals(geocode.Name.Trim(), StringComparison.OrdinalIgnoreCase) && geocode.Value.Trim() != ""))
        {
            try
            {
                foreach (var boundary in (await boundaries.SiftAsync(entry.Layer, [geocode.Value])).Where(each => each.Code.Equals(geocode.Value.Trim(), StringComparison.OrdinalIgnoreCase)))
                {
                    shapes.Add(await boundaries.ShapeAsync(boundary));
                }
            }
            catch (InputException)
            {
                // A layer that has lost its field or a geometry is no reason to refuse another agency's alert.
            }
        }

        return shapes.Count == 0 ? null : Polygons.Collected(shapes) is var shape && shape.IsValid ? shape : Polygons.Repair(shape);
    }, cancellation);

    public async Task<T> WithBoundariesAsync<T>(Caller caller, Func<Boundaries, Task<T>> read, CancellationToken cancellation)
    {
        var layers = await catalogue.ForAsync(caller, cancellation);
        await using var connection = await database.ConnectAsync(cancellation);
        return await read(new(new(connection, cancellation), layers, await BoundaryStore.ReadAsync(connection, layers, cancellation)));
    }

    private static bool SeemsSwapped(Coordinate at, LayerSet layers)
    {
        bool IsKnown(double x, double y) => layers.Any(layer => !layer.IsOfRecords && layer.LonLatExtent?.Grown(1, 1).ToEnvelope().Contains(x, y) == true);
        return !IsKnown(at.X, at.Y) && IsKnown(at.Y, at.X);
    }

    /// <summary>Gives every part its shape.</summary>
    private async Task<List<(GivenArea Area, IReadOnlyList<NamedValue> Codes)>> LookUpAsync(List<GivenArea> parts, LayerSet layers, List<string> warnings, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        var (rows, registered) = (new PlaceRows(connection, cancellation), await BoundaryStore.ReadAsync(connection, layers, cancellation));
        var (found, keys, boundaries) = (new List<(GivenArea, IReadOnlyList<NamedValue>)>(), new HashSet<(string, long)>(), new Boundaries(rows, layers, registered));
        void Note(Layer layer) => warnings.AddRange(layer.Visibility.GroupSets.Count > 0 ? [$"The layer {layer.Name} is only for {layer.Visibility}, but all who read the alert will see the name and outline taken from it."] : []);
        foreach (var part in parts)
        {
            foreach (var boundary in (await boundaries.GetAsync(part.Geocodes)).Where(each => keys.Add((each.Layer.Name, each.Ids[0]))))
            {
                found.Add((new(boundary.Called) { Shape = Polygons.Of(await boundaries.ShapeAsync(boundary)) }, boundary.Geocodes));
                Note(boundary.Layer);
            }

            if (part.Place is { } place)
            {
                var (layer, name, shape) = await new Gazetteer(rows, layers, registered).GetAsync(place);
                var radius = part.Radius ?? (shape is IPolygonal ? null : DefaultRadiusKm);
                warnings.Add($"{Excerpt.Of(place)} was found in the layer {layer.Name}." + (radius == part.Radius ? "" : $" It was given no radius, so the area is all within {radius} km of it."));
                found.Add((new(part.Description == "" ? name : part.Description, radius) { Shape = shape }, []));
                Note(layer);
            }
            else if (part.Shape is not null)
            {
                found.Add((part, []));
            }
        }

        return found;
    }
}
