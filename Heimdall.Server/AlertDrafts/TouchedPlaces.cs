using Heimdall.Data.Alerts.Areas;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Server.AlertDrafts;

/// <summary>The municipalities, or boundaries of another level, that an area touches. <paramref name="Mapped"/> are those whose outlines anyone may be shown.</summary>
internal sealed record TouchedPlaces(IReadOnlyList<Boundary> All, IReadOnlyList<(string Name, Geometry Shape)> Mapped)
{
    private const int MaxNamed = 30;

    public static TouchedPlaces None { get; } = new([], []);

    /// <summary>Of the level given or else, of the registered ones, that of municipalities or the one with the smallest areas there. The draft may yet be made public, so layers that are kept to groups are passed over.</summary>
    public static async Task<TouchedPlaces> RegisteredAsync(Boundaries boundaries, Geometry area, string? level, bool isExercise)
    {
        var entries = level is null ? boundaries.Registered : boundaries.AtLevel(level);
        var usable = entries.Where(each => each.Layer.Visibility.GroupSets.Count == 0 && (isExercise || !Picture.IsFiction(each.Layer.Title))).ToList();
        var best = level is not null && usable.Count == 0 ? throw new InputException($"The boundaries of the level {Excerpt.Of(level)} are kept to some groups or are an exercise's, so they are put in no draft.") : None;
        foreach (var same in usable.GroupBy(each => PlaceWords.Folded(each.Level)).OrderByDescending(same => same.Key.StartsWith("municip", StringComparison.Ordinal)))
        {
            var touched = new List<Boundary>();
            foreach (var entry in same)
            {
                touched.AddRange(await boundaries.TouchingAsync(entry.Layer, area));
            }

            var places = await OfAsync(boundaries, touched);
            best = touched.Count > 0 && (best.All.Count == 0 || places.Mapped.Average(each => each.Shape.Area) < best.Mapped.Average(each => each.Shape.Area)) ? places : best;
            if (touched.Count > 0 && same.Key.StartsWith("municip", StringComparison.Ordinal))
            {
                break;
            }
        }

        return best;
    }

    /// <summary>An assessment's GOIs may be anything, so they are drawn only if they are public.</summary>
    public static async Task<TouchedPlaces> OfGoisAsync(Boundaries boundaries, Geometry area, Layer gois, string? nameField)
    {
        var touched = await boundaries.TouchingAsync(gois, area, nameField, field => !field.Name.EndsWith("_level", StringComparison.Ordinal) && field.Name is not ("hazards" or "criticality" or "priority"));
        return gois.Visibility.IsPublic ? await OfAsync(boundaries, touched) : new(touched, []);
    }

    public AlertArea Naming(AlertArea area)
    {
        var names = All.Select(each => each.Called).Where(name => name != "").Distinct().OrderBy(PlaceWords.Folded, StringComparer.Ordinal).ToList();
        return area with
        {
            Description = string.Join(names.Exists(name => name.Contains(',', StringComparison.Ordinal)) ? "; " : ", ", names.Take(MaxNamed)) + (names.Count > MaxNamed ? $" (+{names.Count - MaxNamed})" : ""),
            Geocodes = [.. All.SelectMany(each => each.Geocodes).Distinct()],
        };
    }

    private static async Task<TouchedPlaces> OfAsync(Boundaries boundaries, List<Boundary> touched)
    {
        var mapped = new List<(string, Geometry)>();
        foreach (var boundary in touched)
        {
            mapped.Add((boundary.Called, await boundaries.ShapeAsync(boundary)));
        }

        return new(touched, mapped);
    }
}
