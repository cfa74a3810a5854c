using System.Globalization;
using System.Text.RegularExpressions;

namespace Heimdall.Domain.Tables;

/// <summary>Latitudes and longitudes as people write them: 42.42°, 2,87 E, N 42 25.2, or 42°25'12"N.</summary>
internal static partial class WrittenAngle
{
    /// <summary>Null too when the letter belongs to the other axis, and for O, which is west in Spanish but east in German.</summary>
    public static double? Read(string text, bool isLatitude)
    {
        if (text.Length > 64 || Angle().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var parts = match.Groups["part"].Captures.Select(part => double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture)).ToList();
        var side = string.Concat(match.Groups["side"].Captures).ToUpperInvariant();
        var isNegative = match.Groups["minus"].Success;
        var isConsistent = side.Length == 0 || (side.Length == 1 && (isLatitude ? "NS" : "EW").Contains(side, StringComparison.Ordinal) && !(isNegative && side is "N" or "E"));
        return isConsistent && parts.Skip(1).All(part => part < 60) && parts.SkipLast(1).All(double.IsInteger)
            ? parts.Select((part, i) => part / Math.Pow(60, i)).Sum() * (isNegative || side is "S" or "W" ? -1 : 1)
            : null;
    }

    [GeneratedRegex("""^(?<side>[NSEW])?\s*(\+|(?<minus>[-−]))?(?<part>[0-9]{1,3}([.,][0-9]+)?)([°º˚:'′’\s]+(?<part>[0-9]{1,2}([.,][0-9]+)?)){0,2}[°º˚'′’"″”\s]*(?<side>[NSEW])?$""", RegexOptions.IgnoreCase)]
    private static partial Regex Angle();
}
