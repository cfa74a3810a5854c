using System.Collections;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Layers;

/// <summary>
/// The layers that one caller may see, by name. Protocols reach layers through nothing else, so a hidden layer
/// is to them exactly a missing one.
/// </summary>
internal sealed class LayerSet(IReadOnlyList<Layer> ordered, IReadOnlyDictionary<string, Layer> byName, Caller caller) : IEnumerable<Layer>
{
    public Layer? Find(string name) => byName.GetValueOrDefault(name)?.For(caller);

    public Layer Get(string name) => Find(name) ?? throw new NotFoundException(
        $"There is no layer {Excerpt.Of(name)}" + (caller.IsSignedIn ? "." : " among the public ones. Signing in may show more."));

    public IEnumerator<Layer> GetEnumerator() => ordered.Select(layer => layer.For(caller)).OfType<Layer>().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
