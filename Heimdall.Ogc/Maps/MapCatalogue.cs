using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sld;

namespace Heimdall.Ogc.Maps;

/// <summary>What can be drawn for a caller, for every protocol that serves maps. <see cref="ResolveAsync"/> gives what <see cref="MapRenderer"/> takes.</summary>
internal sealed class MapCatalogue(LayerCatalogue catalogue, StyleLibrary styles, MapTimes times)
{
    /// <summary>A group bears its assessment's name unless a layer has it, and always answers to that name with this ending: no layer's has a dot.</summary>
    public const string GroupSuffix = ".group";

    public static string Unprefixed(string name) => name.StartsWith(Xmlns.HeimdallPrefix + ":", StringComparison.Ordinal) ? name[(Xmlns.HeimdallPrefix.Length + 1)..] : name;

    /// <summary>The groups, and then every layer, those in groups too.</summary>
    public async Task<IReadOnlyList<Drawable>> ListAsync(Caller caller, CancellationToken cancellation)
    {
        var visible = await catalogue.ForAsync(caller, cancellation);
        return
        [
            .. visible.Select(layer => layer.Assessment).OfType<string>().Distinct().Select(assessment => Group(visible, assessment)).OfType<Drawable>(),
            .. visible.Where(layer => layer.Kind != LayerKind.Table).Select(Single),
        ];
    }

    /// <summary>The prefix of a layer's feature type is accepted too.</summary>
    /// <exception cref="NotFoundException">The caller sees nothing of that name that can be drawn.</exception>
    public async Task<Drawable> GetAsync(Caller caller, string name, CancellationToken cancellation)
    {
        var visible = await catalogue.ForAsync(caller, cancellation);
        name = Unprefixed(name);
        if (visible.Find(name) is null && Group(visible, name.EndsWith(GroupSuffix, StringComparison.Ordinal) ? name[..^GroupSuffix.Length] : name) is { } group)
        {
            return group;
        }

        return visible.Get(name) is { Kind: not LayerKind.Table } layer ? Single(layer) : throw new NotFoundException($"{name} is a table without geometry, so it cannot be drawn.");
    }

    /// <summary>The default first. There is always one.</summary>
    public async Task<IReadOnlyList<DrawableStyle>> StylesAsync(Drawable drawable, CancellationToken cancellation)
    {
        if (drawable is { IsGroup: false, Layers: [var only] })
        {
            return [.. (await styles.ForAsync(only, cancellation)).Select(style => new DrawableStyle(style.Name, style.Title, style.Abstract, [new(only, style)]))];
        }

        List<StyledLayer> members = [];
        foreach (var layer in drawable.Layers)
        {
            members.Add(new(layer, (await styles.ForAsync(layer, cancellation))[0]));
        }

        return [new(DrawableStyle.Default, "Each layer's own style", null, members)];
    }

    /// <summary>Null when none of its features has a time.</summary>
    public Task<TimeDimension?> TimesAsync(Drawable drawable, CancellationToken cancellation) => times.OfAsync(drawable, cancellation);

    /// <summary>Without a style or a time, it has its default. A layer that has no time field shows at any time.</summary>
    /// <exception cref="OwsException">StyleNotDefined.</exception>
    public async Task<IReadOnlyList<StyledLayer>> ResolveAsync(Drawable drawable, string? style, TimeChoice? time, CancellationToken cancellation)
    {
        var offered = await StylesAsync(drawable, cancellation);
        var chosen = offered.FirstOrDefault(known => known.Name == style) ?? (style is null or "" or DrawableStyle.Default ? offered[0] : throw new OwsException(
            "StyleNotDefined", $"{drawable.Name} has no style {Excerpt.Of(style)}. Its styles are: {string.Join(", ", offered.Select(known => known.Name))}.", "STYLES"));
        if (!drawable.HasTime)
        {
            return chosen.Layers;
        }

        List<StyledLayer> timed = [];
        foreach (var styled in chosen.Layers)
        {
            timed.Add(await times.AtAsync(styled, time, cancellation));
        }

        return timed;
    }

    private static Drawable Single(Layer layer) => new(layer.Name, layer.Title ?? layer.Name, [layer]) { Abstract = layer.Abstract };

    private static Drawable? Group(LayerSet visible, string assessment)
    {
        // Small things go over large ones: the hazard, the GOIs, and then areas, lines and points.
        int Height(Layer layer) => layer.Name == assessment + "_hazard" || layer.Kind == LayerKind.Raster ? -5
            : layer.Name == assessment + "_people" ? -4
            : layer.Name == assessment + "_gois" ? -3
            : -layer.Families.Select(family => (int)family).DefaultIfEmpty().Max();

        // The evolution would paint over the very features that it tells of.
        List<Layer> members = [.. visible.Where(layer => layer.Assessment == assessment && layer.Name != assessment + "_evolution" && layer is { Part: null, Kind: not LayerKind.Table }).OrderBy(Height)];
        if (members.Count == 0)
        {
            return null;
        }

        // Each member's title is the assessment's, a colon and its part.
        var title = members[0].Title is { } own && own.LastIndexOf(": ", StringComparison.Ordinal) is > 0 and var colon ? own[..colon] : assessment;
        return new(visible.Find(assessment) is null ? assessment : assessment + GroupSuffix, title, members) { IsGroup = true, Abstract = $"The layers of the assessment {assessment}." };
    }
}
