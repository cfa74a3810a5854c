namespace Heimdall.Domain.Impact.Totals;

/// <summary>Sums of shares of damage and of losses. What is not known is counted, never taken for zero.</summary>
internal readonly record struct DamageSums(long Known, long Unknown, long Damaged, double Min, double Total, double Max, double Loss, long LossKnown, long LossUnknown)
{
    public static DamageSums Of(double? share, double? loss) =>
        new(share is null ? 0 : 1, share is null ? 1 : 0, share > 0 ? 1 : 0, share ?? 0, share ?? 0, share ?? 0, loss ?? 0, loss is null ? 0 : 1, loss is null ? 1 : 0);

    public DamageSums With(in DamageSums other) => new(
        Known + other.Known, Unknown + other.Unknown, Damaged + other.Damaged, Known == 0 ? other.Min : other.Known == 0 ? Min : Math.Min(Min, other.Min),
        Total + other.Total, Math.Max(Max, other.Max), Loss + other.Loss, LossKnown + other.LossKnown, LossUnknown + other.LossUnknown);

    public DamageSummary Summary() => new(
        Known == 0 && Unknown > 0 ? null : Damaged, Unknown,
        Known == 0 ? null : Figures.Share(Min), Known == 0 ? null : Figures.Share(Total / Known), Known == 0 ? null : Figures.Share(Max),
        LossKnown == 0 && LossUnknown > 0 ? null : Figures.Money(Loss), LossUnknown);
}
