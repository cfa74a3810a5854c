using SkiaSharp;

namespace Heimdall.Ogc.Sld;

internal enum ColourMapType
{
    /// <summary>Colours blend from entry to entry, and the first and last go on for ever.</summary>
    Ramp,

    /// <summary>An entry colours what is below its quantity and not below the one before.</summary>
    Intervals,

    /// <summary>An entry colours its own quantity only.</summary>
    Values,
}

/// <summary>The quantity is as the grid's cells would hold it.</summary>
internal readonly record struct ColourMapEntry(double Quantity, SKColor Colour, string? Label);

/// <summary>Gives a grid's cells their colours. The entries are in rising order.</summary>
internal sealed record ColourMap(ColourMapType Type, ColourMapEntry[] Entries)
{
    public SKColor ColourOf(double cell)
    {
        if (double.IsNaN(cell))
        {
            return SKColors.Empty;
        }

        var (above, end) = (0, Entries.Length);
        while (above < end)
        {
            var middle = (above + end) / 2;
            (above, end) = Entries[middle].Quantity <= cell ? (middle + 1, end) : (above, middle);
        }

        return Type switch
        {
            ColourMapType.Intervals => above < Entries.Length ? Entries[above].Colour : SKColors.Empty,
            ColourMapType.Values => above > 0 && Entries[above - 1].Quantity == cell ? Entries[above - 1].Colour : SKColors.Empty,
            _ when above == 0 => Entries[0].Colour,
            _ when above == Entries.Length => Entries[^1].Colour,
            _ => Blend(Entries[above - 1], Entries[above], cell),
        };
    }

    private static SKColor Blend(in ColourMapEntry low, in ColourMapEntry high, double cell)
    {
        var (from, to, share) = (low.Colour, high.Colour, double.IsInfinity(low.Quantity) ? 1 : (cell - low.Quantity) / (high.Quantity - low.Quantity));
        byte Mix(byte a, byte b) => (byte)(a + ((b - a) * share) + 0.5);
        return new(Mix(from.Red, to.Red), Mix(from.Green, to.Green), Mix(from.Blue, to.Blue), Mix(from.Alpha, to.Alpha));
    }
}
