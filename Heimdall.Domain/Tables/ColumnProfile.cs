using System.Globalization;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;

namespace Heimdall.Domain.Tables;

/// <summary>What a format's text may turn out to be.</summary>
internal enum TextMayBe
{
    /// <summary>The format has types of its own.</summary>
    Text,

    /// <summary>JSON, which has numbers but no times.</summary>
    Times,

    /// <summary>Tables and GML, in which everything is text.</summary>
    Anything,
}

/// <summary>Sees every value of a column, and finds the narrowest type that loses none of them.</summary>
internal sealed class ColumnProfile(string name, TextMayBe text, FieldType? declared = null)
{
    // Beyond this a double no longer holds every whole number.
    private const long LargestExact = 1L << 53;

    private static readonly HashSet<string> MissingMarks = new(
        ["NA", "N/A", "n.a.", "n/d", "NaN", "NULL", "None", "-", "–", "—", "..", "\\N", "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!"], StringComparer.OrdinalIgnoreCase);

    private readonly NumberFit[] numbers = [new(), new()];
    private bool mayBeBoolean = true, mayBeDate = true, mayBeInstant = true, hasClockCells;

    public string Name => name;

    public long Count { get; private set; }

    /// <summary>The first of the words for "no value" seen, and how many there were.</summary>
    public (string? Example, long Count) Missing { get; private set; }

    /// <summary>A value that reads differently with each decimal mark, when nothing in the column tells which is meant.</summary>
    public string? Doubtful { get => numbers[0].Fits && numbers[1].Fits ? field : null; private set; }

    /// <summary>The decimal mark that the column's own fractions prove.</summary>
    public DecimalMark? ProvenMark => numbers switch
    {
        [{ Fits: true, HasFraction: true }, { Fits: false }] => DecimalMark.Point,
        [{ Fits: false }, { Fits: true, HasFraction: true }] => DecimalMark.Comma,
        _ => null,
    };

    /// <summary>The only mark with which all the values are numbers, or the one that the file's reader has settled on.</summary>
    public DecimalMark? Mark { get => Doubtful is not null ? field : numbers[0].Fits ? DecimalMark.Point : numbers[1].Fits ? DecimalMark.Comma : null; set; }

    /// <summary>A value that is no number, when most of the others are: probably a slip.</summary>
    public string? Stray { get => NumberCount > 0.9 * Count ? field : null; private set; }

    public FieldType Type =>
        declared ?? (Count == 0 ? FieldType.Text
        : mayBeBoolean ? FieldType.Boolean
        : mayBeDate ? FieldType.Date
        : mayBeInstant || hasClockCells ? FieldType.DateTime
        : Mark is { } mark ? numbers[(int)mark].Type
        : FieldType.Text);

    private long NumberCount { get; set; }

    public static bool IsMissingMark(string word) => word is [not (>= '0' and <= '9'), ..] && MissingMarks.Contains(word);

    public static string TextOf(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        DateOnly date => IsoTime.Format(date),
        DateTime { Kind: DateTimeKind.Utc } time => IsoTime.Format(time),
        DateTime time => IsoTime.Format(time)[..^1],
        _ => System.Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    /// <summary>Takes a string, long, double, bool, DateOnly or DateTime.</summary>
    public void See(object value)
    {
        if (declared is null && value is string word && IsMissing(word))
        {
            Missing = word.Length == 0 ? Missing : (Missing.Example ?? word, Missing.Count + 1);
            return;
        }

        Count++;
        if (declared is not null)
        {
            return;
        }

        var written = value as string;
        mayBeBoolean = mayBeBoolean && (value is bool || (text == TextMayBe.Anything && bool.TryParse(written, out _)));
        hasClockCells = (hasClockCells || mayBeDate) && value is DateTime or DateOnly && (hasClockCells || value is DateTime);
        mayBeDate = mayBeDate && (value is DateOnly || DateOf(written) is not null);
        mayBeInstant = mayBeInstant && InstantOf(written) is not null;
        SeeNumber(value, written);
    }

    /// <summary>Whether text stands for no value, were the column of any type but text.</summary>
    public bool IsMissing(string word) => word.Length == 0 || (text == TextMayBe.Anything && IsMissingMark(word));

    /// <summary>A value that was seen, as the column's own type or as text. Times without a zone are for <see cref="TimeColumn"/>.</summary>
    public object? Convert(object value, FieldType type) => (type, value) switch
    {
        (FieldType.Text, _) => value as string ?? TextOf(value),
        (_, string word) when IsMissing(word) => null,
        (FieldType.Boolean, string word) => bool.Parse(word),
        (FieldType.Date, string word) => DateOf(word),
        (_, string word) => Convert(WrittenNumber.Read(word, Mark!.Value)!, type),
        (FieldType.Integer, long whole) => (int)whole,
        (FieldType.Real, long whole) => (double)whole,
        _ => value,
    };

    private static DateOnly? DateOf(string? word) =>
        word is { Length: 10 } && DateOnly.TryParseExact(word, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    private static DateTime? InstantOf(string? word) =>
        word is { Length: > 16 } && word.AsSpan(16).ContainsAny("Z+-") && IsoTime.TryParse(word) is { Year: > 1 and < 9999 } time ? time : null;

    private void SeeNumber(object value, string? written)
    {
        object? Read(DecimalMark mark) => value is long or double ? value : text == TextMayBe.Anything && written is not null ? WrittenNumber.Read(written, mark) : null;
        var withPoint = Read(DecimalMark.Point);
        var withComma = written.AsSpan().ContainsAny('.', ',') ? Read(DecimalMark.Comma) : withPoint;
        numbers[0].See(withPoint);
        numbers[1].See(withComma);
        if ((withPoint ?? withComma) is not null)
        {
            NumberCount++;
            Doubtful = Doubtful ?? (Equals(withPoint, withComma) ? null : written);
        }
        else if (written is not null && !written.All(char.IsAsciiDigit))
        {
            Stray = written;
        }
    }

    private sealed class NumberFit
    {
        private long largest;

        public bool Fits { get; private set; } = true;

        public bool HasFraction { get; private set; }

        public FieldType Type => HasFraction ? (largest > LargestExact ? FieldType.Text : FieldType.Real) : largest > int.MaxValue ? FieldType.Long : FieldType.Integer;

        public void See(object? number)
        {
            Fits &= number is not null;
            HasFraction |= number is double;
            largest = number is long whole ? Math.Max(largest, whole < 0 ? ~whole : whole) : largest;
        }
    }
}
