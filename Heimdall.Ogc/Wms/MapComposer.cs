using System.Xml.Linq;
using Heimdall.Data.Layers;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Fes;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Sld;

namespace Heimdall.Ogc.Wms;

/// <summary>A map's layers, the lowest first, each with the name under which it was asked for, and what the Warning header is to say.</summary>
internal sealed record Composition(List<(string AskedAs, StyledLayer Styled)> Parts, List<string> Warnings)
{
    private const int MaxWarnings = 10;

    public List<StyledLayer> Layers => Parts.ConvertAll(part => part.Styled);

    /// <summary>A header can carry only printable ASCII.</summary>
    public OwsResponse Warning(OwsResponse response) => Warnings.Count == 0 ? response : response with
    {
        Headers = [.. response.Headers, ("Warning", string.Concat(string.Join(", ", Warnings.Distinct().Take(MaxWarnings)).Select(c => c is >= ' ' and <= '~' ? c : '?')))],
    };
}

/// <summary>Looks up what a request puts on its map. A filter that does not fit a layer is refused, since a map that ignored it would mislead.</summary>
internal sealed class MapComposer(MapCatalogue catalogue, CrsRegister register, FeatureStore store)
{
    public async Task<Composition> ComposeAsync(MapContents contents, Caller caller, CancellationToken cancellation)
    {
        var map = new Composition([], []);
        Dictionary<(XElement, string), Style> sent = [];
        foreach (var (index, choice) in contents.Layers.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var drawable = await FindAsync(choice.Layer, caller, cancellation);
            if (choice.UserStyle is not null && drawable.IsGroup)
            {
                throw OwsException.Invalid(SldBody.Key, $"{drawable.Name} is a group. Give styles to its layers: {string.Join(", ", drawable.Layers.Select(layer => layer.Name))}.");
            }

            if (contents.Time is null && drawable.HasTime && await catalogue.TimesAsync(drawable, cancellation) is { } times)
            {
                map.Warnings.Add($"99 Default value used: time={times.Everything} {TimeDimension.Units}");
            }

            foreach (var found in await catalogue.ResolveAsync(drawable, choice.UserStyle is null ? choice.Style : null, contents.Time, cancellation))
            {
                var styled = found with { Filter = Filter.Both(found.Filter, await FilterAsync(found.Layer, contents, index, cancellation)) };
                map.Warnings.AddRange(styled.NearestTimes.Select(time => $"99 Nearest value used: time={IsoTime.Format(time)} {TimeDimension.Units}"));
                if (choice.UserStyle is { } element)
                {
                    // A layer may be listed many times, and its graphics should be decoded once.
                    var style = sent[(element, drawable.Name)] = sent.GetValueOrDefault((element, drawable.Name))
                        ?? OwsException.Blaming(SldBody.Key, () => SldReader.Read(element, choice.Style ?? drawable.Title, found.Layer));
                    map.Warnings.AddRange(style.Warnings.Select(warning => $"199 - \"{warning.Replace('"', '\'').Replace('\\', '/')}\""));
                    styled = styled with { Style = style };
                }

                map.Parts.Add((drawable.Name, styled));
            }
        }

        return contents.Ids?.Where(id => !map.Parts.Exists(part => id.CanBeIn(part.Styled.Layer.Name))).ToList() is [var stranger, ..]
            ? throw OwsException.Invalid("FEATUREID", stranger.Number is null ? "FEATUREID takes ids such as roads.17." : $"An id is of {Excerpt.Of(stranger.LayerName)}, which is not in LAYERS.")
            : map;
    }

    public async Task<Drawable> FindAsync(string name, Caller caller, CancellationToken cancellation)
    {
        try
        {
            return await catalogue.GetAsync(caller, name, cancellation);
        }
        catch (NotFoundException missing)
        {
            throw new OwsException("LayerNotDefined", missing.Message, "LAYERS");
        }
    }

    private async Task<Filter?> FilterAsync(Layer layer, MapContents contents, int index, CancellationToken cancellation)
    {
        Filter? Bound(string key, Func<Filter?> read) => OwsException.Blaming(key, () => read() switch
        {
            null or Filter.Constant { Value: true } => null,
            _ when layer.Kind == LayerKind.Raster => throw new InputException($"{layer.Name} is a grid, and has no features to filter."),
            var given => new FilterBinder(layer).Bind(given),
        });

        var filter = contents.Ids is null || layer.Kind == LayerKind.Raster ? null : new Filter.ResourceIds(contents.Ids) as Filter;
        if (contents.Cql is { } cql)
        {
            filter = Filter.Both(filter, Bound("CQL_FILTER", () => ContentsReader.Nth("CQL_FILTER", Cql.ParseList(cql, layer.Srid), index, contents.Layers.Count)));
        }

        foreach (var element in contents.Layers[index].Filters)
        {
            var context = await FesContext.ForAsync(element, register, null, cancellation) with { LayerName = layer.Name };
            filter = Filter.Both(filter, Bound("FILTER", () => new FesReader(context).Read(element)));
        }

        return filter is null ? null : (await store.PrepareAsync(new FeatureQuery(layer) { Filter = filter }, cancellation)).Filter;
    }
}
