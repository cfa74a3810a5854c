using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;
using NetTopologySuite.Index.Strtree;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>A geographic object of interest and how the hazard reaches it.</summary>
/// <param name="Feature">As in its source.</param>
/// <param name="Figure">In the hazard's plane, with its buffer; null when it is far away or has no geometry.</param>
/// <param name="Contact">With no coverage at all when it has no geometry.</param>
internal sealed record Goi(Feature Feature, Figure? Figure, Contact Contact)
{
    public bool IsAssessed => Contact.Coverage.HasFlag(Coverage.Data);
}

/// <summary>The GOIs of an assessment, and the way from a feature to those at risk that it lies in. They may overlap.</summary>
internal sealed class Gois
{
    private readonly STRtree<(int Index, Lazy<FootprintHazard> Shape)> atRisk = new();

    public Gois(IReadOnlyList<Goi> all)
    {
        All = all;
        foreach (var (index, goi) in all.Index().Where(entry => entry.Item.Contact.Reach.IsHit))
        {
            // A GOI is indexed as if it were a footprint, to tell inside from outside as quickly.
            atRisk.Insert(goi.Figure!.Bounds.ToEnvelope(), (index, new(() => new FootprintHazard([(goi.Figure, Reach.None with { Level = Level.High })]))));
        }

        atRisk.Build();
    }

    public static Gois None { get; } = new([]);

    public IReadOnlyList<Goi> All { get; }

    /// <summary>For each GOI at risk that a figure meets, the part inside it: the figure itself when that is all of it.</summary>
    public List<(int Index, Figure Part)>? PartsOf(Figure figure)
    {
        List<(int, Figure)>? parts = null;
        foreach (var (index, shape) in All.Count == 0 ? [] : atRisk.Query(figure.Bounds.ToEnvelope()))
        {
            if (shape.Value.Covers(figure.Bounds))
            {
                (parts ??= []).Add((index, figure));
            }
            else if (shape.Value.Touch(figure).Reach.IsHit)
            {
                var isPoint = figure.Bounds is Box { Width: 0, Height: 0 };
                (parts ??= []).Add((index, isPoint ? figure : Figure.Of(Polygons.Intersection(figure.Geometry, All[index].Figure!.Geometry))));
            }
        }

        return parts;
    }
}
