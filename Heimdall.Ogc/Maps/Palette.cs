namespace Heimdall.Ogc.Maps;

/// <summary>
/// Up to 256 colours for an image. The commonest are kept exactly, since they are the classes of the legend; the
/// rest, mostly blends along edges, are shared out by cutting their range in halves. Nothing is dithered.
/// </summary>
internal sealed class Palette
{
    private const int MaxColours = 256;
    private const int ExactColours = 96;

    private readonly Dictionary<uint, byte> indices = [];

    /// <summary>A pixel is four premultiplied channels of a byte each.</summary>
    public Palette(ReadOnlySpan<uint> pixels)
    {
        Dictionary<uint, int> counts = [];
        while (!pixels.IsEmpty)
        {
            var run = pixels.IndexOfAnyExcept(pixels[0]) is >= 0 and var end ? end : pixels.Length;
            counts[pixels[0]] = counts.GetValueOrDefault(pixels[0]) + run;
            pixels = pixels[run..];
        }

        // What is clear stays clear.
        var shades = counts.OrderByDescending(shade => shade.Key == 0).ThenByDescending(shade => shade.Value).ThenBy(shade => shade.Key).ToArray();
        var exact = shades.Length <= MaxColours ? shades.Length : ExactColours;
        foreach (var group in shades.Take(exact).Select(shade => new[] { shade }).Concat(Cut(shades[exact..], MaxColours - exact)))
        {
            var weight = group.Sum(shade => (double)shade.Value);
            Array.ForEach(group, shade => indices[shade.Key] = (byte)Colours.Count);
            Colours.Add(Enumerable.Range(0, 4).Aggregate(0u, (mean, c) => mean | ((uint)Math.Round(group.Sum(shade => (double)Channel(shade.Key, c) * shade.Value) / weight) << (8 * c))));
        }
    }

    public List<uint> Colours { get; } = [];

    public byte IndexOf(uint pixel) => indices[pixel];

    private static int Channel(uint pixel, int channel) => (int)(pixel >> (8 * channel)) & 0xFF;

    /// <summary>The group that spans most of a channel is split in the middle of that span, so that a rare colour stays near its own.</summary>
    private static IEnumerable<KeyValuePair<uint, int>[]> Cut(KeyValuePair<uint, int>[] shades, int count)
    {
        var groups = new PriorityQueue<(KeyValuePair<uint, int>[] Shades, int Channel, int Middle), int>();
        void Add(KeyValuePair<uint, int>[] group)
        {
            var (channel, least, greatest) = Enumerable.Range(0, 4)
                .Select(c => (c, Least: group.Min(shade => Channel(shade.Key, c)), Greatest: group.Max(shade => Channel(shade.Key, c)))).MaxBy(span => span.Greatest - span.Least);
            groups.Enqueue((group, channel, (least + greatest) / 2), least - greatest);
        }

        if (shades.Length > 0)
        {
            Add(shades);
        }

        while (groups.Count < count && groups.TryPeek(out var widest, out var span) && span < 0)
        {
            groups.Dequeue();
            Add(Array.FindAll(widest.Shades, shade => Channel(shade.Key, widest.Channel) <= widest.Middle));
            Add(Array.FindAll(widest.Shades, shade => Channel(shade.Key, widest.Channel) > widest.Middle));
        }

        return groups.UnorderedItems.Select(group => group.Element.Shades);
    }
}
