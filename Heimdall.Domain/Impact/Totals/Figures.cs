using Heimdall.Domain.Impact.Overlay;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>The units and precision of published figures. Sums are rounded only here, at the end.</summary>
internal static class Figures
{
    public static double? People(double? people) => people is { } known ? Rounded(known, 1) : null;

    public static double Hectares(double squareMetres) => Rounded(squareMetres / 10_000, 2);

    public static double? Share(double? share) => share is { } known ? Math.Round(known, 4) : null;

    public static double? Money(double? amount) => amount is { } known ? Math.Round(known, 2) : null;

    public static double Kilometres(double metres) => Rounded(metres / 1000, 3);

    /// <summary>Takes off the last digits of a product, so that 70 cm is 0.7 m and not a hair more or less.</summary>
    public static double Tidy(double value) => Math.Abs(value) is > 1e-12 and < 1e20 ? (double)(decimal)value : value;

    public static DateTime? Time(long eta) => eta == Reach.NoTime ? null : new DateTime(eta, DateTimeKind.Utc);

    /// <summary>A small figure keeps four digits, so that a little does not read as nothing.</summary>
    private static double Rounded(double value, int decimals) =>
        value < 1e-9 ? 0 : Math.Round(value, Math.Clamp(3 - (int)Math.Floor(Math.Log10(value)), decimals, 6));
}
