using System.Collections.Concurrent;
using Heimdall.Data.Layers;
using Heimdall.Data.Styles;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;

namespace Heimdall.Ogc.Sld;

/// <summary>The styles of layers: their own, and the built-in ones that they name. An own style hides a built-in one of the same name.</summary>
internal sealed class StyleLibrary(StyleStore store)
{
    private const string Folder = "styles/";

    private readonly ConcurrentDictionary<string, (long Version, IReadOnlyList<Style> Styles)> read = new();

    public static IReadOnlyDictionary<string, byte[]> BuiltIn { get; } = new SortedDictionary<string, byte[]>(
        typeof(StyleLibrary).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .ToDictionary(name => Path.GetFileNameWithoutExtension(name), Resource),
        StringComparer.Ordinal);

    /// <summary>The style of a layer that names none.</summary>
    public static string FallbackFor(Layer layer) => layer.Kind == LayerKind.Raster ? "grid" : "plain";

    /// <summary>Checks the document against the layer and stores it. The caller publishes the layer that comes back, whose default it is.</summary>
    public static async Task<(Layer Layer, IReadOnlyList<string> Warnings)> AssignAsync(
        LayerTransaction transaction, Layer layer, string name, SldFile sld, CancellationToken cancellation)
    {
        var style = SldReader.Read(sld.Root, Names.ForLayer(name), layer);
        SldReader.CheckSize(sld.Document.Length);
        await StyleStore.SaveAsync(transaction, layer, style.Name, sld.Document, cancellation);
        return (WithDefault(layer, style.Name), style.Warnings);
    }

    /// <summary>For a document that has no files beside it.</summary>
    public static Task<(Layer Layer, IReadOnlyList<string> Warnings)> AssignAsync(LayerTransaction transaction, Layer layer, string name, byte[] sld, CancellationToken cancellation) =>
        AssignAsync(transaction, layer, name, new SldFile(SldReader.Parse(sld), sld), cancellation);

    /// <summary>Makes a style that the layer has already, or a built-in one, its default.</summary>
    public async Task<Layer> ChooseAsync(Layer layer, string name, CancellationToken cancellation)
    {
        SldReader.Read(await DocumentAsync(layer, name, cancellation), name, layer);
        return WithDefault(layer, name);
    }

    public async Task<byte[]> DocumentAsync(Layer? layer, string name, CancellationToken cancellation) =>
        (layer is null ? null : (await store.ReadAsync(layer, cancellation)).GetValueOrDefault(name))
        ?? BuiltIn.GetValueOrDefault(name)
        ?? throw new NotFoundException($"There is no style {Excerpt.Of(name)}. The built-in ones are: {string.Join(", ", BuiltIn.Keys)}.");

    /// <summary>The styles in which a layer can be drawn, the default first. There is always one.</summary>
    public async Task<IReadOnlyList<Style>> ForAsync(Layer layer, CancellationToken cancellation)
    {
        if (read.TryGetValue(layer.Name, out var known) && known.Version == layer.Version)
        {
            return known.Styles;
        }

        List<Style> styles = [.. (await CheckAsync(layer, cancellation)).Select(checkedStyle => checkedStyle.Style).OfType<Style>()];
        if (styles.Count == 0)
        {
            styles.Add(SldReader.Read(BuiltIn[FallbackFor(layer)], FallbackFor(layer), layer));
        }

        read[layer.Name] = (layer.Version, styles);
        return styles;
    }

    /// <summary>Each style that the layer names, or why it cannot be used: the layer may since have been replaced by one with other fields.</summary>
    public async Task<List<(string Name, Style? Style, string? Fault)>> CheckAsync(Layer layer, CancellationToken cancellation)
    {
        var own = layer.Styles.Count == 0 ? [] : await store.ReadAsync(layer, cancellation);
        return [.. layer.Styles.Select<string, (string, Style?, string?)>(name =>
        {
            try
            {
                return (own.GetValueOrDefault(name) ?? BuiltIn.GetValueOrDefault(name)) is { } sld ? (name, SldReader.Read(sld, name, layer), null) : (name, null, "There is no such style.");
            }
            catch (InputException mistake)
            {
                return (name, null, mistake.Message);
            }
        })];
    }

    private static Layer WithDefault(Layer layer, string name) => layer with { Styles = [.. layer.Styles.Prepend(name).Distinct()] };

    private static byte[] Resource(string name)
    {
        using var stream = typeof(StyleLibrary).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
