using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>Counts the people at risk in a population source, taking them to be spread evenly over each area, cell or line.</summary>
internal sealed class PopulationImpact(HazardOverlay overlay, Gois gois)
{
    // The parts of an area and its whole are integrated apart, and agree only this well.
    private const double Agreement = 2e-5;

    public void Add(PlacedFeature placed, double? people, PeopleTotals totals)
    {
        var bounds = placed.InPlane is null ? Box.Empty : Figure.BoundsOf(placed.InPlane);
        if (bounds.IsEmpty && (placed.Feature.Wkb is null || placed.InPlane is not null))
        {
            totals.Unplaced += people == 0 ? 0 : 1;
            totals.Whole.NotAssessed += people ?? 0;
        }
        else if ((bounds.IsEmpty ? overlay.Hazard.Beyond : overlay.Dismiss(bounds)) is { } dismissed)
        {
            AddUnreached(dismissed, people, totals);
        }
        else
        {
            var figure = overlay.Plane.Admit(placed.InPlane!, out var mending);
            totals.Mended.AddRange(mending == Mending.None ? [] : [mending]);
            var before = totals.Whole.Hit;
            Add(figure, people, totals);
            if (totals.Whole.Hit > before && figure.Area.Length > 0)
            {
                totals.AddArea(figure);
            }
        }
    }

    public void AddCell(double[] ring, double? people, PeopleTotals totals)
    {
        var bounds = Rings.Bounds(ring);
        if (overlay.Dismiss(bounds) is { } dismissed)
        {
            AddUnreached(dismissed, people, totals);
            return;
        }

        var cell = Figure.OfRing(ring);
        Add(overlay.Plane.Holds(bounds) ? cell : overlay.Plane.Admit(Wkb.Write(cell.Geometry), out _), people, totals);
    }

    public void AddBeyond(double people, PeopleTotals totals) => AddUnreached(overlay.Hazard.Beyond, people, totals);

    private static void AddUnreached(in Contact contact, double? people, PeopleTotals totals) =>
        totals.Whole.NotAssessed += contact.Coverage.HasFlag(Coverage.Data) ? 0 : people ?? 0;

    private bool IsHit(Figure figure) => overlay.Hazard.Touch(figure).Reach.IsHit;

    private void Add(Figure figure, double? given, PeopleTotals totals)
    {
        if (given is not { } people)
        {
            if (IsHit(figure))
            {
                totals.Unknown++;
                gois.PartsOf(figure)?.FindAll(part => IsHit(part.Part) && (figure.Area.Length == 0 || part.Part.Area.Length > 0)).ForEach(part => totals.AddIn(part.Index, null));
            }

            return;
        }

        Func<Figure, double> hitPeople;
        if (overlay.Ground.Area(figure.Area) is > 0 and var size)
        {
            var hit = overlay.HitArea(figure, byTime: true);
            var measured = hit.Hit + hit.NotAssessed;
            var density = people / (measured > size * (1 - Agreement) ? measured : size);
            totals.Whole.Add(hit, density);
            if (hit.Hit == 0)
            {
                return;
            }

            hitPeople = part => (ReferenceEquals(part, figure) ? hit.Hit : Math.Min(hit.Hit, overlay.HitArea(part).Hit)) * density;
        }
        else
        {
            var contact = overlay.Hazard.Touch(figure);
            if (!contact.Reach.IsHit)
            {
                AddUnreached(contact, people, totals);
                return;
            }

            var length = overlay.Metres(figure);
            hitPeople = part => length > 0 ? people * overlay.HitMetres(part) / length : IsHit(part) ? people : 0;
            totals.Whole.Add(contact.Reach.Eta, hitPeople(figure));
        }

        foreach (var (goi, part) in gois.PartsOf(figure) ?? [])
        {
            totals.AddIn(goi, hitPeople(part));
        }
    }
}
