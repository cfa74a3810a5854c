using System.Runtime.InteropServices;
using Heimdall.Domain.Impact.Rating;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>The sums of one asset layer, over the whole hazard or inside one GOI.</summary>
internal sealed class AssetSums(AssetImpact impact)
{
    public const int MaxCritical = 50;

    private const int MaxClasses = 200;

    private readonly Dictionary<string, (long Count, double Metres, double SquareMetres)> byClass = [];
    private List<CriticalPlace> critical = [];

    public long Count { get; private set; }

    public double Metres { get; private set; }

    public double SquareMetres { get; private set; }

    public Level Risk { get; private set; }

    public DamageSums Damage { get; private set; }

    public IEnumerable<CriticalPlace> Critical => critical;

    public Dictionary<string, ClassSummary>? ByClass => impact.ClassField is null ? null : byClass.OrderByDescending(each => (each.Value.Metres, each.Value.SquareMetres, each.Value.Count)).ToDictionary(
        each => each.Key,
        each => new ClassSummary(each.Value.Count, impact.HasLines ? Figures.Kilometres(each.Value.Metres) : null, impact.HasAreas ? Figures.Hectares(each.Value.SquareMetres) : null));

    /// <summary>The most critical first, and of those the earliest. With no eta, a place may be reached at any time.</summary>
    public static List<CriticalPlace> Ranked(IEnumerable<CriticalPlace> places) => [.. places.OrderByDescending(place => place.Criticality).ThenBy(place => place.Eta).Take(MaxCritical)];

    public void Add(AssetAtRisk asset, in Exposure exposure)
    {
        (Count, Metres, SquareMetres, Risk) = (Count + 1, Metres + exposure.Metres, SquareMetres + exposure.SquareMetres, Levels.Max(Risk, exposure.Risk));
        if (impact.HasDepths)
        {
            Damage = Damage.With(DamageSums.Of(exposure.Damage, exposure.Loss));
        }

        var name = impact.ClassOf(asset.Result);
        if (impact.ClassField is not null)
        {
            ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(byClass, name is null ? "(none)" : byClass.Count < MaxClasses || byClass.ContainsKey(name) ? name : "(others)", out _);
            sums = (sums.Count + 1, sums.Metres + exposure.Metres, sums.SquareMetres + exposure.SquareMetres);
        }

        if (asset.Criticality >= Level.High)
        {
            critical.Add(new(impact.Label, asset.Result.Id, impact.NameOf(asset.Result), name, asset.Criticality, Figures.Time(exposure.Reach.Eta), exposure.Risk));
            critical = critical.Count > 20 * MaxCritical ? Ranked(critical) : critical;
        }
    }
}
