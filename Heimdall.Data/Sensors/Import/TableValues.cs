using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Tables;

namespace Heimdall.Data.Sensors.Import;

/// <summary>What all the cells of one series are like, as the first reading found them.</summary>
internal sealed class SeriesProfile
{
    public long Numbers { get; set; }

    public long Words { get; set; }

    public long Marks { get; set; }

    public bool HasFractions { get; set; }

    /// <summary>Of the numbers that look like no mark, and 0.</summary>
    public double Lowest { get; set; }

    public double Highest { get; set; }
}

/// <summary>Tells values from the marks that stand for none, and keeps count of what it took for which.</summary>
internal sealed partial class TableValues(SensorImport import)
{
    private const int MaxListed = 20;

    // USGS writes these where a gauge gave no value, or beside one that is affected.
    private static readonly HashSet<string> Conditions = new(["Ice", "Eqp", "Bkw", "Mnt", "Fld", "Dis", "Rat", "Ssn", "Dry", "Tst", "Pmp", "***"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> Marks = new(["undefined", "missing", "nil", "nodata", "no data", "n.d.", "nd", "--", "---", "?"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> Doubts = new(["suspect", "suspicious", "doubtful", "questionable", "unreliable", "bad", "poor", "invalid", "error", "erroneous", "fail", "failed", "q"], StringComparer.OrdinalIgnoreCase);

    private readonly HashSet<double> missing = [.. Numbers(import.Missing)], real = [.. Numbers(import.NotMissing)];
    private readonly Dictionary<string, long> marks = [], sound = [], doubtful = [];
    private readonly Dictionary<(double Number, bool IsMark), long> nines = [];

    public IEnumerable<string> Warnings =>
    [
        .. marks.Count == 0 ? [] : new[] { $"Stored as missing: {List(marks)}." },
        .. nines.Select(each => each.Key.IsMark
            ? $"{each.Key.Number} ({each.Value:N0} times) lies far from the other values and looks like a mark for none, so it was stored as missing. If it is real, import again with {import.Option("not-missing")} {each.Key.Number}."
            : $"{each.Key.Number} ({each.Value:N0} times) is often a mark for no value, but lies among the other values and was kept. If it is a mark, remove the sensors and give {import.Option("missing")} {each.Key.Number}."),
        .. doubtful.Count == 0 ? [] : new[] { $"Flagged as suspect by their qualifiers: {List(doubtful)}." },
        .. sound.Count == 0 ? [] : new[] { $"Qualifiers kept as notes: {List(sound)}. {import.Option("suspect")} names those that make a value doubtful." },
    ];

    /// <summary>Loggers write what is no code here: +1.5, 007.2, 1e3 and 5. are all numbers.</summary>
    public static double? Number(object? cell, DecimalMark mark) => cell switch
    {
        long whole => whole,
        double number => number,
        string text => Number(WrittenNumber.Read(text, mark), mark)
            ?? (!text.Contains(mark == DecimalMark.Point ? ',' : '.', StringComparison.Ordinal) && double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null),
        _ => null,
    };

    /// <returns>Whether it is a number.</returns>
    public bool See(object? cell, SeriesProfile profile)
    {
        if (cell is null || IsMark(cell))
        {
            profile.Marks += cell is null ? 0 : 1;
            return false;
        }

        if ((Number(cell, import.File.Decimal ?? DecimalMark.Point) ?? Number(cell, DecimalMark.Comma)) is not { } number)
        {
            profile.Words++;
            return false;
        }

        profile.Numbers++;
        if (!missing.Contains(number) && !LooksLikeMark(number))
        {
            (profile.Lowest, profile.Highest) = (Math.Min(profile.Lowest, number), Math.Max(profile.Highest, number));
            profile.HasFractions |= !double.IsInteger(number);
        }

        return true;
    }

    /// <summary>A number or a word, or neither and the mark that stood there.</summary>
    public (double? Value, string? Text, string? Mark) Read(object? cell, SeriesProfile profile, DecimalMark mark)
    {
        var number = Number(cell, mark);
        if (cell is null || IsMark(cell) || (number is { } given && missing.Contains(given)))
        {
            Count(marks, cell is null ? "blank" : Excerpt.Of(ColumnProfile.TextOf(cell)));
            return (null, null, cell is null ? null : $"{(object?)number ?? cell}");
        }

        if (profile.Words > profile.Numbers)
        {
            return (null, ColumnProfile.TextOf(cell), null);
        }

        var value = number ?? throw new InputException($"{Excerpt.Of(ColumnProfile.TextOf(cell))} is not a number. Correct it, or name it with {import.Option("missing")} if it stands for no value.");
        if (!LooksLikeMark(value) || real.Contains(value))
        {
            return (value, null, null);
        }

        // A count or a flow may well peak at 999.
        var isMark = value < 0 ? value < 1.5 * profile.Lowest : value > (value == 999 ? 3 : 1.5) * profile.Highest;
        nines[(value, isMark)] = nines.GetValueOrDefault((value, isMark)) + 1;
        return isMark ? (null, null, $"{value}") : (value, null, null);
    }

    public bool IsSuspect(string qualifier)
    {
        var isSuspect = qualifier.Split([':', ',', ';', ' ']).Append(qualifier).Any(code => Doubts.Contains(code) || Conditions.Contains(code) || import.Suspect.Contains(code));
        Count(isSuspect ? doubtful : sound, Excerpt.Of(qualifier));
        return isSuspect;
    }

    private static IEnumerable<double> Numbers(IEnumerable<string> texts) => texts.Select(text => Number(text, DecimalMark.Point) ?? Number(text, DecimalMark.Comma)).OfType<double>();

    private static bool LooksLikeMark(double number) => number is <= -99 or 99.99 or >= 999 && Nines().IsMatch(number.ToString(CultureInfo.InvariantCulture));

    private static void Count(Dictionary<string, long> counts, string word)
    {
        word = counts.Count < MaxListed || counts.ContainsKey(word) ? word : "others";
        counts[word] = counts.GetValueOrDefault(word) + 1;
    }

    private static string List(Dictionary<string, long> counts) => string.Join(", ", counts.Select(each => $"{each.Key} ({each.Value:N0})"));

    private bool IsMark(object cell) => cell is string text && (ColumnProfile.IsMissingMark(text) || Marks.Contains(text) || Conditions.Contains(text)
        || (import.Missing.Contains(text, StringComparer.OrdinalIgnoreCase) && Number(text, DecimalMark.Point) is null));

    [GeneratedRegex(@"^-?(9+(\.9+)?|3276[78]|9\.9+[0-9]*E\+[0-9]+)$|^-(6999|7999|8888|999\.25)$")]
    private static partial Regex Nines();
}
