using Heimdall.Domain.Geometries;
using Heimdall.Domain.Impact.Overlay;

namespace Heimdall.Domain.Impact.Totals;

/// <summary>Counts the people at risk in a population source, taking them to be spread evenly over each area, cell or line.</summary>
internal sealed class PopulationImpact(HazardOverlay overlay, Gois gois)
{
    // The parts of an area and its whole are integrated apart, and agree only this well.
    private const double Agreement = 2e-5;

    /// <returns>For a feature that is hit: how, and how many of its people.</returns>
    public (Reach Reach, double? People)? Add(PlacedFeature placed, double? people, PeopleTotals totals)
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

            return overlay.Hazard.Touch(figure).Reach is { IsHit: true } reach ? (reach, people is null ? null : totals.Whole.Hit - before) : null;
        }

        return null;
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
                gois.PartsOf(figure)?.FindAll(part => IsHit(part.Part) && (figure.Area.Length == 0 || part.Part.Area.Length > 0)).ForEach(part => totals.AddIn(part.Index, Reach.None, null));
            }

            return;
        }

        // People are spread over square metres, or else metres; a point counts as 1.
        var (area, length) = (overlay.Ground.Area(figure.Area), overlay.Metres(figure));
        Tally Measure(Figure part)
        {
            if (area > 0)
            {
                return overlay.HitArea(part, inDetail: true);
            }

            var (tally, (reach, coverage)) = (new Tally(inDetail: true), overlay.Hazard.Touch(part));
            tally.NotAssessed = coverage.HasFlag(Coverage.Data) ? 0 : length > 0 ? length : 1;
            if (reach.IsHit)
            {
                tally.Add(reach, length > 0 ? overlay.HitMetres(part) : 1);
            }

            return tally;
        }

        var (hit, size) = (Measure(figure), area > 0 ? area : length > 0 ? length : 1);
        var measured = hit.Hit + hit.NotAssessed;
        var density = people / (measured > size * (1 - Agreement) ? measured : size);
        totals.Whole.Add(hit, density);
        foreach (var (goi, part) in hit.Hit > 0 ? gois.PartsOf(figure) ?? [] : [])
        {
            var inside = ReferenceEquals(part, figure) ? hit : Measure(part);
            totals.AddIn(goi, inside, density * Math.Min(1, hit.Hit / inside.Hit));
        }
    }
}
