using System.Globalization;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;

namespace Heimdall.Domain.Corrections;

/// <summary>Which of two values of a field is the worse news.</summary>
internal static class Severity
{
    /// <summary>Clients write back fewer digits than they read, and that is no change.</summary>
    public static bool AreSame(object? first, object? second) => (first, second) switch
    {
        (double a, double b) => a.Equals(b) || (double.IsFinite(a - b) && Math.Abs(a - b) <= 1e-12 * Math.Abs(a)),
        (DateTime a, DateTime b) => (a - b).Duration() < TimeSpan.FromMilliseconds(1),
        _ => Equals(first, second),
    };

    public static bool IsOrdered(Field field) => field.Type is not (FieldType.Text or FieldType.Date) || Correctable.IsLevel(field);

    /// <summary>Earlier, higher, more, or true. An empty value is the mildest, and free text has no order.</summary>
    public static bool IsWorse(Field field, object? value, object? than) => IsOrdered(field) && !AreSame(value, than) && Rank(value) > Rank(than);

    private static double Rank(object? value) => value switch
    {
        null => 0,
        DateTime time => (DateTime.MaxValue - time).TotalSeconds + 1,
        string word => (int)(Levels.TryParse(word) ?? Level.None),
        _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
    };
}
