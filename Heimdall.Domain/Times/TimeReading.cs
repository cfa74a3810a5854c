namespace Heimdall.Domain.Times;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>What settles the times in a file that do not speak for themselves.</summary>
/// <param name="Zone">For times that name none.</param>
/// <param name="Order">For dates such as 01/02/2024; when null, the column itself must show it.</param>
internal sealed record TimeReading(TimeZoneInfo Zone, DateOrder? Order = null);
