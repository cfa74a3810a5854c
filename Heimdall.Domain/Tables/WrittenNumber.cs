using System.Globalization;

namespace Heimdall.Domain.Tables;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Numbers as tables hold them: 1234.5, 1,234.5, 1.234,5, 1 234,5 or 1'234.5.</summary>
internal static class WrittenNumber
{
    private const int MaxLength = 64;

    /// <summary>A long, a double, or null for what is no number. Codes are none: 08001, +34972, 12E3, or more digits than a long holds.</summary>
    public static object? Read(ReadOnlySpan<char> text, DecimalMark mark)
    {
        if (text.Length is 0 or > MaxLength)
        {
            return null;
        }

        Span<char> plain = stackalloc char[MaxLength];
        var (point, thousands) = mark == DecimalMark.Point ? ('.', ',') : (',', '.');
        var start = text[0] is '-' or '−' or '+' ? 1 : 0;
        var (i, length, run, isGrouped) = (start, 1, 0, false);
        plain[0] = start == 1 && text[0] != '+' ? '-' : '+';
        for (; i < text.Length && length < MaxLength; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                (plain[length++], run) = (text[i], run + 1);
            }
            else if ((text[i] == thousands || text[i] is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’') && (isGrouped ? run == 3 : run is >= 1 and <= 3))
            {
                (isGrouped, run) = (true, 0);
            }
            else
            {
                break;
            }
        }

        var rest = text[i..];
        if ((isGrouped && run != 3) || (length > 2 && plain[1] == '0') || length + rest.Length > MaxLength)
        {
            return null;
        }

        if (rest.IsEmpty)
        {
            return text[0] != '+' && long.TryParse(plain[..length], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? whole : null;
        }

        if (!(rest is [var first, >= '0' and <= '9', ..] && first == point) && rest is not ['e' or 'E', '+' or '-', ..])
        {
            return null;
        }

        rest.CopyTo(plain[length..]);
        plain[length] = rest[0] == point ? '.' : rest[0];
        const NumberStyles Real = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..(length + rest.Length)], Real, CultureInfo.InvariantCulture, out var real) && double.IsFinite(real) ? real : null;
    }
}
